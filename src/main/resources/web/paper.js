// Fits any HTML to paper, where nothing can be scrolled or unfolded. This module imports nothing
// and needs no style sheet, because the host also runs it in pages that are not ours.

/** The height in CSS pixels of Letter, the shorter of the common papers, less its margins. */
const PAPER_HEIGHT = 940;

/** How far, in CSS pixels, text may reach into the paper's margin without a warning. */
const MARGIN = 30;

/** A table that would have to shrink further than this is split into several. */
const MIN_TABLE_SCALE = 0.6;

/** The scale at which the parts of a split table are printed. */
const PART_SCALE = 0.75;

/** A table cell with more characters than this may break its words. */
const LONG_CELL = 30;

/**
 * @param {Element} root
 * @param {string} selector
 */
const all = (root, selector) => /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);

/**
 * @param {HTMLElement} element
 * @param {Record<string, string>} styles
 */
function force(element, styles) {
  for (const [name, value] of Object.entries(styles)) element.style.setProperty(name, value, 'important');
}

/**
 * Opens folds and tabs, wraps code, and shrinks or splits what is wider than `root`.
 * @param {HTMLElement} root
 */
export function fitToPaper(root) {
  for (const fold of all(root, 'details')) {
    // Of the folds that share a name, only one can be open.
    fold.removeAttribute('name');
    fold.setAttribute('open', '');
  }
  // The second selector matches a folded callout of Quarto.
  for (const panel of all(root, '[role="tabpanel"], .callout-collapse')) {
    force(panel, { display: 'block', opacity: '1' });
  }
  force(root, { 'overflow-wrap': 'break-word' });
  const scrollers = all(root, ':not(svg *, .katex *)').filter((box) =>
    /auto|scroll/.test(getComputedStyle(box).overflow),
  );
  // A block that scrolls grows to hold what floats in it. Once it no longer scrolls, it needs
  // `flow-root` for that, or the text after it would flow beside the float.
  for (const box of scrollers.filter(holdsFloat)) force(box, { display: 'flow-root' });
  for (const box of scrollers) force(box, { overflow: 'visible', height: 'auto', 'max-height': 'none' });
  for (const code of all(root, 'pre, pre code, pre code > span')) {
    force(code, { 'white-space': 'pre-wrap', 'overflow-wrap': 'anywhere' });
  }
  for (const unbroken of all(root, '[style*="nowrap"]:not(svg *, .katex *), [nowrap]')) {
    force(unbroken, { 'white-space': 'normal' });
  }
  fitTables(all(root, 'table:not(svg *, table *)'));
  shrink(all(root, '.math:has(.katex)'), PAPER_HEIGHT);
  fitPictures(root);
}

/** @param {HTMLElement} box */
function holdsFloat(box) {
  return (
    getComputedStyle(box).display === 'block' &&
    all(box, ':not(svg *, .katex *)').some((part) => getComputedStyle(part).float !== 'none')
  );
}

/** @param {HTMLElement} root */
function fitPictures(root) {
  const sized = 'img, svg:not(svg *, .katex *), [style*="width"]:not(svg *, .katex *, table, table *)';
  const large = all(root, sized)
    .map((box) => ({ box, size: box.getBoundingClientRect(), room: roomFor(box) }))
    .filter(({ box, size, room }) => size.width > room + 1 || (box.matches('img, svg') && size.height > PAPER_HEIGHT));
  for (const { box, size, room } of large) {
    const width = box.matches('img, svg') ? Math.min(room, (size.width * PAPER_HEIGHT) / size.height) : room;
    force(box, { width: `${width}px`, 'min-width': '0', 'box-sizing': 'border-box', height: 'auto' });
  }
}

/** @param {HTMLElement[]} tables */
function fitTables(tables) {
  for (const table of tables) {
    force(table, { display: 'table', 'max-width': '100%' });
    for (const top of all(table, 'caption, thead')) force(top, { 'break-inside': 'avoid', 'break-after': 'avoid' });
    for (const cell of all(table, 'td, th')) {
      if ((cell.textContent ?? '').length > LONG_CELL && !cell.querySelector('.math, table')) {
        force(cell, { 'overflow-wrap': 'anywhere', 'white-space': 'normal', 'min-width': '9em' });
      }
    }
  }
  const wide = measure(tables).filter(({ scale }) => scale < 1).map(({ box }) => box);
  for (const cell of wide.flatMap((table) => all(table, 'td, th'))) force(cell, { 'padding-inline': '0.4em' });
  shrink(measure(wide).flatMap(split), Infinity);
}

/**
 * Replaces a table that is far too wide by several, each with some of its columns. Each part repeats
 * the columns that name the rows: those before the first data cell, and at least one.
 * @param {Measured} measured
 * @returns {HTMLElement[]}
 */
function split({ box, scale, room, fontSize }) {
  if (scale >= MIN_TABLE_SCALE || !(box instanceof HTMLTableElement)) return [box];
  const places = columnsOf(box);
  /** @type {number[]} */
  const widths = [];
  const style = box.style.cssText;
  force(box, { width: 'min-content', 'max-width': 'none' });
  for (const [cell, first] of places) {
    for (let i = first; i < first + cell.colSpan; i++) {
      widths[i] = Math.max(widths[i] ?? 0, cell.offsetWidth / cell.colSpan);
    }
  }
  box.style.cssText = style;
  const firstData = [...places].reduce(
    (least, [cell, first]) => (cell.matches('tbody > tr > td') ? Math.min(least, first) : least),
    Infinity,
  );
  const headers = firstData === Infinity ? 1 : Math.max(1, firstData);
  const repeated = widths.slice(0, headers).reduce((sum, width) => sum + width, 0);
  const starts = [headers];
  let used = repeated;
  for (let i = headers; i < widths.length; i++) {
    if (i > (starts.at(-1) ?? 0) && used + widths[i] > room / PART_SCALE) {
      starts.push(i);
      used = repeated;
    }
    used += widths[i];
  }
  const parts = starts.map((start, index) => {
    const part = /** @type {HTMLTableElement} */ (box.cloneNode(true));
    for (const columns of all(part, ':scope > colgroup')) columns.remove();
    for (const [cell, first] of columnsOf(part)) {
      const end = Math.min(first + cell.colSpan, starts[index + 1] ?? Infinity);
      const span = Math.max(0, end - Math.max(first, start)) + Math.max(0, Math.min(end, headers) - first);
      if (span === 0) cell.remove();
      else cell.colSpan = span;
    }
    force(part, { 'margin-bottom': '1.5em', 'font-size': `${fontSize * PART_SCALE}px` });
    return part;
  });
  box.replaceWith(...parts);
  return parts;
}

/**
 * Returns the first column of each cell, allowing for cells that span columns and rows.
 * @param {HTMLTableElement} table
 */
function columnsOf(table) {
  /** @type {Map<HTMLTableCellElement, number>} */
  const places = new Map();
  /** For each column, the first row in which it is free. @type {number[]} */
  const freeFrom = [];
  [...table.rows].forEach((row, index) => {
    let column = 0;
    for (const cell of row.cells) {
      while (freeFrom[column] > index) column++;
      places.set(cell, column);
      for (let i = 0; i < cell.colSpan; i++) freeFrom[column++] = index + cell.rowSpan;
    }
  });
  return places;
}

/**
 * @typedef {object} Measured
 * @property {HTMLElement} box
 * @property {number} room the width that the box may take
 * @property {number} scale the factor by which the box, at its narrowest, would fill that width
 * @property {number} height
 * @property {number} fontSize
 */

/**
 * Measures tables or formulas. All are changed before any is read, so the page is laid out only
 * twice.
 * @param {HTMLElement[]} boxes
 * @returns {Measured[]}
 */
function measure(boxes) {
  const rooms = boxes.map(roomFor);
  const styles = boxes.map((box) => box.style.cssText);
  for (const box of boxes) {
    const display = box.matches('table') ? 'table' : 'inline-block';
    force(box, { display, width: 'min-content', 'max-width': 'none' });
  }
  const measured = boxes.map((box, index) => {
    const fontSize = parseFloat(getComputedStyle(box).fontSize);
    return { box, room: rooms[index], scale: rooms[index] / box.scrollWidth, height: box.offsetHeight, fontSize };
  });
  boxes.forEach((box, index) => (box.style.cssText = styles[index]));
  return measured;
}

/**
 * Makes the text of each box small enough for the box to fit. This takes several rounds, since
 * borders and the widths of small letters do not shrink in proportion.
 * @param {HTMLElement[]} boxes
 * @param {number} maxHeight
 */
function shrink(boxes, maxHeight) {
  let large = boxes;
  for (let round = 0; round < 4 && large.length > 0; round++) {
    large = measure(large).flatMap(({ box, scale, height, fontSize }) => {
      const factor = Math.min(scale, maxHeight / height);
      if (!(factor < 1)) return [];
      force(box, { 'font-size': `${fontSize * factor * 0.99}px` });
      return [box];
    });
  }
}

/**
 * Returns the width of the content area of the block that holds `box`.
 * @param {Element} box
 */
function roomFor(box) {
  let block = box.parentElement;
  while (block && !block.clientWidth) block = block.parentElement;
  if (!block) return Infinity;
  const { paddingLeft, paddingRight } = getComputedStyle(block);
  return block.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
}

/**
 * Returns what a PDF of the fitted page will lack, each with the `data-line` of its element.
 * @param {HTMLElement} root
 */
export function omissionsIn(root) {
  /** @type {(parts: Element[], message: string) => {line?: string | null, message: string}[]} */
  const omitted = (parts, message) =>
    parts.map((part) => ({ line: part.closest('[data-line]')?.getAttribute('data-line'), message }));
  // A lazy picture is loaded only once the printing begins.
  const unloaded = all(root, 'img[src]:not([loading="lazy"])').filter(
    (image) => image.checkVisibility() && !(/** @type {HTMLImageElement} */ (image).naturalWidth),
  );
  return [
    ...omitted(all(root, 'audio, video'), 'a PDF cannot hold audio or video'),
    ...omitted(unloaded, 'a picture could not be loaded, and is not in the PDF'),
    ...omitted(cutOff(root), 'some text does not fit its box or the paper, and may be cut off in the PDF'),
  ];
}

/**
 * Returns the elements whose text reaches beyond the paper, or beyond a box that hides it.
 * @param {HTMLElement} root
 */
function cutOff(root) {
  const range = document.createRange();
  return all(root, ':not(svg *, .katex *)').filter((box) => {
    const { overflow, clip } = getComputedStyle(box);
    // Text that is meant only for screen readers is hidden by a clip or in a box of one pixel.
    if (!box.checkVisibility() || clip !== 'auto' || box.clientWidth === 1) return false;
    const overflows = box.scrollWidth > box.clientWidth + 4 || box.scrollHeight > box.clientHeight + 4;
    if (overflows && /hidden|clip/.test(overflow) && box.textContent?.trim()) return true;
    return [...box.childNodes].some((node) => node instanceof Text && leavesPaper(node, range));
  });
}

/**
 * Whether a word of the text lies beyond the paper. Spaces do not count, because those at the end of
 * a wrapped line hang out of their box.
 * @param {Text} text
 * @param {Range} range any range, which is moved to measure the text
 */
function leavesPaper(text, range) {
  /** @type {(start: number, length: number) => boolean} */
  const isBeyond = (start, length) => {
    range.setStart(text, start);
    range.setEnd(text, start + length);
    return range.getBoundingClientRect().right > innerWidth + MARGIN;
  };
  if (!text.data.trim() || !isBeyond(0, text.length)) return false;
  return [...text.data.matchAll(/\S+/g)].some((word) => isBeyond(word.index, word[0].length));
}
