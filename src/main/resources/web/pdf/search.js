import { button, element, icon } from './dom.js';
import { areasOf, Finder } from './finder.js';
import { Highlights } from './highlights.js';

/** @typedef {import('./finder.js').Hit} Hit */

/** The least space between the search bar and the current hit, in pixels. */
const CLEARANCE = 8;

/** The search bar, and the steps from hit to hit. */
export class Search {
  #input = element('input', '');
  #count = element('output', '');
  element = element(
    'div',
    'pdf-bar pdf-search',
    this.#input,
    this.#count,
    button('Previous match (N)', icon('M5 12l5-5 5 5'), () => this.step(-1)),
    button('Next match (n)', icon('M5 8l5 5 5-5'), () => this.step(1)),
    button('Close the search (Esc)', icon('M6 6l8 8M14 6l-8 8'), () => this.close()),
  );
  #column;
  #painter;
  #jumps;
  #highlights;
  /** @type {Finder | undefined} */
  #finder;
  /**
   * The hits of each page, for the running or finished search.
   * @type {Promise<Hit[]>[]}
   */
  #pages = [];
  /**
   * The hits of all pages, once the search has finished.
   * @type {Hit[] | undefined}
   */
  #hits;
  /** @type {Hit | undefined} */
  #current;
  /** Settles when all moves that were requested for this search have been made. */
  #moves = Promise.resolve();
  /** Whether the query was edited since the field got the focus. */
  #edited = false;
  /**
   * The hit that the query's previous letter led to, from which the next letter's search starts.
   * @type {Hit | undefined}
   */
  #typedTo;
  /** Whether typing the query has already added the reader's place to the jump list. */
  #recorded = false;

  /**
   * @param {import('./column.js').Column} column
   * @param {import('./painter.js').Painter} painter
   * @param {import('./jumps.js').Jumps} jumps
   */
  constructor(column, painter, jumps) {
    this.#column = column;
    this.#painter = painter;
    this.#jumps = jumps;
    this.#highlights = new Highlights(column);
    this.element.hidden = true;
    this.#input.placeholder = this.#input.ariaLabel = 'Search';
    this.#input.spellcheck = false;
    this.#input.addEventListener('focus', () => {
      this.#edited = this.#recorded = false;
      this.#typedTo = undefined;
    });
    this.#input.addEventListener('input', () => {
      this.#edited = true;
      this.#start();
      this.#move(1, true);
    });
    this.#input.addEventListener('keydown', ({ key, shiftKey, isComposing }) => {
      if (key !== 'Enter' || isComposing) return;
      if (shiftKey || !this.#edited) this.step(shiftKey ? -1 : 1);
      column.element.focus();
    });
    painter.addEventListener('swap', () => this.#repeat());
    column.addEventListener('change', () => this.#mark());
  }

  get isOpen() {
    return !this.element.hidden;
  }

  open() {
    this.#reopen();
    this.#input.focus();
    this.#input.select();
  }

  #reopen() {
    if (this.isOpen) return;
    this.element.hidden = false;
    this.#column.setCovered(this.element.offsetTop + this.element.offsetHeight + CLEARANCE);
    this.#start();
  }

  close() {
    this.element.hidden = true;
    this.#column.setCovered(0);
    this.#start();
  }

  /** @param {number} by how many hits to go forward, or back if it is negative */
  step(by) {
    if (!this.#input.value) return this.open();
    this.#reopen();
    this.#move(by, false);
  }

  /** Searches for the query, without scrolling. */
  #start() {
    this.#current = undefined;
    this.#search(() => this.#current);
    this.#showCount();
  }

  /** Searches a new build. The count stays until it is known, and so does the current hit. */
  #repeat() {
    const [before, current] = [this.#hits, this.#current];
    this.#finder = undefined;
    this.#search((hits) => {
      if (!current || this.#current !== current) return this.#current;
      if (hits.length === before?.length) return hits[before.indexOf(current)];
      const distance = (/** @type {Hit} */ { page, from }) =>
        Math.abs(page - current.page) * 1e6 + Math.abs(from - current.from);
      return hits.toSorted((one, other) => distance(one) - distance(other))[0];
    });
  }

  /** @param {(hits: Hit[]) => Hit | undefined} choose gives the current hit when all are found */
  #search(choose) {
    const { pdf } = this.#painter;
    // The search ignores accents, and PDF.js would loop forever on a query of accents alone.
    const query = this.isOpen && /[^\s\p{M}]/u.test(this.#input.value) ? this.#input.value : '';
    if (pdf && query) {
      this.#finder ??= new Finder(pdf, this.#column.near(0)[0].number, this.#painter.settled());
    }
    const pages = (this.#pages = (query && this.#finder?.find(query)) || []);
    this.#hits = undefined;
    this.#moves = Promise.resolve();
    this.#mark();
    Promise.all(pages).then((found) => {
      if (pages !== this.#pages) return;
      this.#hits = found.flat();
      this.#current = choose(this.#hits);
      this.#showCount();
      this.#mark();
    });
  }

  /**
   * @param {number} by
   * @param {boolean} typing whether the move follows a letter of the query
   */
  #move(by, typing) {
    const pages = this.#pages;
    this.#moves = this.#moves.then(async () => {
      const hit = await this.#hitAfter(pages, by, typing);
      if (hit) await this.#painter.pdf?.background(this.#painter.measure(hit.page));
      if (!hit || pages !== this.#pages) return;
      const { place } = this.#column;
      const { scrollTop } = this.#column.element;
      this.#column.bringIntoView(areasOf(hit)[0], false);
      if (scrollTop !== this.#column.element.scrollTop && !(typing && this.#recorded)) {
        this.#jumps.record(place);
        this.#recorded = true;
      }
      this.#current = this.#typedTo = hit;
      this.#showCount();
      this.#mark();
    });
  }

  /**
   * Counts from the current hit if that is in view, and otherwise from where the reader is. Waits
   * only for the pages up to the hit that it returns.
   * @param {Promise<Hit[]>[]} pages
   * @param {number} by
   * @param {boolean} typing
   */
  async #hitAfter(pages, by, typing) {
    if (pages.length === 0) return undefined;
    const [direction, current] = [Math.sign(by), typing ? this.#typedTo : this.#current];
    const sideOf = (/** @type {Hit} */ hit) => this.#column.sideOf(areasOf(hit)[0]);
    const from = current && current.page <= pages.length && !sideOf(current) ? current : undefined;
    const inView = this.#column.near(0);
    const first = from?.page ?? inView[by > 0 ? 0 : inView.length - 1].number;
    const least = typing ? 0 : 1;
    const isAhead = (/** @type {Hit} */ hit) =>
      from ? (hit.from - from.from) * direction >= least : sideOf(hit) !== -direction;
    let [left, seen] = [Math.abs(by), false];
    for (let turned = 0; seen || turned < pages.length; turned++) {
      const all = (await pages.at((first - 1 + turned * direction) % pages.length)) ?? [];
      if (pages !== this.#pages) break;
      const hits = turned === 0 ? all.filter(isAhead) : all;
      if (hits.length >= left) return hits.at(by > 0 ? left - 1 : -left);
      left -= hits.length;
      seen ||= all.length > 0;
    }
    return undefined;
  }

  #showCount() {
    const hits = this.#hits;
    const number = this.#current && hits ? hits.indexOf(this.#current) + 1 : 0;
    if (this.#pages.length === 0) this.#count.value = '';
    else if (!hits) this.#count.value = '…';
    else if (number) this.#count.value = `${number} of ${hits.length}`;
    else this.#count.value = ['No match', '1 match'][hits.length] ?? `${hits.length} matches`;
  }

  #mark() {
    this.#highlights.show(this.#pages, this.#current);
  }
}
