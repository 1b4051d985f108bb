import { areasOf } from './finder.js';

/** @typedef {import('./finder.js').Hit} Hit */

/** The highlights of a search's hits, which only the pages near the view have. */
export class Highlights {
  #column;
  #latest = 0;
  /** @type {Map<number, {hits: Hit[], current: Hit | undefined, marks: HTMLElement[]}>} */
  #marked = new Map();

  /** @param {import('./column.js').Column} column */
  constructor(column) {
    this.#column = column;
  }

  /**
   * A page keeps its old highlights until it has been searched, so that a rebuild does not flicker.
   * @param {Promise<Hit[]>[]} pages the hits of each page
   * @param {Hit | undefined} currentHit
   */
  show(pages, currentHit) {
    const ticket = ++this.#latest;
    const near = pages.length > 0 ? this.#column.near(0.5).map(({ number }) => number) : [];
    for (const page of this.#marked.keys()) {
      if (!near.includes(page)) this.#remove(page);
    }
    near.forEach(async (page) => {
      const hits = (await pages[page - 1]) ?? [];
      const current = currentHit?.page === page ? currentHit : undefined;
      const old = this.#marked.get(page);
      if (ticket !== this.#latest || (old?.hits === hits && old.current === current)) return;
      this.#remove(page);
      const marks = hits.flatMap((hit) => {
        const className = hit.from === current?.from ? 'pdf-hit pdf-current' : 'pdf-hit';
        return this.#column.mark(areasOf(hit), className);
      });
      this.#marked.set(page, { hits, current, marks });
    });
  }

  /** @param {number} page */
  #remove(page) {
    for (const mark of this.#marked.get(page)?.marks ?? []) mark.remove();
    this.#marked.delete(page);
  }
}
