import { joinAccents } from './accents.js';
import { decodeBitmapFonts } from './bitmaps.js';
import { pixelsOf } from './canvases.js';
import { Labels } from './labels.js';
import { takeLineNumbers } from './margin.js';
import { PageText } from './text.js';

/**
 * A rectangle in points from the page's top left corner. Pages count from 1.
 * @typedef {{page: number, left: number, top: number, right: number, bottom: number}} Area
 */

/** @typedef {{div: HTMLElement, text: PageText, cancel: () => void}} TextLayer */
/**
 * A link. `unsafeUrl` is its address or file name as the PDF gives it.
 * @typedef {{area: Area, url?: string, unsafeUrl?: string, dest?: unknown, action?: string}} Link
 */
/**
 * Where a link leads: a page, and how far down and across the unrotated page, from 0 to 1.
 * @typedef {{page: number, fraction: number, across: number}} Destination
 */
/** @typedef {{title: string, dest: unknown, items: Heading[]}} Heading */

/** The maximum size of a canvas. Browsers refuse larger canvases, or run out of memory. */
const MAX_PIXELS = 2 ** 24;

/**
 * A PDF.js document, the number of Pdf objects that use it, and its page labels once they are read.
 * @typedef {{document: any, users: number, labels?: Promise<string[] | null>}} File
 */
/** @typedef {{file: File, first: number, last: number, ends: boolean}} Splice */

/**
 * One build's PDF. Some of its pages may be replaced by newer ones, which the host compiled alone
 * to show an edit before the next full build ends.
 */
export class Pdf {
  #file;
  #document;
  #splice;
  /** @type {Map<number, Promise<PageText>>} */
  #texts = new Map();
  /** @type {Set<(reason: Error) => void>} */
  #waiting = new Set();
  closed = false;

  /**
   * @param {any} pdfjs the exports of PDF.js's core and of its viewer's components
   * @param {File} file
   * @param {Splice} [splice]
   */
  constructor(pdfjs, file, splice) {
    this.pdfjs = pdfjs;
    this.#file = file;
    this.#document = file.document;
    this.#splice = splice;
    for (const used of this.#files) used.users++;
    /** @type {number} */
    this.count = splice?.ends ? splice.last : Math.max(file.document.numPages, splice?.last ?? 0);
  }

  get #files() {
    return this.#splice ? [this.#file, this.#splice.file] : [this.#file];
  }

  /**
   * Returns this build's PDF with a range of its pages replaced by the pages of `fresh`. Any
   * earlier replacement is dropped. This PDF, `fresh` and the result must each be closed
   * separately.
   * @param {Pdf} fresh
   * @param {{first: number, count: number}} pages the range to replace, as in PdfResult's `splice`
   */
  spliced(fresh, pages) {
    const first = Math.min(pages.first, this.#document.numPages + 1);
    const last = first - 1 + Math.min(pages.count || Infinity, fresh.count);
    const splice = { file: fresh.#file, first, last, ends: pages.count === 0 };
    return new Pdf(this.pdfjs, this.#file, splice);
  }

  /** @param {number} number */
  #spliceOf(number) {
    const splice = this.#splice;
    return splice && number >= splice.first && number <= splice.last ? splice : undefined;
  }

  /**
   * Whether this PDF and `other` take the page from the same file.
   * @param {Pdf} other
   * @param {number} number
   */
  shares(other, number) {
    return this.#file === other.#file && !this.#spliceOf(number) && !other.#spliceOf(number);
  }

  /**
   * Runs a PDF.js request, and rejects if this PDF is closed first. PDF.js itself never answers
   * some requests after their document is closed.
   * @param {() => Promise<any>} request
   * @returns {Promise<any>}
   */
  #ask(request) {
    return new Promise((resolve, reject) => {
      if (this.closed) throw new Error('The PDF was replaced.');
      this.#waiting.add(reject);
      request()
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(reject));
    });
  }

  /** @param {number} number */
  async #page(number) {
    const splice = this.#spliceOf(number);
    const page = await this.#ask(() =>
      splice
        ? splice.file.document.getPage(number - splice.first + 1)
        : this.#document.getPage(number),
    );
    return { page, viewport: page.getViewport({ scale: 1 }) };
  }

  /**
   * @param {number} number
   * @returns {Promise<{width: number, height: number}>}
   */
  async size(number) {
    const { width, height } = (await this.#page(number)).viewport;
    return { width, height };
  }

  /**
   * Draws a page on a canvas that it takes from `canvases`.
   * @param {number} number
   * @param {number} density pixels per point
   * @param {import('./canvases.js').Canvases} canvases
   * @param {import('./sheet.js').Band} [band] the only part to draw
   */
  async draw(number, density, canvases, band) {
    const { page, viewport } = await this.#page(number);
    const scale = Math.min(density, Math.sqrt(MAX_PIXELS / (viewport.width * viewport.height)));
    const pixels = (/** @type {number} */ points) => Math.max(1, Math.round(points * scale));
    const canvas = canvases.take(pixels(viewport.width), pixels(viewport.height));
    // These are the options that PDF.js would choose.
    const context = canvas.getContext('2d', { alpha: false, willReadFrequently: true });
    const clip = new Path2D();
    clip.rect(...pixelsOf(canvas, band));
    context?.save();
    context?.clip(clip);
    await this.#ask(() => render(page, canvas, scale));
    context?.restore();
    return canvas;
  }

  /**
   * Frees the images of a page that is out of sight.
   * @param {number} number
   */
  release(number) {
    this.#page(number).then(
      ({ page }) => page.cleanup(),
      () => {},
    );
  }

  /** @param {number} number */
  text(number) {
    const text =
      this.#texts.get(number) ??
      this.#page(number).then(async ({ page, viewport }) => {
        const content = await this.#ask(() => page.getTextContent());
        decodeBitmapFonts(content);
        joinAccents(content.items);
        return new PageText(number, content, viewport, takeLineNumbers(content.items));
      });
    this.#texts.set(number, text);
    return text;
  }

  /**
   * Makes a page's layer of invisible text that can be selected. PDF.js tracks the layer until
   * `cancel` is called.
   * @param {number} number
   * @returns {Promise<TextLayer>}
   */
  async textLayer(number) {
    const text = await this.text(number);
    const pdfPage = { streamTextContent: () => text.content };
    const layer = new this.pdfjs.TextLayerBuilder({ pdfPage });
    await layer.render({ viewport: text.viewport });
    return { div: layer.div, text, cancel: () => layer.cancel() };
  }

  /**
   * Returns a page's links. A replacement page, which comes from a separate PDF, loses the links
   * that refer directly to an object of that PDF, since destinations are resolved in the full PDF.
   * @param {number} number
   * @returns {Promise<Link[]>}
   */
  async links(number) {
    const { page, viewport } = await this.#page(number);
    /** @type {any[]} */
    const annotations = await this.#ask(() => page.getAnnotations());
    return annotations
      .filter(({ subtype }) => subtype === 'Link')
      .filter(({ dest }) => !(Array.isArray(dest) && this.#spliceOf(number)))
      .map(({ rect, url, unsafeUrl, dest, action }) => {
        const [x1, y1, x2, y2] = viewport.convertToViewportRectangle(rect);
        const [left, top, right, bottom] = this.pdfjs.Util.normalizeRect([x1, y1, x2, y2]);
        return { area: { page: number, left, top, right, bottom }, url, unsafeUrl, dest, action };
      });
  }

  /**
   * Returns the place that a link or an outline entry points to.
   * @param {unknown} dest
   * @returns {Promise<Destination | undefined>}
   */
  async resolve(dest) {
    const explicit =
      typeof dest === 'string' ? await this.#ask(() => this.#document.getDestination(dest)) : dest;
    if (!Array.isArray(explicit)) return undefined;
    const [ref, kind, ...numbers] = explicit;
    const index = Number.isInteger(ref)
      ? ref
      : await this.#ask(() => this.#document.getPageIndex(ref));
    const { viewport } = await this.#page(index + 1);
    const y = numbers[['FitH', 'XYZ', '', 'FitR'].indexOf(kind.name.replace('FitBH', 'FitH'))];
    const x = kind.name === 'XYZ' ? (numbers[0] ?? 0) : 0;
    const [left, top] = typeof y === 'number' ? viewport.convertToViewportPoint(x, y) : [0, 0];
    const [across, fraction] = [left / viewport.width, top / viewport.height];
    return { page: index + 1, fraction: Math.max(0, fraction), across: Math.max(0, across) };
  }

  /** Returns the printed page numbers. A replacement page has that of the page that it replaces. */
  async labels() {
    const read = () => (this.#file.labels ??= this.#document.getPageLabels().catch(() => null));
    return new Labels((await this.#ask(read)) ?? []);
  }

  /** @returns {Promise<Heading[]>} */
  async outline() {
    return (await this.#ask(() => this.#document.getOutline())) ?? [];
  }

  /** @returns {Promise<Uint8Array<ArrayBuffer>>} */
  bytes() {
    return this.#ask(() => this.#document.getData());
  }

  close() {
    if (this.closed) return;
    this.closed = true;
    for (const reject of this.#waiting) reject(new Error('The PDF was replaced.'));
    for (const used of this.#files) {
      if (--used.users === 0) used.document.destroy();
    }
  }

  /**
   * Logs the failure of work that nothing awaits. A failure after this PDF was replaced is
   * expected, and is not logged.
   * @template T
   * @param {Promise<T>} work
   * @returns {Promise<T | undefined>}
   */
  background(work) {
    return work.catch((error) => {
      if (!this.closed) console.warn(error);
      return undefined;
    });
  }
}

/**
 * Draws a page without pauses. PDF.js would wait for the browser's next frame at the start and after
 * each font, and has no option against that.
 * @param {any} page
 * @param {HTMLCanvasElement} canvas
 * @param {number} scale
 */
function render(page, canvas, scale) {
  const { promise } = page.render({ canvas, viewport: page.getViewport({ scale }) });
  for (const { renderTasks = [] } of page._intentStates.values()) {
    for (const task of renderTasks) task._useRequestAnimationFrame = false;
  }
  return promise;
}
