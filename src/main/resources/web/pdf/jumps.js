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
   * Where the last jump began.
   * @type {Place | undefined}
   */
  origin;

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
    this.origin = place;
    this.#behind.push(place);
    this.#ahead = [];
  }

  /** @param {number} page */
  to(page, fraction = 0) {
    this.record();
    this.#column.goTo(page, fraction);
  }

  /**
   * Jumps so that the browser's Back returns. On a rotated page the text does not go on below the
   * destination, so the destination is brought to the middle of the view instead of its top.
   * @param {import('./pdf.js').Destination} destination
   */
  visit({ page, fraction, across }) {
    this.#addHistoryEntry();
    const size = this.#column.sheets[page - 1]?.size;
    if (!this.#column.turns || !fraction || !size) return this.to(page, fraction);
    const [x, y] = [across * size.width, fraction * size.height];
    this.record();
    this.#column.bringIntoView({ page, left: x, top: y, right: x, bottom: y }, false);
  }

  /**
   * Follows a link inside the document.
   * @param {import('./pdf.js').Pdf} pdf
   * @param {import('./pdf.js').Link} link
   * @returns {Promise<boolean>} false if the link leads to no place in the document
   */
  async follow(pdf, { dest, action = '' }) {
    const here = this.#column.page;
    if (action === 'GoBack' || action === 'GoForward') {
      if (action === 'GoBack') this.back();
      else this.forward();
      return true;
    }
    /** @type {Record<string, number>} */
    const named = { FirstPage: 1, PrevPage: here - 1, NextPage: here + 1, LastPage: pdf.count };
    const target = dest ? await pdf.resolve(dest) : { page: named[action], fraction: 0, across: 0 };
    if (!target || !Number.isInteger(target.page)) return false;
    this.visit(target);
    return true;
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
