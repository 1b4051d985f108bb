// Selects text while a drag's pointer is beside the text. There PDF.js's text layer only holds the
// selection still, so a drag from the margin would select nothing, and a quick drag past the end of
// a line would miss the last letters.

import { pointOn } from './rotation.js';
import { partIn } from './selection.js';

/** @typedef {import('./column.js').Column} Column */
/** @typedef {[Node, number]} Caret */

/**
 * How much more vertical distance counts than horizontal distance. A pointer to the right of a
 * short line then picks that line, and not the longer one above it.
 */
const ROW_WEIGHT = 50;

/**
 * A drag prefers the closest letter in the pointer's row to the closest letter of all. On a page
 * with two columns, the letter in the row may be in the other column. It is taken to be there, and
 * is not used, if more than this many characters of the page's text lie between the two letters.
 */
const SAME_COLUMN = 300;

/** @param {Column} column */
export function bindDrag(column) {
  column.element.addEventListener('mousedown', (down) => {
    const { clientWidth, clientHeight } = column.element;
    const beyond = down.offsetX >= clientWidth || down.offsetY >= clientHeight;
    const onScrollBar = down.target === column.element && beyond;
    const selection = getSelection();
    if (!selection || down.button !== 0 || onScrollBar || isOn(down, '.pdf-link')) return;
    const fromText = isOn(down, '.pdf-text span');
    // A press on selected text is left to the browser, which starts a drag and drop of that text.
    if (fromText && !down.shiftKey && isOnSelection(down, selection)) return;
    const start = fromText ? undefined : caretAt(column, down);
    if (!fromText && !start) return;
    if (start && down.shiftKey && selection.rangeCount > 0) selection.extend(...start);
    else if (start) selection.collapse(...start);
    /** @type {Caret | undefined} */
    let anchor = start && anchorOf(selection);

    /** @param {MouseEvent} event */
    const extend = (event) => {
      // The browser itself extends a selection from a letter to a letter, and by words or lines.
      if (fromText && (down.detail > 1 || isOn(event, '.pdf-text span'))) return;
      anchor ??= anchorOf(selection);
      const end = caretAt(column, event);
      if (end && anchor?.[0].isConnected) selection.setBaseAndExtent(...anchor, ...end);
    };
    const drag = new AbortController();
    const { signal } = drag;
    if (start) addEventListener('selectstart', (event) => event.preventDefault(), { signal });
    for (const type of /** @type {const} */ (['mousemove', 'mouseup'])) {
      addEventListener(type, extend, { signal });
    }
    // If the first move selects the pressed letter, Chromium takes it for a drag of selected text.
    addEventListener('dragstart', (event) => event.preventDefault(), { signal });
    addEventListener('mouseup', () => drag.abort(), { signal });
  });
}

/**
 * @param {MouseEvent} event
 * @param {Selection} selection
 */
function isOnSelection({ clientX: x, clientY: y, target }, selection) {
  if (selection.isCollapsed || !(target instanceof Node)) return false;
  const box = partIn(target, selection.getRangeAt(0))?.getBoundingClientRect();
  return box !== undefined && box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
}

/**
 * @param {Selection} selection
 * @returns {Caret | undefined}
 */
function anchorOf({ anchorNode, anchorOffset }) {
  return anchorNode ? [anchorNode, anchorOffset] : undefined;
}

/**
 * Whether the pointer is over a certain kind of element.
 * @param {MouseEvent} event
 * @param {string} selector
 */
function isOn({ clientX, clientY }, selector) {
  return document.elementFromPoint(clientX, clientY)?.matches(selector) ?? false;
}

/**
 * Returns the position between two characters that is nearest to the pointer.
 * @param {Column} column
 * @param {MouseEvent} event
 * @returns {Caret | undefined}
 */
function caretAt(column, { clientX, clientY }) {
  const view = column.element;
  const sheet = column.sheetAt(view.scrollTop + clientY - view.getBoundingClientRect().top);
  if (!sheet?.layer) return undefined;
  const { div, text } = sheet.layer;
  const { x, y } = pointOn(sheet, column.turns, { clientX, clientY });
  const [nearest, inRow] = [text.nearest(x, y).offset, text.nearest(x, y, ROW_WEIGHT).offset];
  let offset = Math.abs(inRow - nearest) <= SAME_COLUMN ? inRow : nearest;
  if (text.isPast(offset, x, y)) offset++;
  for (const { firstChild: run } of div.querySelectorAll('span, br')) {
    const length = run?.textContent?.length ?? 1;
    if (run && offset <= length) return [run, offset];
    offset -= length;
  }
  return undefined;
}
