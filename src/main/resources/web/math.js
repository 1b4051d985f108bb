/** @import {Outcome, Painter} from './widgets.js' */
import { forKatex, MACROS } from './latex.js';
import { library, withLibraries } from './libraries.js';

const KATEX = ['katex/katex.min.css', 'katex/katex.min.js'];
const CHEMISTRY = 'katex/contrib/mhchem.min.js';

/** The formulas that define macros, in the document's order. @type {string[]} */
let definitions = [];

/**
 * The macros in effect before each formula that defines macros, and after the last such formula.
 * @type {object[]}
 */
let scopes = [];

/**
 * Records the formulas that define macros. Macros apply to the whole document, wherever they are
 * defined.
 * @param {string[]} formulas
 * @returns {boolean} whether the definitions changed, so that every formula must be redrawn
 */
export function noteMacros(formulas) {
  if (formulas.join('\0') === definitions.join('\0')) return false;
  definitions = formulas;
  scopes = [];
  return true;
}

/** @type {Painter} */
export function drawMath(widget, source) {
  const needed = /\\(ce|pu)\b/.test(source) ? [...KATEX, CHEMISTRY] : KATEX;
  return withLibraries(needed, () => typeset(widget, source));
}

/**
 * @param {Element} widget
 * @param {string} source
 * @returns {Outcome}
 */
function typeset(widget, source) {
  const katex = library('katex');
  if (!katex) return undefined;
  const displayMode = widget.classList.contains('display');
  const drawn = document.createElement('span');
  const tex = forKatex(source);
  try {
    katex.render(tex, drawn, { displayMode, strict: false, trust, macros: macrosFor(katex, source) });
    groupBesideTag(drawn);
    widget.replaceChildren(...drawn.childNodes);
    return undefined;
  } catch (error) {
    if (!widget.firstElementChild) widget.textContent = source;
    const { rawMessage, message, position } = /** @type {Record<string, any>} */ (error);
    const before = tex.trimEnd().slice(0, position ?? 0);
    return { message: rawMessage ?? message, line: before.split('\n').length - 1 };
  }
}

/**
 * Allows links to the web, and within the page, which is how the host writes a reference.
 * @param {{command: string, url?: string}} use
 */
function trust({ command, url }) {
  return command === '\\href' && /^(#|https?:\/\/)/.test(url ?? '');
}

/**
 * Puts all of a numbered formula, except its number, in one element. KaTeX lays the number over the
 * formula, whereas the style sheet gives each of the two a column.
 * @param {Element} drawn
 */
function groupBesideTag(drawn) {
  const tag = drawn.querySelector('.katex-html > .katex-tag');
  const row = tag?.parentElement;
  if (!tag || !row) return;
  const formula = document.createElement('span');
  formula.append(...[...row.children].filter((part) => part !== tag));
  row.replaceChildren(formula, tag);
  row.classList.add('numbered');
}

/**
 * Returns the macros for a formula. A formula that defines macros sees only the definitions above
 * it, and any other formula sees all definitions.
 * @param {any} katex
 * @param {string} source
 */
function macrosFor(katex, source) {
  if (scopes.length === 0) {
    scopes.push(MACROS);
    for (const formula of definitions) {
      const macros = { ...scopes.at(-1) };
      const lenient = { displayMode: true, strict: false, throwOnError: false };
      katex.renderToString(forKatex(formula), { ...lenient, globalGroup: true, macros });
      scopes.push(macros);
    }
  }
  return { ...scopes.at(definitions.indexOf(source)) };
}
