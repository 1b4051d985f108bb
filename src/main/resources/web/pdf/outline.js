import { element } from './dom.js';

/** @typedef {import('./pdf.js').Pdf} Pdf */
/** @typedef {{row: HTMLElement, page: number, fraction: number}} Entry */

/** The panel that lists the PDF's bookmarks. Its entries are updated only while it is open. */
export class Outline {
  element = element('nav', 'pdf-outline');
  #column;
  #painter;
  #jumps;
  /** @type {Entry[]} */
  #entries = [];
  /** @type {Entry | undefined} */
  #current;

  /**
   * @param {import('./column.js').Column} column
   * @param {import('./painter.js').Painter} painter
   * @param {import('./jumps.js').Jumps} jumps
   */
  constructor(column, painter, jumps) {
    this.#column = column;
    this.#painter = painter;
    this.#jumps = jumps;
    this.element.hidden = true;
    this.element.ariaLabel = 'Outline';
    painter.addEventListener('settle', () => this.#refresh());
    column.addEventListener('change', () => this.#markCurrent());
  }

  toggle() {
    this.element.hidden = !this.element.hidden;
    this.#refresh();
  }

  #refresh() {
    const { pdf } = this.#painter;
    if (pdf && !this.element.hidden) pdf.background(this.#fill(pdf));
  }

  /** @param {Pdf} pdf */
  async #fill(pdf) {
    const entries = await this.#entriesOf(pdf, await pdf.labels(), await pdf.outline(), 0);
    if (pdf.closed) return;
    this.#entries = entries;
    this.element.replaceChildren(...entries.map(({ row }) => row));
    if (entries.length === 0) this.element.append(element('p', '', 'This PDF has no outline.'));
    this.#markCurrent();
  }

  /**
   * @param {Pdf} pdf
   * @param {import('./labels.js').Labels} labels
   * @param {import('./pdf.js').Heading[]} headings
   * @param {number} depth
   * @returns {Promise<Entry[]>}
   */
  async #entriesOf(pdf, labels, headings, depth) {
    const groups = headings.map(async ({ title, dest, items }) => {
      const target = await pdf.resolve(dest).catch(() => undefined);
      const below = await this.#entriesOf(pdf, labels, items, depth + 1);
      if (!target) return below;
      const number = element('small', '', labels.of(target.page));
      const row = element('button', depth ? '' : 'pdf-part', element('span', '', title), number);
      row.style.setProperty('--depth', String(depth));
      row.addEventListener('click', () => {
        this.#jumps.visit(target);
        this.#column.element.focus();
      });
      return [{ row, ...target }, ...below];
    });
    return (await Promise.all(groups)).flat();
  }

  #markCurrent() {
    if (this.element.hidden) return;
    const { element: scroller, turns } = this.#column;
    const reading = scroller.scrollTop + scroller.clientHeight / 4;
    // On a rotated page, a heading's height says nothing about how far the user has read.
    const page = this.#column.page;
    const current = this.#entries.findLast((entry) =>
      turns ? entry.page <= page : this.#column.offsetOf(entry) <= reading,
    );
    if (current === this.#current) return;
    this.#current?.row.removeAttribute('aria-current');
    current?.row.setAttribute('aria-current', 'location');
    current?.row.scrollIntoView({ block: 'nearest' });
    this.#current = current;
  }
}
