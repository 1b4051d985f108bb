// Lays out the formulas and diagrams of which the headless browser takes pictures. Each gets a cell
// of its own, which holds all of its ink and nothing of a neighbour.

/** @import {Fault} from './widgets.js' */
import { element } from './dom.js';

/** The hidden formulas that define macros. They are drawn again only if their HTML changes. */
const macros = element('div', 'pv-macros');
let macrosHtml = '';

/**
 * Replaces the content of `root`.
 * @param {Element} root
 * @param {string} definitions the HTML of the formulas that define macros
 * @param {string[]} widgets the HTML of each formula or diagram
 * @returns {{cells: HTMLElement[], newMacros: HTMLElement[]}} a cell for each widget, and the
 *   element with the definitions if they have to be drawn
 */
export function arrange(root, definitions, widgets) {
  const cells = widgets.map((html) => Object.assign(element('div', 'pv-shot'), { innerHTML: html }));
  // Only the definitions say which macros are in force, and in which order.
  for (const formula of cells.flatMap((cell) => [...cell.querySelectorAll('.macros')])) {
    formula.classList.remove('macros');
  }
  root.replaceChildren(macros, ...cells);
  if (definitions === macrosHtml) return { cells, newMacros: [] };
  macros.innerHTML = macrosHtml = definitions;
  return { cells, newMacros: [macros] };
}

/**
 * Returns for each cell the error of its widget, or else the box to photograph. The box of a
 * formula within a line also has the `baseline`.
 * @param {HTMLElement[]} cells
 * @param {Map<Element, Fault>} faults
 */
export function placesOf(cells, faults) {
  const faultOf = (/** @type {Element} */ cell) => faults.get(cell.querySelector('[data-error]') ?? cell);
  for (const cell of cells) cell.hidden = faultOf(cell) !== undefined;
  const formulas = cells.filter((cell) => !cell.hidden && cell.querySelector('.math'));
  const inline = formulas.filter((cell) => !cell.querySelector('.display'));
  for (const cell of inline) cell.append(element('i', 'pv-baseline'));
  // Measure all formulas before changing any, so that the page is laid out only twice.
  const paddings = formulas.map((cell) => overhangOf(cell, inline.includes(cell)));
  formulas.forEach((cell, index) => (cell.style.padding = paddings[index]));
  return cells.map((cell) => {
    const box = (cell.querySelector(':scope > figure > svg') ?? cell).getBoundingClientRect().toJSON();
    const baseline = cell.querySelector(':scope > .pv-baseline')?.getBoundingClientRect().bottom;
    return faultOf(cell) ?? { ...box, baseline };
  });
}

/**
 * Returns the padding that a cell needs for the parts of its formula which reach beyond the
 * formula's box, as those in \llap and \smash do.
 * @param {Element} cell
 * @param {boolean} isInline
 */
function overhangOf(cell, isInline) {
  const box = cell.getBoundingClientRect();
  // A slanted or large letter reaches beyond its own box too. A display formula has its own padding.
  const slack = isInline ? parseFloat(getComputedStyle(cell).fontSize) / 2 : 0;
  let sides = [0, 0, 0, 0];
  for (const part of cell.querySelectorAll('.katex-html span:not(:has(span), [class*=strut], .vlist > :empty)')) {
    const { top, right, bottom, left, width } = part.getBoundingClientRect();
    const beyond = [box.top - top, right - box.right, bottom - box.bottom, box.left - left];
    if (width > 0) sides = sides.map((side, index) => Math.max(side, beyond[index]));
  }
  return sides.map((side) => `${Math.ceil(side + slack)}px`).join(' ');
}
