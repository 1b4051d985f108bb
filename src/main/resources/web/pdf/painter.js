import { blank, Canvases } from './canvases.js';

/** @typedef {import('./pdf.js').Pdf} Pdf */
/** @typedef {import('./sheet.js').Sheet} Sheet */
/** @typedef {import('./sheet.js').Picture} Picture */
/**
 * A picture with its pixels. It has none if its sheet shows the same pixels already.
 * @typedef {{picture: Picture, drawing?: HTMLCanvasElement}} Painting
 */

/** Distances in view heights: pages within DRAWN are drawn, and pages beyond KEPT are freed. */
const [DRAWN, KEPT] = [0.75, 2];

/** A PDF that no other has followed for this long is settled. While someone types, none is. */
const SETTLING_MS = 300;

/**
 * Draws the pages near the view, and clears the others. Fires `swap` for each new PDF, and `settle`
 * once that PDF is settled. Until then only what is visible is drawn, since all other work would
 * delay the next PDF.
 */
export class Painter extends EventTarget {
  /** @type {Pdf | undefined} */
  pdf;
  #column;
  #follow;
  /** @type {Set<Sheet>} */
  #drawn = new Set();
  #canvases = new Canvases();
  #busy = false;
  #drawing = Promise.resolve();
  #settled = true;
  #settling = 0;
  /** @type {((value?: unknown) => void)[]} */
  #waiting = [];
  #destroyed = false;

  /**
   * @param {import('./column.js').Column} column
   * @param {import('./links.js').Follow} follow
   */
  constructor(column, follow) {
    super();
    this.#column = column;
    this.#follow = follow;
    column.addEventListener('change', () => this.#update());
  }

  /**
   * Opens another PDF and switches to it. The very first PDF is settled at once.
   * @param {() => Promise<Pdf>} open
   */
  async load(open) {
    const delay = this.pdf ? SETTLING_MS : 0;
    clearTimeout(this.#settling);
    this.#settled = false;
    try {
      const pdf = await open();
      await this.#swap(pdf);
      // The next PDF waits for the other visible pages, which it would otherwise keep from ever
      // being drawn.
      await this.#update();
      return pdf;
    } finally {
      this.#settling = window.setTimeout(() => this.#settle(), delay);
    }
  }

  /**
   * Switches to another PDF. The page that the user most likely looks at is drawn off screen first.
   * If that fails, the previous PDF stays.
   * @param {Pdf} pdf
   */
  async #swap(pdf) {
    const column = this.#column;
    try {
      const size = await pdf.size(1);
      const inView = column.near(0).map(({ number }) => number);
      // If the new PDF ends before the pages in view, earlier pages will scroll into view, so draw
      // those instead.
      const shift = Math.max(0, (inView.at(-1) ?? 0) - pdf.count);
      const numbers = shift
        ? [inView[0] - 1, ...inView].map((n) => n - shift)
        : this.#foremost(inView);
      const wanted = numbers.length > 0 ? numbers.filter((number) => number > 0) : [1];
      const paintings = await Promise.all(wanted.map((number) => this.#paint(pdf, number)));
      if (this.#destroyed) return pdf.close();
      column.keepingPlace(() => {
        for (const sheet of this.#drawn) sheet.removeLayers();
        column.setPages(pdf.count, size);
        wanted.forEach((number, i) => this.#show(column.sheets[number - 1], paintings[i]));
      });
    } catch (error) {
      pdf.close();
      throw error;
    }
    this.pdf?.close();
    this.pdf = pdf;
    for (const resolve of this.#waiting.splice(0)) resolve();
    this.dispatchEvent(new Event('swap'));
  }

  /**
   * Of the pages in view, returns only the one with the cursor, or else the one that is being read.
   * @param {number[]} inView
   */
  #foremost(inView) {
    const { revealed, page } = this.#column;
    return [revealed, page, ...inView].filter((number) => inView.includes(number)).slice(0, 1);
  }

  #settle() {
    this.#settled = true;
    for (const sheet of this.#drawn) {
      if (sheet.picture?.pdf === this.pdf) sheet.addLayers(this.#follow);
    }
    for (const resolve of this.#waiting.splice(0)) resolve();
    this.dispatchEvent(new Event('settle'));
    this.#update();
  }

  /** Resolves once the PDF on screen is settled, or has been replaced and closed. */
  async settled() {
    if (this.#settled) return;
    await new Promise((resolve) => this.#waiting.push(resolve));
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
   * @param {Painting} painting
   */
  #show(sheet, { picture, drawing }) {
    this.#column.resize(sheet, picture.size);
    sheet.show(picture, drawing);
    if (drawing) this.#canvases.giveBack(drawing);
    if (this.#settled) sheet.addLayers(this.#follow);
    this.#drawn.add(sheet);
  }

  /** Resolves once no page is missing. */
  #update() {
    if (!this.#busy) this.#drawing = this.#drawMissing();
    return this.#drawing;
  }

  /** Draws the missing pages one at a time, choosing each anew because the view may have moved. */
  async #drawMissing() {
    this.#busy = true;
    for (let sheet = this.#next(); sheet && this.pdf; sheet = this.#next()) {
      const { pdf } = this;
      const painting = await this.#paint(pdf, sheet.number).catch((error) => {
        if (!pdf.closed) console.warn(error);
        // Show a blank picture, so that a damaged page is not retried forever.
        const { size } = sheet;
        return { picture: { pdf, density: this.#density(size), size }, drawing: blank() };
      });
      if (!pdf.closed) this.#column.keepingPlace(() => this.#show(sheet, painting));
    }
    if (this.#settled) this.#canvases.clear();
    this.#busy = false;
  }

  /**
   * Draws a page, unless its sheet shows it already and only other pages of the PDF were replaced.
   * @param {Pdf} pdf
   * @param {number} number
   * @returns {Promise<Painting>}
   */
  async #paint(pdf, number) {
    const size = await pdf.size(number);
    const density = this.#density(size);
    const sheet = this.#column.sheets[number - 1];
    const old = sheet?.picture;
    const fits =
      old?.density === density && old.size.width === size.width && old.size.height === size.height;
    if (fits && !old.band && old.pdf.shares(pdf, number)) return { picture: { ...old, pdf } };
    const band = fits && old.pdf !== pdf && !this.#settled ? this.#column.bandOf(sheet) : undefined;
    const drawing = await pdf.draw(number, density, this.#canvases, band);
    return { picture: { pdf, density, size, band }, drawing };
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
    const wanted = [...this.#column.near(0), ...(this.#settled ? this.#column.near(DRAWN) : [])];
    return wanted.find((sheet) => !this.#isDrawn(sheet));
  }

  /** @param {Sheet} sheet */
  #isDrawn(sheet) {
    const { picture, size } = sheet;
    if (picture?.pdf !== this.pdf || picture?.density !== this.#density(size)) return false;
    if (!picture.band) return true;
    const { top, bottom } = this.#column.bandOf(sheet);
    return !this.#settled && picture.band.top <= top && bottom <= picture.band.bottom;
  }

  destroy() {
    this.#destroyed = true;
    this.#canvases.clear();
    this.pdf?.close();
    this.pdf = undefined;
  }
}
