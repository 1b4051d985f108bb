// Rearranges a document's blocks for paper. The changes cannot be undone.

import { element } from './dom.js';
import { fitToPaper } from './paper.js';

/**
 * The width in CSS pixels that the content is fitted to. It is that of A4 less its margins, so that
 * the content also fits Letter, which is wider.
 */
const PAPER_WIDTH = 718;

/** @param {HTMLElement} root */
export function layOutForPrint(root) {
  root.classList.add('pv-printed');
  // Folded front matter holds settings, and is no part of the text.
  root.querySelector('details.front-matter:not([open])')?.remove();
  for (const listing of root.querySelectorAll('pre.marked, pre:has(> .gutter)')) {
    splitIntoLines(/** @type {HTMLElement} */ (listing));
  }
  root.style.width = `${PAPER_WIDTH}px`;
  fitToPaper(root);
  root.style.width = '';
}

/**
 * Makes each line of a listing an element that has its own number and highlight. On screen both are
 * placed by the line height, which is wrong once a line wraps.
 * @param {HTMLElement} listing
 */
function splitIntoLines(listing) {
  const code = listing.querySelector('code');
  if (!code) return;
  const lines = linesOf(code).map((nodes) => element('span', 'pv-line', ...nodes));
  if (!lines.at(-1)?.textContent) lines.pop();
  const marks = listing.style.getPropertyValue('--marks');
  for (const [, from, to] of marks.matchAll(/(\d+)lh,var\(--mark\) 0 (\d+)lh/g)) {
    for (const line of lines.slice(Number(from), Number(to))) line.classList.add('pv-marked');
  }
  const gutter = listing.querySelector('.gutter');
  if (gutter) {
    code.classList.add('pv-numbered');
    code.setAttribute('style', gutter.getAttribute('style') ?? '');
    gutter.remove();
  }
  code.replaceChildren();
  for (const line of lines) code.append(line);
}

/**
 * Returns the content of each line. An element that spans several lines is repeated in each.
 * @param {Node} parent
 * @returns {(Node | string)[][]}
 */
function linesOf(parent) {
  /** @type {(Node | string)[][]} */
  const lines = [[]];
  for (const child of parent.childNodes) {
    const pieces =
      child instanceof Element
        ? linesOf(child).map((nodes) => element('span', child.className, ...nodes))
        : (child.textContent ?? '').split('\n');
    pieces.forEach((piece, index) => (index === 0 ? lines.at(-1)?.push(piece) : lines.push([piece])));
  }
  return lines;
}
