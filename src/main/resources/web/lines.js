// Inside a paragraph or a listing, the newlines of the text are those of the source.

const COUNTED = 'p, li, pre, .paragraph';

/**
 * Text of the element itself, and not of a marked block within it. A drawn formula keeps its source
 * out of sight, so it gives just the number of its newlines.
 * @param {Element} element
 * @returns {Generator<Text | number>}
 */
function* textsOf(element) {
  for (const child of element.childNodes) {
    if (child instanceof Text) yield child;
    else if (child instanceof Element && child.matches('ul, ol, p, pre, div, figure')) return;
    else if (child instanceof Element && child.matches('.katex')) {
      yield (child.querySelector('annotation')?.textContent ?? '').split('\n').length - 1;
    } else if (child instanceof Element) yield* textsOf(child);
  }
}

/**
 * The box of the first character of each source line in an element, from its second line on.
 * @param {Element} element
 * @returns {Generator<() => DOMRect>}
 */
function* laterLines(element) {
  if (!element.matches(COUNTED)) return;
  let pending = 0;
  for (const text of textsOf(element)) {
    if (typeof text === 'number') {
      pending += text;
      continue;
    }
    for (let index = 0; index < text.length; index++) {
      for (; pending > 0; pending--) yield () => boxOf(text, index);
      if (text.data[index] === '\n') pending++;
    }
  }
}

/**
 * @param {Text} text
 * @param {number} index
 */
function boxOf(text, index) {
  const range = new Range();
  range.setStart(text, index);
  range.setEnd(text, index + 1);
  return range.getBoundingClientRect();
}

/**
 * The vertical extent, in the window, of a line of an element.
 * @param {Element} element
 * @param {number} line counted from the element's first
 */
export function extentOf(element, line) {
  let { top, bottom } = element.getBoundingClientRect();
  const starts = [...laterLines(element)];
  const own = starts[Math.min(line, starts.length) - 1]?.();
  const next = starts[Math.max(line, 0)]?.();
  if (own?.height) top = own.top;
  if (next?.height) bottom = Math.max(next.top, top + next.height);
  return { top, bottom };
}

/**
 * The line of an element that is at a point of the window, counted from the element's first.
 * @param {Element} element
 * @param {number} x
 * @param {number} y
 */
export function lineAt(element, x, y) {
  let line = 0;
  for (const start of laterLines(element)) {
    const box = start();
    if (box.top > y || (box.bottom > y && box.left > x)) break;
    line++;
  }
  return line;
}
