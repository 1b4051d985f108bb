/** Jumps within the PDF, with a history for going back and forward like Vim's jump list. */
export class Jumps {
  #column;
  /** @type {{page: number, fraction: number}[]} */
  #behind = [];
  /** @type {{page: number, fraction: number}[]} */
  #ahead = [];

  /** @param {import('./column.js').Column} column */
  constructor(column) {
    this.#column = column;
  }

  /** @param {number} page */
  to(page, top = 0) {
    this.#behind.push(this.#here());
    this.#ahead = [];
    this.#column.goTo(page, top);
  }

  /**
   * Follows a link inside the document.
   * @param {import('./pdf.js').Pdf} pdf
   * @param {{dest?: unknown, action?: string}} link
   */
  async follow(pdf, { dest, action = '' }) {
    const { page } = this.#column;
    if (action === 'GoBack') return this.back();
    if (action === 'GoForward') return this.forward();
    /** @type {Record<string, number | undefined>} */
    const named = { FirstPage: 1, PrevPage: page - 1, NextPage: page + 1, LastPage: pdf.count };
    const target = dest ? await pdf.resolve(dest) : { page: named[action], top: 0 };
    if (target?.page) this.to(target.page, target.top);
  }

  back() {
    this.#move(this.#behind, this.#ahead);
  }

  forward() {
    this.#move(this.#ahead, this.#behind);
  }

  /**
   * @param {{page: number, fraction: number}[]} from
   * @param {{page: number, fraction: number}[]} to
   */
  #move(from, to) {
    const place = from.pop();
    const sheet = place && this.#column.sheets[place.page - 1]?.element;
    if (!sheet) return;
    to.push(this.#here());
    this.#column.element.scrollTop = sheet.offsetTop + place.fraction * sheet.offsetHeight;
  }

  #here() {
    const { scrollTop } = this.#column.element;
    const sheet = this.#column.sheetAt(scrollTop);
    if (!sheet) return { page: 1, fraction: 0 };
    const { offsetTop, offsetHeight } = sheet.element;
    return { page: sheet.number, fraction: (scrollTop - offsetTop) / offsetHeight };
  }
}
