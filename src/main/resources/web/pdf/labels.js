// The host's class PageLabels applies the same rules.

const MAX_LENGTH = 40;

/** The page numbers that a PDF says are printed on its pages, such as "xi". Pages count from 1. */
export class Labels {
  #labels;

  /** @param {string[]} labels one for each page, or none */
  constructor(labels) {
    this.#labels = labels.map((label) => {
      const text = label.replace(/\p{Cc}/gu, ' ').trim();
      return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH - 1)}…` : text;
    });
  }

  /**
   * Returns a page's label, or its position if it has none.
   * @param {number} page
   */
  of(page) {
    return this.#labels[page - 1] || String(page);
  }

  /**
   * Returns the page that a user means by a text. That is the first page with this label,
   * preferably in the same case, or else the page at this position.
   * @param {string} text
   * @param {number} count the number of pages
   */
  find(text, count) {
    const lower = text.toLowerCase();
    return [
      this.#labels.indexOf(text) + 1,
      this.#labels.findIndex((label) => label.toLowerCase() === lower) + 1,
      /^\d+$/.test(text) ? Number(text) : 0,
    ].find((page) => page >= 1 && page <= count);
  }
}
