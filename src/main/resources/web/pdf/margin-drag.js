// Selects text during a drag that starts beside the text. PDF.js's text layer handles a drag that
// starts on a letter, and selects nothing during any other.

/** @typedef {import('./column.js').Column} Column */
/** @typedef {[Node, number]} Caret */

/** Makes the end of a short line nearer to the pointer beside it than the long line above is. */
const ROW_WEIGHT = 50;

/** @param {Column} column */
export function bindMarginDrag(column) {
  column.element.addEventListener('mousedown', (down) => {
    const { target, offsetX, offsetY } = down;
    const { clientWidth, clientHeight } = column.element;
    const beyond = offsetX >= clientWidth || offsetY >= clientHeight;
    const onScrollBar = target === column.element && beyond;
    const onText = /** @type {Element} */ (target).closest('.pdf-text span, .pdf-link');
    const start = down.button === 0 && !onScrollBar && !onText && caretAt(column, down);
    const selection = getSelection();
    if (!start || !selection) return;
    if (down.shiftKey && selection.rangeCount > 0) selection.extend(...start);
    else selection.collapse(...start);
    const anchor = /** @type {Caret} */ ([selection.anchorNode, selection.anchorOffset]);

    /** @param {MouseEvent} move */
    const extend = (move) => {
      const end = caretAt(column, move);
      if (end && anchor[0].isConnected) selection.setBaseAndExtent(...anchor, ...end);
    };
    const drag = new AbortController();
    const { signal } = drag;
    addEventListener('mousemove', extend, { signal });
    addEventListener('selectstart', (event) => event.preventDefault(), { signal });
    addEventListener('mouseup', () => drag.abort(), { signal });
  });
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
  const { left, top } = sheet.element.getBoundingClientRect();
  const x = (clientX - left) / sheet.scale;
  let { offset } = text.nearest(x, (clientY - top) / sheet.scale, ROW_WEIGHT);
  const [letter] = text.areas(offset, offset + 1);
  if (letter && x > (letter.left + letter.right) / 2) offset++;
  for (const { firstChild: run } of div.querySelectorAll('span, br')) {
    const length = run?.textContent?.length ?? 1;
    if (run && offset <= length) return [run, offset];
    offset -= length;
  }
  return undefined;
}
