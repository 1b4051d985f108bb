/**
 * A range of a page's text that matches the query.
 * @typedef {{page: number, text: import('./text.js').PageText, from: number, to: number}} Hit
 */

/** How many pages are read while further PDFs may follow. They are usually those in view. */
const FIRST_PAGES = 2;

/**
 * Finds text in one PDF with PDF.js's find controller. The controller's own choice of a current
 * match is not used, since it knows the reader's place only by page, and is lost with each build.
 */
export class Finder {
  #pdf;
  #events;
  #controller;
  /** The page numbers in the order in which the controller reads the pages. */
  #order;
  /** @type {Map<number, import('./text.js').PageText>} */
  #texts = new Map();
  /** @type {((hits: Hit[]) => void)[]} */
  #resolvers = [];

  /**
   * @param {import('./pdf.js').Pdf} pdf
   * @param {number} first the page to read first, since reading a long PDF takes seconds
   * @param {Promise<void>} settled only the first few pages are read before this resolves
   */
  constructor(pdf, first, settled) {
    const { EventBus, PDFFindController } = pdf.pdfjs;
    this.#pdf = pdf;
    this.#order = Array.from({ length: pdf.count }, (_, i) => ((first - 1 + i) % pdf.count) + 1);
    this.#events = new EventBus();
    this.#controller = new PDFFindController({
      eventBus: this.#events,
      linkService: { page: 1, pagesCount: pdf.count },
      updateMatchesCountOnProgress: false,
    });
    this.#controller.setDocument({
      getPage: async (/** @type {number} */ position) => ({
        getTextContent: async () => {
          if (position > FIRST_PAGES) await settled;
          return this.#read(this.#order[position - 1]);
        },
      }),
    });
    this.#events.on('updatetextlayermatches', (/** @type {{pageIndex: number}} */ event) =>
      this.#report(event.pageIndex),
    );
  }

  /**
   * Starts a search, and abandons the previous one, whose open promises never settle.
   * @param {string} query
   * @returns {Promise<Hit[]>[]} the hits of each page, from the first page to the last
   */
  find(query) {
    const pages = this.#order.map(
      (_, index) => new Promise((resolve) => (this.#resolvers[index] = resolve)),
    );
    // A search without a type would start only after a delay.
    const type = 'casesensitivitychange';
    this.#events.dispatch('find', { type, query: spellings(query), highlightAll: true });
    return pages;
  }

  /** @param {number} page */
  async #read(page) {
    const text = await this.#pdf.background(this.#pdf.text(page));
    if (text) this.#texts.set(page, text);
    return { items: [{ str: searchable(text?.withMargin ?? '') }] };
  }

  /** @param {number} index an index into the order of reading */
  #report(index) {
    /** @type {number[] | undefined} */
    const starts = this.#controller.pageMatches[index];
    if (!starts) return;
    const page = this.#order[index];
    const text = this.#texts.get(page);
    const lengths = this.#controller.pageMatchesLength[index];
    // The controller's offsets do not count line breaks.
    const characters = starts.length > 0 ? [...(text?.withMargin ?? '').matchAll(/[^\n]/g)] : [];
    const hits = starts.map((start, i) => {
      const [first, last] = [characters[start], characters[start + lengths[i] - 1]];
      return /** @type {Hit} */ ({ page, text, from: first.index, to: (last ?? first).index + 1 });
    });
    this.#resolvers[page - 1](hits);
  }
}

/** @param {Hit} hit */
export function areasOf({ text, from, to }) {
  return text.areas(from, to);
}

/**
 * Adapts a page's text or a query for the controller, without changing its length.
 * @param {string} text
 */
function searchable(text) {
  return (
    text
      // A minus sign or a dash is typed as a hyphen.
      .replace(/[\u2212\u2013]/g, '-')
      // PDF.js 5.4.624 has the word "undefined" in one of its character classes by mistake, and so
      // does not join a word that is hyphenated after u, n, d, e, f or i. It does join one after a
      // capital, and the search ignores case.
      .replace(/[undefi](?=-\n\p{Ll})/gu, (letter) => letter.toUpperCase())
  );
}

/**
 * Returns the query, and for each hyphen in a word the query without that hyphen. The controller
 * drops a hyphen at the end of a line, even that of "well-known".
 * @param {string} query
 */
function spellings(query) {
  const hyphens = [...query.matchAll(/(?<=\p{L})-(?=\p{L})/gu)];
  const joined = hyphens.map(({ index }) => query.slice(0, index) + query.slice(index + 1));
  return [query, ...joined].map(searchable);
}
