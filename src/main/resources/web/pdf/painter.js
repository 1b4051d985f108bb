import { element } from './dom.js';

/** @typedef {import('./pdf.js').Pdf} Pdf */
/** @typedef {import('./sheet.js').Sheet} Sheet */
/** @typedef {import('./sheet.js').Picture} Picture */

/** Distances in view heights: pages within DRAWN are drawn, and pages beyond KEPT are freed. */
const [DRAWN, KEPT] = [0.75, 2];

/** Draws the pages near the view, and clears the others. Fires `swap` for each new PDF. */
export class Painter extends EventTarget {
  /** @type {Pdf | undefined} */
  pdf;
  #column;
  #follow;
  /** @type {Set<Sheet>} */
  #drawn = new Set();
  #busy = false;
  #destroyed = false;

  /**
   * @param {import('./column.js').Column} column
   * @param {import('./sheet.js').Follow} follow
   */
  constructor(column, follow) {
    super();
    this.#column = column;
    this.#follow = follow;
    column.addEventListener('change', () => this.#update());
  }

  /**
   * Switches to another PDF. The pages that will be visible are drawn off screen and then shown all
   * at once. If drawing fails, the previous PDF stays.
   * @param {Pdf} pdf
   */
  async swap(pdf) {
    const column = this.#column;
    try {
      const size = await pdf.size(1);
      const inView = column.near(0).map(({ number }) => number);
      // If the new PDF ends before the pages in view, earlier pages will scroll into view, so draw
      // those instead.
      const shift = Math.max(0, (inView.at(-1) ?? 0) - pdf.count);
      const numbers = shift ? [inView[0] - 1, ...inView].map((n) => n - shift) : inView;
      const wanted = numbers.length > 0 ? numbers.filter((number) => number > 0) : [1];
      const pictures = await Promise.all(wanted.map((number) => this.#paint(pdf, number)));
      if (this.#destroyed) return pdf.close();
      column.keepingPlace(() => {
        column.setPages(pdf.count, size);
        wanted.forEach((number, i) => this.#show(column.sheets[number - 1], pictures[i]));
      });
    } catch (error) {
      pdf.close();
      throw error;
    }
    this.pdf?.close();
    this.pdf = pdf;
    this.dispatchEvent(new Event('swap'));
    this.#update();
  }

  /**
   * Gives a page and its neighbours their real sizes, so that a jump to the page lands correctly
   * although they have not been drawn.
   * @param {number} number
   */
  async measure(number) {
    const [{ pdf }, column] = [this, this.#column];
    if (!pdf) return;
    const sheets = column.sheets.slice(Math.max(0, number - 2), number + 1);
    const sizes = await Promise.all(sheets.map((sheet) => pdf.size(sheet.number)));
    column.keepingPlace(() => sheets.forEach((sheet, i) => column.resize(sheet, sizes[i])));
  }

  /**
   * @param {Sheet} sheet
   * @param {Picture} picture
   */
  #show(sheet, picture) {
    this.#column.resize(sheet, picture.size);
    sheet.show(picture, this.#follow);
    this.#drawn.add(sheet);
  }

  /** Draws the missing pages one at a time, choosing each anew because the view may have moved. */
  async #update() {
    if (this.#busy) return;
    this.#busy = true;
    for (let sheet = this.#next(); sheet && this.pdf; sheet = this.#next()) {
      const { pdf } = this;
      const picture = await this.#paint(pdf, sheet.number).catch((error) => {
        if (!pdf.closed) console.warn(error);
        // Show a blank picture, so that a damaged page is not retried forever.
        const { size } = sheet;
        return { pdf, density: this.#density(size), size, canvas: element('canvas', '') };
      });
      if (!pdf.closed) this.#column.keepingPlace(() => this.#show(sheet, picture));
    }
    this.#busy = false;
  }

  /**
   * Returns a page's picture. If only other pages of the PDF were replaced, copies the existing
   * picture instead of drawing the page again.
   * @param {Pdf} pdf
   * @param {number} number
   * @returns {Promise<Picture>}
   */
  async #paint(pdf, number) {
    const size = await pdf.size(number);
    const density = this.#density(size);
    const old = this.#column.sheets[number - 1]?.picture;
    const kept = old?.density === density && old.pdf.shares(pdf, number);
    const canvas = kept ? copy(old.canvas) : await pdf.draw(number, density);
    return { pdf, density, size, canvas };
  }

  /** @param {import('./sheet.js').Size} size */
  #density(size) {
    return this.#column.scaleFor(size) * devicePixelRatio;
  }

  #next() {
    const kept = this.#column.near(KEPT);
    for (const sheet of this.#drawn) {
      // Removing the text at an end of the selection would move that end.
      const selected = sheet.holdsSelection && sheet.picture?.pdf === this.pdf;
      if (!kept.includes(sheet) && !selected) {
        sheet.clear();
        this.#drawn.delete(sheet);
      }
    }
    return [...this.#column.near(0), ...this.#column.near(DRAWN)].find(
      ({ picture, size }) => picture?.pdf !== this.pdf || picture?.density !== this.#density(size),
    );
  }

  destroy() {
    this.#destroyed = true;
    this.pdf?.close();
    this.pdf = undefined;
  }
}

/**
 * Copies a canvas. Two pictures cannot share a canvas, since a page's canvas is freed when the page
 * leaves the view.
 * @param {HTMLCanvasElement} canvas
 */
function copy(canvas) {
  const { width, height } = canvas;
  const duplicate = Object.assign(document.createElement('canvas'), { width, height });
  duplicate.getContext('2d')?.drawImage(canvas, 0, 0);
  return duplicate;
}
