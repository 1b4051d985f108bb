// Copies the selected text. The browser cannot do that alone, since only the pages near the view
// have their text in the DOM.

/** @typedef {import('./column.js').Column} Column */

/** @param {Column} column */
export function selectAll({ sheets }) {
  const parent = sheets[0]?.element.parentElement;
  if (parent) getSelection()?.selectAllChildren(parent);
}

/**
 * @param {Column} column
 * @param {import('./painter.js').Painter} painter
 * @param {import('./notice.js').Notice} notice
 * @param {AbortSignal} signal
 */
export function bindSelection(column, painter, notice, signal) {
  /** @param {ClipboardEvent} event */
  function onCopy(event) {
    const [{ pdf }, selection] = [painter, getSelection()];
    const typing = document.activeElement instanceof HTMLInputElement;
    if (!pdf || !selection?.rangeCount || typing) return;
    // Firefox splits a selection into several ranges, around the parts that cannot be selected.
    const range = selection.getRangeAt(0).cloneRange();
    const { endContainer, endOffset } = selection.getRangeAt(selection.rangeCount - 1);
    range.setEnd(endContainer, endOffset);
    const sheets = column.sheets.filter(({ element }) => range.intersectsNode(element));
    if (range.collapsed || sheets.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    const parts = sheets.map(({ layer, number }) =>
      layer ? textIn(layer.div, range) : pdf.text(number).then(({ text }) => text),
    );
    if (parts.every((part) => typeof part === 'string')) {
      event.clipboardData?.setData('text/plain', joined(parts));
    } else {
      copyWhenRead(parts, notice);
    }
  }

  /**
   * "Select all" in the browser's menu starts a selection at the body.
   * @param {Event} event
   */
  function onSelectStart(event) {
    if (event.target !== document.body) return;
    event.preventDefault();
    selectAll(column);
  }

  document.addEventListener('copy', onCopy, { capture: true, signal });
  document.addEventListener('selectstart', onSelectStart, { signal });
}

/**
 * @param {(string | Promise<string>)[]} parts the selected text of each page
 * @param {import('./notice.js').Notice} notice
 */
async function copyWhenRead(parts, notice) {
  notice.show(`Copying the text of ${parts.length} pages…`, { lasting: true });
  const text = Promise.all(parts).then((read) => new Blob([joined(read)], { type: 'text/plain' }));
  try {
    // The write must start at once, since a browser allows it only right after the user's key.
    const written = navigator.clipboard.write([new ClipboardItem({ 'text/plain': text })]);
    await Promise.all([text, written]);
    notice.show(`Copied the text of ${parts.length} pages.`);
  } catch (error) {
    notice.show(`Nothing was copied. ${error instanceof Error ? error.message : error}`);
  }
}

/**
 * Returns the part of a range that is inside a node, if there is one.
 * @param {Node} node
 * @param {Range} range
 */
export function partIn(node, range) {
  if (!range.intersectsNode(node)) return undefined;
  const part = new Range();
  part.selectNodeContents(node);
  if (node.contains(range.startContainer)) part.setStart(range.startContainer, range.startOffset);
  if (node.contains(range.endContainer)) part.setEnd(range.endContainer, range.endOffset);
  return part;
}

/**
 * Returns the part of a layer's text that is in a range.
 * @param {HTMLElement} layer
 * @param {Range} range
 */
function textIn(layer, range) {
  const copy = partIn(layer, range)?.cloneContents();
  if (!copy) return '';
  for (const lineBreak of copy.querySelectorAll('br')) lineBreak.replaceWith('\n');
  return copy.textContent ?? '';
}

/**
 * Joins the pages' texts. PDF.js reads a glyph that it does not know as a control character, which
 * could end the pasted text or act as a key in a terminal.
 * @param {string[]} texts
 */
function joined(texts) {
  return texts.filter(Boolean).join('\n').replace(/[^\P{Cc}\n]/gu, '');
}
