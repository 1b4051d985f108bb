/** @typedef {import('./column.js').Place} Place */

/**
 * Jumps within the PDF, with a list for going back and forward like Vim's jump list. A jump by a
 * link is also an entry in the browser's history.
 */
export class Jumps {
  #column;
  #addHistoryEntry;
  /** @type {Place[]} */
  #behind = [];
  /** @type {Place[]} */
  #ahead = [];

  /**
   * @param {import('./column.js').Column} column
   * @param {() => void} addHistoryEntry
   */
  constructor(column, addHistoryEntry) {
    this.#column = column;
    this.#addHistoryEntry = addHistoryEntry;
  }

  /** Adds a place that the reader is leaving to the list. */
  record(place = this.#column.place) {
    this.#behind.push(place);
    this.#ahead = [];
  }

  /** @param {number} page */
  to(page, fraction = 0) {
    this.record();
    this.#column.goTo(page, fraction);
  }

  /**
   * Jumps so that the browser's Back returns.
   * @param {Place} place
   */
  visit({ page, fraction }) {
    this.#addHistoryEntry();
    this.to(page, fraction);
  }

  /**
   * Follows a link inside the document.
   * @param {import('./pdf.js').Pdf} pdf
   * @param {{dest?: unknown, action?: string}} link
   */
  async follow(pdf, { dest, action = '' }) {
    const here = this.#column.page;
    if (action === 'GoBack') return this.back();
    if (action === 'GoForward') return this.forward();
    /** @type {Record<string, number>} */
    const named = { FirstPage: 1, PrevPage: here - 1, NextPage: here + 1, LastPage: pdf.count };
    const target = dest ? await pdf.resolve(dest) : { page: named[action], fraction: 0 };
    if (target?.page) this.visit(target);
  }

  back() {
    this.#move(this.#behind, this.#ahead);
  }

  forward() {
    this.#move(this.#ahead, this.#behind);
  }

  /**
   * @param {Place[]} from
   * @param {Place[]} to
   */
  #move(from, to) {
    const place = from.pop();
    if (!place) return;
    to.push(this.#column.place);
    this.#column.place = place;
  }
}
