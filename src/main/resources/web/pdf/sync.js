import { compare, findPhrase } from './phrase.js';
import { pointOn } from './rotation.js';

/** @typedef {import('./pdf.js').Area} Area */
/** @typedef {import('./pdf.js').Pdf} Pdf */
/** @typedef {{areas: Area[], focus: number, repeats: Area[], phrase?: import('./phrase.js').Phrase}} Target */

/** How many characters on each side of a click are sent to the host. */
const CONTEXT = 200;

/** A click within this many points of a letter counts as a click on the text. */
const ON_TEXT = 6;

/**
 * The match quality that ends a search: CERTAIN for a jump that the user requested, and LIKELY when
 * following the cursor.
 */
const [CERTAIN, LIKELY] = [0.999, 0.75];

/**
 * A match of quality PLAUSIBLE is shown provisionally once FIRST_PAGES pages have been searched.
 */
const [PLAUSIBLE, FIRST_PAGES] = [0.4, 8];

/** While new PDFs keep coming, following the cursor searches only this many pages. */
const NEAR_PAGES = 3;

/** Handles jumps from the source to the PDF, and from the PDF to the source. */
export class Sync {
  #column;
  #painter;
  #latest = 0;
  /** @type {HTMLElement[]} */
  #marks = [];

  /**
   * @param {import('./column.js').Column} column
   * @param {import('./painter.js').Painter} painter
   * @param {(click: object) => void} send
   */
  constructor(column, painter, send) {
    this.#column = column;
    this.#painter = painter;
    /** @param {MouseEvent} event */
    const onClick = (event) => {
      const sheet = /** @type {Element} */ (event.target).closest('.pdf-sheet');
      const { pdf } = painter;
      if (!(event.ctrlKey || event.metaKey) || !(sheet instanceof HTMLElement) || !pdf) return;
      event.preventDefault();
      event.stopPropagation();
      const page = Number(sheet.dataset.page);
      const { x, y } = pointOn(column.sheets[page - 1], column.turns, event);
      pdf.background(describe(pdf, page, x, y).then(send));
    };
    column.element.addEventListener('click', onClick, { capture: true });
  }

  /**
   * @param {Target} target
   * @param {boolean} flash
   * @returns {Promise<boolean>} false if the PDF has no such place
   */
  async reveal(target, flash) {
    const { pdf } = this.#painter;
    if (!pdf) return false;
    const ticket = ++this.#latest;
    let found = false;
    const show = async () => {
      const repeat = flash ? undefined : target.repeats.find(({ page }) => page === this.#middlePage());
      if (repeat) return void (found = await this.#show([repeat], 0, flash, ticket));
      for await (const areas of this.#find(pdf, target, flash ? CERTAIN : LIKELY, ticket)) {
        found = await this.#show(areas, 0, flash, ticket);
      }
      found ||= await this.#show(target.areas, target.focus, flash, ticket);
    };
    await pdf.background(show());
    if (ticket !== this.#latest) return true;
    if (pdf.closed) return this.reveal(target, flash);
    return found;
  }

  /** Abandons the running search for a place, so that it does not scroll the view later. */
  cancel() {
    this.#latest++;
  }

  /** The number of the page in the middle of the view, which is where a jump puts a slide. */
  #middlePage() {
    const { scrollTop, clientHeight } = this.#column.element;
    return this.#column.sheetAt(scrollTop + clientHeight / 2)?.number;
  }

  /**
   * @param {Area[]} areas
   * @param {number} focus
   * @param {boolean} flash
   * @param {number} ticket
   */
  async #show(areas, focus, flash, ticket) {
    if (!areas[focus]) return false;
    await this.#painter.measure(areas[focus].page);
    if (ticket !== this.#latest) return false;
    this.#column.bringIntoView(areas[focus]);
    if (flash) {
      for (const mark of this.#marks) mark.remove();
      this.#marks = this.#column.mark(areas, 'pdf-flash');
      for (const mark of this.#marks) mark.addEventListener('animationend', () => mark.remove());
    }
    return true;
  }

  /**
   * Searches the PDF for the source's words, and yields the areas of ever better matches. The
   * search moves outwards from the current page, so that the nearest of equally good matches wins.
   * Reading a long PDF takes seconds, so a plausible match is yielded early.
   * @param {Pdf} pdf
   * @param {Target} target
   * @param {number} enough
   * @param {number} ticket
   */
  async *#find(pdf, { areas, phrase }, enough, ticket) {
    if (!phrase) return;
    const here = this.#column.page;
    const pages = [...new Set(areas.length > 0 ? areas.map(({ page }) => page) : pageNumbers(pdf))]
      .filter((page) => page <= pdf.count)
      .sort((a, b) => Math.abs(a - here) - Math.abs(b - here));
    let best;
    let pending;
    for (const [read, page] of pages.entries()) {
      if (read === NEAR_PAGES && enough === LIKELY) await this.#painter.settled();
      const text = await pdf.text(page);
      if (ticket !== this.#latest) return;
      const match = findPhrase(phrase, text.letters.text);
      if (match && (!best || compare(match, best) > 0)) {
        best = match;
        const { offsets } = text.letters;
        pending = text.areas(offsets[match.from], offsets[match.to - 1] + 1);
      }
      const quality = best?.quality ?? 0;
      if (quality >= enough) break;
      if (pending && quality >= PLAUSIBLE && read >= FIRST_PAGES) {
        yield pending;
        pending = undefined;
      }
    }
    if (pending) yield pending;
  }
}

/** @param {Pdf} pdf */
function pageNumbers(pdf) {
  return Array.from({ length: pdf.count }, (_, index) => index + 1);
}

/**
 * Describes a click in the form of the host's Point.OnPage.
 * @param {Pdf} pdf
 * @param {number} page
 * @param {number} x
 * @param {number} y
 */
async function describe(pdf, page, x, y) {
  const pageText = await pdf.text(page);
  const { offset, distance } = pageText.nearest(x, y);
  const whole = (/** @type {string} */ part) => part.replaceAll('-\n', '');
  return {
    page,
    pages: pdf.count,
    x,
    y,
    onText: distance <= ON_TEXT,
    before: whole(pageText.text.slice(Math.max(0, offset - CONTEXT), offset)),
    after: whole(pageText.text.slice(offset, offset + CONTEXT)),
  };
}
