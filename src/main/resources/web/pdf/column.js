import { element, place } from './dom.js';
import { Sheet } from './sheet.js';

/** @typedef {import('./pdf.js').Area} Area */
/** @typedef {import('./sheet.js').Size} Size */
/** @typedef {number | 'auto' | 'width' | 'page'} Zoom 1 is the page's actual size */

const PIXELS_PER_POINT = 96 / 72;
const [MIN_ZOOM, MAX_AUTO_ZOOM, MAX_ZOOM] = [0.1, 1.5, 8];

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
  /** The number of CSS pixels per PDF point. */
  scale = 1;
  /**
   * The size of the page that the zoom fits into the view, if it differs from the first page's
   * size.
   * @type {Size | undefined}
   */
  #fitted;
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

  get factor() {
    return this.scale / PIXELS_PER_POINT;
  }

  /** @param {Size} size the size of the first page */
  scaleFor(size) {
    const { width, height } = this.#fitted ?? size;
    const across = (this.element.clientWidth - 2 * MARGIN) / width / PIXELS_PER_POINT;
    const down = (this.element.clientHeight - 2 * MARGIN) / height / PIXELS_PER_POINT;
    const fits = {
      width: across,
      page: Math.min(across, down),
      // A slide is fitted to the height too, so that all of it is visible.
      auto: Math.min(across, width > height && width < 2 * height ? down : MAX_AUTO_ZOOM),
    };
    const factor = typeof this.zoom === 'number' ? this.zoom : fits[this.zoom];
    return Math.min(Math.max(factor, MIN_ZOOM), MAX_ZOOM) * PIXELS_PER_POINT;
  }

  /**
   * @param {Zoom} zoom
   * @param {{x: number, y: number}} [pivot] the point of the view that stays fixed during the zoom
   */
  setZoom(zoom, pivot) {
    const [first, read] = [this.sheets[0]?.size, this.sheets[this.page - 1]?.size];
    const alike = first?.width === read?.width && first?.height === read?.height;
    this.#fitted = zoom === 'auto' || alike ? undefined : read;
    this.zoom = zoom;
    this.#applyZoom(pivot);
  }

  /** @param {{x: number, y: number}} [pivot] */
  #applyZoom(pivot) {
    this.keepingPlace(() => this.#rescale(), pivot);
    // One wide page widens the whole column, so scroll to the middle, where the other pages are.
    const middle = (this.element.scrollWidth - this.element.clientWidth) / 2;
    if (typeof this.zoom !== 'number' && middle > 0) this.element.scrollLeft = middle;
    this.#changed();
  }

  #rescale() {
    if (this.sheets.length === 0) return;
    this.scale = this.scaleFor(this.sheets[0].size);
    this.#sheets.style.setProperty('--scale', String(this.scale));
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
    for (const sheet of this.sheets.slice(from)) sheet.resize(size);
    this.#rescale();
  }

  /**
   * Runs a change of the layout, and then scrolls so that the same spot of the same page stays at
   * `pivot`, a point in the view.
   * @param {() => void} change
   */
  keepingPlace(change, pivot = { x: this.element.clientWidth / 2, y: 0 }) {
    const { scrollLeft, scrollTop } = this.element;
    const sheet = this.sheetAt(scrollTop + pivot.y)?.element;
    if (!sheet) return change();
    const across = (scrollLeft + pivot.x - sheet.offsetLeft) / sheet.offsetWidth;
    const down = (scrollTop + pivot.y - sheet.offsetTop) / sheet.offsetHeight;
    change();
    if (!sheet.isConnected) return;
    const left = sheet.offsetLeft + across * sheet.offsetWidth - pivot.x;
    const top = scrollTop + pivot.y && sheet.offsetTop + down * sheet.offsetHeight - pivot.y;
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

  /** The number of the page that the user is reading. */
  get page() {
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    if (scrollTop > 0 && scrollTop + clientHeight >= scrollHeight - 1) return this.sheets.length;
    const height = this.sheetAt(scrollTop)?.element.offsetHeight ?? 0;
    return this.sheetAt(scrollTop + Math.min(clientHeight, height) / 2)?.number ?? 0;
  }

  /** The page at the top of the view, and the view's offset into that page in points. */
  get place() {
    const sheet = this.sheetAt(this.element.scrollTop);
    const above = this.element.scrollTop - (sheet?.element.offsetTop ?? 0);
    return { page: sheet?.number ?? 1, top: above / this.scale };
  }

  set place({ page, top }) {
    const sheet = this.sheets[page - 1] ?? this.sheets.at(-1);
    if (sheet) this.element.scrollTop = sheet.element.offsetTop + top * this.scale;
  }

  /**
   * Scrolls so that a page is at the top of the view, starting `top` points below its upper edge.
   * @param {number} page
   */
  goTo(page, top = 0) {
    const sheet = this.sheets[Math.min(Math.max(page, 1), this.sheets.length) - 1];
    const clearance = top > 0 ? 4 * MARGIN : MARGIN;
    if (sheet) this.element.scrollTop = sheet.element.offsetTop + top * this.scale - clearance;
  }

  /**
   * Scrolls an area into the middle part of the view, unless the area is already there.
   * @param {Area} area
   */
  bringIntoView(area) {
    const sheet = this.sheets[area.page - 1]?.element;
    if (!sheet) return;
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.element;
    const x = sheet.offsetLeft + area.left * this.scale - scrollLeft;
    const y = sheet.offsetTop + area.top * this.scale - scrollTop;
    const height = (area.bottom - area.top) * this.scale;
    const comfortable = y > clientHeight * 0.1 && y + height < clientHeight * 0.85;
    const wanted = comfortable ? 0 : y - Math.max(0, clientHeight - height) * 0.4;
    // A page that fits in the view is centred, so that all of it is visible.
    const slack = clientHeight - sheet.offsetHeight;
    const down = slack >= 0 ? sheet.offsetTop - slack / 2 - scrollTop : wanted;
    const left = x >= 0 && x < clientWidth * 0.9 ? 0 : x - clientWidth * 0.1;
    const reducedMotion = matchMedia('(prefers-reduced-motion)').matches;
    const behavior = reducedMotion || Math.abs(down) > clientHeight ? 'instant' : 'smooth';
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
      this.sheets[area.page - 1]?.element.append(mark);
      return mark;
    });
  }

  destroy() {
    this.#observer.disconnect();
    for (const sheet of this.sheets) sheet.clear();
  }
}
