import { button, element, icon } from './dom.js';
import { foldForSearch } from './text.js';

/** @typedef {import('./pdf.js').Pdf} Pdf */
/** @typedef {{page: number, text: import('./text.js').PageText, from: number, to: number}} Hit */

/**
 * The search bar. It searches the text that PDF.js extracts, since most pages are not in the DOM.
 */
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
  /** @type {Hit[]} */
  #hits = [];
  /** @type {Hit | undefined} */
  #current;
  /** @type {HTMLElement[]} */
  #marks = [];
  #markedPages = '';
  #latest = 0;
  #searching = false;

  /**
   * @param {import('./column.js').Column} column
   * @param {import('./painter.js').Painter} painter
   */
  constructor(column, painter) {
    this.#column = column;
    this.#painter = painter;
    this.element.hidden = true;
    this.#input.placeholder = this.#input.ariaLabel = 'Search';
    this.#input.spellcheck = false;
    this.#input.addEventListener('input', () => this.#start(true));
    this.#input.addEventListener('keydown', ({ key, shiftKey, isComposing }) => {
      if (key !== 'Enter' || isComposing) return;
      if (shiftKey) this.step(-1);
      column.element.focus();
    });
    painter.addEventListener('swap', () => this.#start(false));
    column.addEventListener('change', () => this.#mark(false));
  }

  get isOpen() {
    return !this.element.hidden;
  }

  open() {
    if (!this.isOpen) this.#reopen();
    this.#input.focus();
    this.#input.select();
  }

  #reopen() {
    this.element.hidden = false;
    this.#start(true);
  }

  close() {
    this.element.hidden = true;
    this.#start(false);
  }

  /** @param {number} by */
  step(by) {
    if (!this.isOpen) return this.#input.value ? this.#reopen() : this.open();
    const index = this.#current ? this.#hits.indexOf(this.#current) : -1;
    this.#select(this.#hits.at((index + by) % this.#hits.length), true);
  }

  /** @param {boolean} scroll */
  #start(scroll) {
    const { pdf } = this.#painter;
    const query = this.isOpen ? foldForSearch(this.#input.value).text : '';
    const ticket = ++this.#latest;
    this.#hits = [];
    this.#searching = query.trim() !== '';
    this.#select(undefined, false);
    if (pdf && this.#searching) pdf.background(this.#search(pdf, query, scroll, ticket));
  }

  /**
   * Searches from the current page to the end, and then wraps around. The first hit is shown while
   * the search continues.
   * @param {Pdf} pdf
   * @param {string} query
   * @param {boolean} scroll
   * @param {number} ticket
   */
  async #search(pdf, query, scroll, ticket) {
    const start = this.#column.page;
    let wrapped = 0;
    for (let done = 0; done < pdf.count; done++) {
      const page = ((start - 1 + done) % pdf.count) + 1;
      const text = await pdf.text(page);
      if (ticket !== this.#latest) return;
      const hits = [];
      const haystack = text.searchable.text;
      for (let at = haystack.indexOf(query); at >= 0; ) {
        hits.push({ page, text, from: at, to: at + query.length });
        at = haystack.indexOf(query, at + query.length);
      }
      this.#hits.splice(page < start ? wrapped : this.#hits.length, 0, ...hits);
      if (page < start) wrapped += hits.length;
      if (hits.length > 0 && !this.#current) this.#select(hits[0], scroll);
    }
    this.#searching = false;
    this.#select(this.#current, false);
  }

  /**
   * @param {Hit | undefined} hit
   * @param {boolean} scroll
   */
  #select(hit, scroll) {
    this.#current = hit;
    const none = this.#input.value.trim() ? 'No match' : '';
    const place = hit ? `${this.#hits.indexOf(hit) + 1} of ${this.#hits.length}` : none;
    this.#count.value = this.#searching ? '…' : place;
    const [area] = hit && scroll ? areasOf(hit) : [];
    if (area) this.#column.bringIntoView(area);
    this.#mark(true);
  }

  /** @param {boolean} changed whether the hits changed, and not only the scroll position */
  #mark(changed) {
    const pages = this.#hits.length > 0 ? this.#column.near(0.5).map(({ number }) => number) : [];
    if (!changed && String(pages) === this.#markedPages) return;
    this.#markedPages = String(pages);
    for (const mark of this.#marks) mark.remove();
    this.#marks = this.#hits
      .filter(({ page }) => pages.includes(page))
      .flatMap((hit) =>
        this.#column.mark(areasOf(hit), hit === this.#current ? 'pdf-hit pdf-current' : 'pdf-hit'),
      );
  }
}

/** @param {Hit} hit */
function areasOf({ text, from, to }) {
  return text.areas(text.searchable, from, to);
}
