import { element, place } from './dom.js';
import { Sheet } from './sheet.js';

/** @typedef {import('./pdf.js').Area} Area */
/** @typedef {import('./sheet.js').Size} Size */
/** @typedef {number | 'auto' | 'width' | 'page'} Zoom 1 is the paper's own size */

const PIXELS_PER_POINT = 96 / 72;
const [MIN_ZOOM, MAX_AUTO_ZOOM, MAX_ZOOM] = [0.1, 1.5, 8];

/** The space around the sheets, in pixels, as in the style sheet. */
const MARGIN = 16;

/** The scrolling column of sheets: its zoom, and what is where. Fires `change` on either. */
export class Column extends EventTarget {
  #sheets = element('div', 'pdf-sheets');
  element = element('div', 'pdf-scroller', this.#sheets);
  /** @type {Sheet[]} */
  sheets = [];
  /** @type {Zoom} */
  zoom = 'auto';
  /** Pixels to a point. */
  scale = 1;
  /** The page that was asked to fit, if it is unlike the first. @type {Size | undefined} */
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

  /** @param {Size} size the first page's */
  scaleFor(size) {
    const { width, height } = this.#fitted ?? size;
    const across = (this.element.clientWidth - 2 * MARGIN) / width / PIXELS_PER_POINT;
    const down = (this.element.clientHeight - 2 * MARGIN) / height / PIXELS_PER_POINT;
    const fits = {
      width: across,
      page: Math.min(across, down),
      // A slide is best seen whole.
      auto: Math.min(across, width > height && width < 2 * height ? down : MAX_AUTO_ZOOM),
    };
    const factor = typeof this.zoom === 'number' ? this.zoom : fits[this.zoom];
    return Math.min(Math.max(factor, MIN_ZOOM), MAX_ZOOM) * PIXELS_PER_POINT;
  }

  /**
   * @param {Zoom} zoom
   * @param {{x: number, y: number}} [pivot] the point of the view that stays in place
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
    // One wide page widens the whole column, and the others are in its middle.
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
   * Makes room for a document. Pages are taken to be as large as the first until they are drawn.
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
   * Changes the layout, and scrolls so that the same spot of the same page is under the pivot.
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
    // Even a scroll to the same place would end a smooth one.
    if (Math.hypot(left - this.element.scrollLeft, top - this.element.scrollTop) >= 1) {
      this.element.scrollTo(left, top);
    }
  }

  /**
   * @param {number} y pixels from the column's top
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
   * The sheets in view, or within that many heights of the view from it.
   * @param {number} reach
   */
  near(reach) {
    const { scrollTop, clientHeight } = this.element;
    const first = this.sheetAt(scrollTop - reach * clientHeight);
    const last = this.sheetAt(scrollTop + (1 + reach) * clientHeight);
    return first && last ? this.sheets.slice(first.number - 1, last.number) : [];
  }

  /** The page that is being read. */
  get page() {
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    if (scrollTop > 0 && scrollTop + clientHeight >= scrollHeight - 1) return this.sheets.length;
    const height = this.sheetAt(scrollTop)?.element.offsetHeight ?? 0;
    return this.sheetAt(scrollTop + Math.min(clientHeight, height) / 2)?.number ?? 0;
  }

  /** The page at the top of the view, and how far down it that is, in points. */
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
   * Puts a page's top, or a height on it, at the top of the view.
   * @param {number} page
   */
  goTo(page, top = 0) {
    const sheet = this.sheets[Math.min(Math.max(page, 1), this.sheets.length) - 1];
    const clearance = top > 0 ? 4 * MARGIN : MARGIN;
    if (sheet) this.element.scrollTop = sheet.element.offsetTop + top * this.scale - clearance;
  }

  /**
   * Scrolls an area into the middle part of the view, unless it is there.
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
    // A page that fits is shown whole.
    const slack = clientHeight - sheet.offsetHeight;
    const down = slack >= 0 ? sheet.offsetTop - slack / 2 - scrollTop : wanted;
    const left = x >= 0 && x < clientWidth * 0.9 ? 0 : x - clientWidth * 0.1;
    const calm = matchMedia('(prefers-reduced-motion)').matches;
    const behavior = calm || Math.abs(down) > clientHeight ? 'instant' : 'smooth';
    this.element.scrollTo({ left: scrollLeft + left, top: scrollTop + down, behavior });
  }

  /**
   * Lays a mark over each area.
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
