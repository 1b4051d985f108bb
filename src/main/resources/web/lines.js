// Maps source lines to positions within a paragraph or a code block, whose text has the same
// newlines as the source.

const COUNTED = 'p, li, pre, .paragraph';

/**
 * Yields an element's text nodes, up to its first nested block. For a drawn formula, whose source
 * is hidden, yields the number of newlines in that source instead.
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
 * For each source line of an element except the first, yields a function that measures the line's
 * first character.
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
 * Returns the top and bottom of one source line of an element, in window coordinates.
 * @param {Element} element
 * @param {number} line counted from the element's first line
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
 * Returns the source line at a point of the window, counted from the element's first line.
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
