import { element, place } from './dom.js';
import { rotatedArea, rotatedSize } from './rotation.js';
import { PIXELS_PER_POINT, scaleAt } from './scale.js';
import { Sheet } from './sheet.js';

/** @typedef {import('./pdf.js').Area} Area */
/** @typedef {import('./sheet.js').Size} Size */
/** @typedef {import('./scale.js').Zoom} Zoom */
/**
 * A vertical position in the PDF: a page, and how far down that page, from 0 to 1, while the pages
 * are rotated by `turns`.
 * @typedef {{page: number, fraction: number, turns?: number}} Place
 */

/** The space around the PDF's pages in pixels, which must match sheet.css. */
const MARGIN = 16;

/**
 * The scrolling column of sheets, the elements that each hold one page, with its zoom and geometry.
 * Fires `change` after a scroll or a zoom.
 */
export class Column extends EventTarget {
  #sheets = element('div', 'pdf-sheets');
  element = element('div', 'pdf-scroller', this.#sheets);
  /** @type {Sheet[]} */
  sheets = [];
  /** @type {Zoom} */
  zoom = 'auto';
  /** By how many quarter turns clockwise the pages are rotated, from 0 to 3. */
  turns = 0;
  /** The number of the page that was last brought into view. */
  revealed = 0;
  /** The space that a page has in the view, in pixels. */
  #room = { width: 0, height: 0 };
  /** How many pixels at the top of the view are hidden by bars. */
  #covered = 0;
  #observer = new ResizeObserver(() => this.#applyZoom());

  constructor() {
    super();
    this.element.tabIndex = 0;
    this.element.addEventListener('scroll', () => this.#changed());
    this.#observer.observe(this.element);
  }

  #changed() {
    this.dispatchEvent(new Event('change'));
  }

  /** The zoom of the page that the user is reading, as a number. */
  get factor() {
    return (this.sheets[this.page - 1]?.scale ?? 1) / PIXELS_PER_POINT;
  }

  /**
   * Returns the number of CSS pixels per point for a page. Each page is fitted into the view by
   * itself, so that a landscape page among upright ones is not cut off.
   * @param {Size} size
   */
  scaleFor(size) {
    return scaleAt(this.zoom, rotatedSize(size, this.turns), this.#room);
  }

  /**
   * @param {Zoom} zoom
   * @param {{x: number, y: number}} [pivot] the point of the view that stays fixed during the zoom
   */
  setZoom(zoom, pivot) {
    this.zoom = zoom;
    this.#applyZoom(pivot);
  }

  /** Turns all pages a quarter clockwise, and shows the top of the page that the user is reading. */
  rotate() {
    const { page } = this;
    this.turns = (this.turns + 1) % 4;
    this.#applyZoom();
    this.goTo(page);
  }

  #applyZoom(pivot = { x: this.element.clientWidth / 2, y: 0 }) {
    const { clientWidth, clientHeight } = this.element;
    this.#room = { width: clientWidth - 2 * MARGIN, height: clientHeight - 2 * MARGIN };
    this.keepingPlace(() => {
      this.#sheets.dataset.turns = String(this.turns);
      this.#sheets.style.setProperty('--room', `${this.#room.width}px`);
      for (const sheet of this.sheets) this.resize(sheet, sheet.size);
    }, pivot);
    // A page that fits the view's width is centred while the view is scrolled fully to the left.
    const width = this.sheets[this.page - 1]?.element.offsetWidth;
    if (width <= this.#room.width + 1 && this.element.scrollLeft > 0) this.element.scrollLeft = 0;
    this.#changed();
  }

  /**
   * @param {Sheet} sheet
   * @param {Size} size
   */
  resize(sheet, size) {
    sheet.resize(size, this.scaleFor(size));
  }

  /**
   * Creates or removes sheets to match a page count. Until a page is drawn, it is assumed to have
   * the size of the first page.
   * @param {number} count
   * @param {Size} size
   */
  setPages(count, size) {
    const known = this.sheets[0]?.size;
    const kept = known?.width === size.width && known.height === size.height;
    const from = kept ? this.sheets.length : 0;
    for (const sheet of this.sheets.splice(count)) {
      sheet.clear();
      sheet.element.remove();
    }
    while (this.sheets.length < count) {
      const sheet = new Sheet(this.sheets.length + 1);
      this.sheets.push(sheet);
      this.#sheets.append(sheet.element);
    }
    for (const sheet of this.sheets.slice(from)) this.resize(sheet, size);
  }

  /**
   * Runs a change of the layout, and then scrolls so that the same spot of the same page stays at
   * a point in the view. Without a pivot, that point is at the top, and nothing scrolls sideways.
   * @param {() => void} change
   * @param {{x: number, y: number}} [pivot]
   */
  keepingPlace(change, pivot) {
    const { scrollLeft, scrollTop } = this.element;
    const { x, y } = pivot ?? { x: 0, y: 0 };
    const sheet = this.sheetAt(scrollTop + y)?.element;
    if (!sheet) return change();
    const across = (scrollLeft + x - sheet.offsetLeft) / sheet.offsetWidth;
    const down = (scrollTop + y - sheet.offsetTop) / sheet.offsetHeight;
    change();
    if (!sheet.isConnected) return;
    const left = pivot ? sheet.offsetLeft + across * sheet.offsetWidth - x : scrollLeft;
    const top = scrollTop + y && sheet.offsetTop + down * sheet.offsetHeight - y;
    // Skip a needless scroll, since even a scroll to the same place cancels a smooth scroll.
    if (Math.hypot(left - this.element.scrollLeft, top - this.element.scrollTop) >= 1) {
      this.element.scrollTo(left, top);
    }
  }

  /**
   * @param {number} y the distance from the column's top, in pixels
   * @returns {Sheet | undefined}
   */
  sheetAt(y) {
    let low = 0;
    for (let high = this.sheets.length - 1; low < high; ) {
      const middle = Math.ceil((low + high) / 2);
      if (this.sheets[middle].element.offsetTop - MARGIN <= y) low = middle;
      else high = middle - 1;
    }
    return this.sheets[low];
  }

  /**
   * Returns the sheets that are in view, or at most `reach` view heights away.
   * @param {number} reach
   */
  near(reach) {
    const { scrollTop, clientHeight } = this.element;
    const first = this.sheetAt(scrollTop - reach * clientHeight);
    const last = this.sheetAt(scrollTop + (1 + reach) * clientHeight);
    return first && last ? this.sheets.slice(first.number - 1, last.number) : [];
  }

  /**
   * Returns the part of a sheet that is in view. A rotated page counts as wholly in view.
   * @param {Sheet} sheet
   * @returns {import('./sheet.js').Band}
   */
  bandOf({ element: { offsetTop, offsetHeight } }) {
    if (this.turns) return { top: 0, bottom: 1 };
    const { scrollTop, clientHeight } = this.element;
    const at = (/** @type {number} */ y) => Math.min(Math.max((y - offsetTop) / offsetHeight, 0), 1);
    // The sheet's position is rounded to whole pixels, so a little is added on each side.
    return { top: at(scrollTop - 2), bottom: at(scrollTop + clientHeight + 2) };
  }

  /** The number of the page that the user is reading. */
  get page() {
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    if (scrollTop > 0 && scrollTop + clientHeight >= scrollHeight - 1) return this.sheets.length;
    const height = this.sheetAt(scrollTop)?.element.offsetHeight ?? 0;
    return this.sheetAt(scrollTop + Math.min(clientHeight, height) / 2)?.number ?? 0;
  }

  /**
   * The place at the top of the view.
   * @returns {Place}
   */
  get place() {
    const { scrollTop } = this.element;
    const sheet = this.sheetAt(scrollTop);
    if (!sheet) return { page: 1, fraction: 0 };
    const { offsetTop, offsetHeight } = sheet.element;
    const fraction = (scrollTop - offsetTop) / offsetHeight;
    return { page: sheet.number, fraction, turns: this.turns };
  }

  /** Of a place that was noted at another rotation, only the page is still meaningful. */
  set place(place) {
    if ((place.turns ?? 0) === this.turns) this.element.scrollTop = this.offsetOf(place);
    else this.goTo(place.page + Math.round(place.fraction));
  }

  /**
   * Returns a place's distance from the column's top, in pixels. A page that does not exist counts
   * as the nearest one that does.
   * @param {Place} place
   */
  offsetOf({ page, fraction }) {
    const sheet = this.sheets[Math.min(Math.max(page, 1), this.sheets.length) - 1]?.element;
    return sheet ? sheet.offsetTop + fraction * sheet.offsetHeight : 0;
  }

  /**
   * Scrolls so that a place is just below the top of the view.
   * @param {number} page
   */
  goTo(page, fraction = 0) {
    const clearance = fraction > 0 ? 4 * MARGIN : MARGIN;
    this.element.scrollTop = this.offsetOf({ page, fraction }) - clearance;
  }

  /**
   * Returns -1 if an area is above the view, 1 if it is below, and 0 if some of it is in view.
   * @param {Area} area
   */
  sideOf(area) {
    const { element: sheet, scale, size } = this.sheets[area.page - 1];
    const { top, bottom } = rotatedArea(area, size, this.turns);
    const y = sheet.offsetTop - this.element.scrollTop;
    return y + bottom * scale < 0 ? -1 : Number(y + top * scale > this.element.clientHeight);
  }

  /**
   * Notes how much of the view is hidden by bars, so that `bringIntoView` puts an area below them.
   * @param {number} pixels the height of the hidden strip at the top of the view
   */
  setCovered(pixels) {
    this.#covered = pixels;
    this.keepingPlace(() => this.#sheets.style.removeProperty('padding-top'));
  }

  /**
   * Scrolls an area into the middle part of the view, unless the area is already there.
   * @param {Area} unrotated
   */
  bringIntoView(unrotated, smooth = true) {
    const { element: sheet, scale, size } = this.sheets[unrotated.page - 1] ?? {};
    if (!sheet) return;
    const area = rotatedArea(unrotated, size, this.turns);
    this.revealed = area.page;
    // Scrolling alone cannot bring the top of the first page out from under the bars.
    if (sheet.offsetTop + area.top * scale < this.#covered) {
      this.#sheets.style.paddingTop = `${this.#covered}px`;
    }
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.element;
    const x = sheet.offsetLeft + area.left * scale - scrollLeft;
    const y = sheet.offsetTop + area.top * scale - scrollTop;
    const height = (area.bottom - area.top) * scale;
    const comfortable = y > clientHeight * 0.1 && y + height < clientHeight * 0.85;
    const wanted = comfortable ? 0 : y - Math.max(0, clientHeight - height) * 0.4;
    // A page that fits in the view is centred, so that all of it is visible.
    const slack = clientHeight - sheet.offsetHeight;
    const best = slack >= 0 ? sheet.offsetTop - slack / 2 - scrollTop : wanted;
    const down = this.#covered ? Math.min(best, y - this.#covered) : best;
    const left = x >= 0 && x < clientWidth * 0.9 ? 0 : x - clientWidth * 0.1;
    const reducedMotion = matchMedia('(prefers-reduced-motion)').matches;
    const glides = smooth && !reducedMotion && Math.abs(down) <= clientHeight;
    const behavior = glides ? 'smooth' : 'instant';
    this.element.scrollTo({ left: scrollLeft + left, top: scrollTop + down, behavior });
  }

  /**
   * Adds a highlight over each area, and returns the highlights.
   * @param {Area[]} areas
   * @param {string} className
   */
  mark(areas, className) {
    return areas.map((area) => {
      const mark = place(element('div', `pdf-mark ${className}`), area);
      this.sheets[area.page - 1]?.face.append(mark);
      return mark;
    });
  }

  destroy() {
    this.#observer.disconnect();
    for (const sheet of this.sheets) sheet.clear();
  }
}
