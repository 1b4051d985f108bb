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
      const density = column.scaleFor(size) * devicePixelRatio;
      const inView = column.near(0).map(({ number }) => number);
      // If the new PDF ends before the pages in view, earlier pages will scroll into view, so draw
      // those instead.
      const shift = Math.max(0, (inView.at(-1) ?? 0) - pdf.count);
      const numbers = shift ? [inView[0] - 1, ...inView].map((n) => n - shift) : inView;
      const wanted = numbers.length > 0 ? numbers.filter((number) => number > 0) : [1];
      const pictures = await Promise.all(wanted.map((number) => this.#paint(pdf, number, density)));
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
   * @param {Sheet} sheet
   * @param {Picture} picture
   */
  #show(sheet, picture) {
    sheet.show(picture, this.#follow);
    this.#drawn.add(sheet);
  }

  /** Draws the missing pages one at a time, choosing each anew because the view may have moved. */
  async #update() {
    if (this.#busy) return;
    this.#busy = true;
    for (let sheet = this.#next(); sheet && this.pdf; sheet = this.#next()) {
      const { pdf } = this;
      const density = this.#density;
      const picture = await this.#paint(pdf, sheet.number, density).catch((error) => {
        if (!pdf.closed) console.warn(error);
        // Show a blank picture, so that a damaged page is not retried forever.
        return { pdf, density, size: sheet.size, canvas: document.createElement('canvas') };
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
   * @param {number} density
   * @returns {Promise<Picture>}
   */
  async #paint(pdf, number, density) {
    const old = this.#column.sheets[number - 1]?.picture;
    const kept = old?.density === density && old.pdf.shares(pdf, number);
    const canvas = kept ? copy(old.canvas) : pdf.draw(number, density);
    const [size, drawn] = await Promise.all([pdf.size(number), canvas]);
    return { pdf, density, size, canvas: drawn };
  }

  get #density() {
    return this.#column.scale * devicePixelRatio;
  }

  #next() {
    const kept = this.#column.near(KEPT);
    for (const sheet of this.#drawn) {
      if (!kept.includes(sheet)) {
        sheet.clear();
        this.#drawn.delete(sheet);
      }
    }
    return [...this.#column.near(0), ...this.#column.near(DRAWN)].find(
      ({ picture }) => picture?.pdf !== this.pdf || picture?.density !== this.#density,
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
