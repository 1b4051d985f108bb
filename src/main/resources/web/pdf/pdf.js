import { PageText } from './text.js';

/**
 * In points from the page's top left corner. Pages count from 1.
 * @typedef {{page: number, left: number, top: number, right: number, bottom: number}} Area
 */

/** @typedef {{title: string, dest: unknown, items: Heading[]}} Heading */

/** Browsers refuse larger canvases, or run out of memory on them. */
const MAX_PIXELS = 2 ** 24;

/** Opens documents with PDF.js. They share one worker, which takes longer to start than a PDF. */
export class Library {
  #root;
  #loaded;

  /** @param {string} root the URL of the pdfjs-dist package */
  constructor(root) {
    this.#root = new URL(root, location.href).href;
    this.#loaded = import(`${this.#root}legacy/build/pdf.min.mjs`).then((pdfjs) => {
      pdfjs.GlobalWorkerOptions.workerSrc = `${this.#root}legacy/build/pdf.worker.min.mjs`;
      // For reordering pages, PDF.js 5.4 keeps one page count for all documents and a listener for
      // each that it never removes. We have two open during a swap, and a new one for each build.
      Object.defineProperties(pdfjs.PagesMapper.instance, {
        addListener: { value() {}, configurable: true },
        pagesNumber: { get: () => Infinity, set() {}, configurable: true },
      });
      return { pdfjs, worker: new pdfjs.PDFWorker({ verbosity: 0 }) };
    });
  }

  /** @param {string} url */
  async open(url) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`The host answered ${response.status}.`);
    const data = new Uint8Array(await response.arrayBuffer());
    // PDF.js would repair a truncated file, and show some of it.
    if (!new TextDecoder('latin1').decode(data.subarray(-1024)).includes('%%EOF')) {
      throw new Error('The file is incomplete.');
    }
    const { pdfjs, worker } = await this.#loaded;
    // A PDF's scripts run only in PDF.js's sandbox module, which is never loaded.
    const task = pdfjs.getDocument({
      data,
      worker,
      verbosity: 0,
      isEvalSupported: false,
      cMapUrl: `${this.#root}cmaps/`,
      iccUrl: `${this.#root}iccs/`,
      standardFontDataUrl: `${this.#root}standard_fonts/`,
      wasmUrl: `${this.#root}wasm/`,
    });
    try {
      return new Pdf(pdfjs, { document: await task.promise, users: 0 });
    } catch (error) {
      await task.destroy();
      throw error;
    }
  }

  async destroy() {
    (await this.#loaded).worker.destroy();
  }
}

/** @typedef {{document: any, users: number}} File a document of PDF.js, and how many show it */
/** @typedef {{file: File, first: number, last: number, ends: boolean}} Splice */

/** One build's PDF, perhaps with fresher pages in place of some. */
export class Pdf {
  #pdfjs;
  #file;
  #document;
  #splice;
  /** @type {Map<number, Promise<PageText>>} */
  #texts = new Map();
  /** @type {Set<(reason: Error) => void>} */
  #waiting = new Set();
  closed = false;

  /**
   * @param {any} pdfjs
   * @param {File} file
   * @param {Splice} [splice]
   */
  constructor(pdfjs, file, splice) {
    this.#pdfjs = pdfjs;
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
   * This build's PDF with the pages of another in it, and with no earlier splice. Each of the three
   * is closed by itself.
   * @param {Pdf} fresh
   * @param {{first: number, count: number}} pages see PdfResult
   */
  spliced(fresh, pages) {
    const first = Math.min(pages.first, this.#document.numPages + 1);
    const last = first - 1 + Math.min(pages.count || Infinity, fresh.count);
    const splice = { file: fresh.#file, first, last, ends: pages.count === 0 };
    return new Pdf(this.#pdfjs, this.#file, splice);
  }

  /** @param {number} number */
  #spliceOf(number) {
    const splice = this.#splice;
    return splice && number >= splice.first && number <= splice.last ? splice : undefined;
  }

  /**
   * Whether both take this page from the same file.
   * @param {Pdf} other
   * @param {number} number
   */
  shares(other, number) {
    return this.#file === other.#file && !this.#spliceOf(number) && !other.#spliceOf(number);
  }

  /**
   * PDF.js leaves some requests unanswered when their document is closed. These reject instead.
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
   * Draws a page on a new canvas.
   * @param {number} number
   * @param {number} density pixels to a point
   */
  async draw(number, density) {
    const { page, viewport } = await this.#page(number);
    const scale = Math.min(density, Math.sqrt(MAX_PIXELS / (viewport.width * viewport.height)));
    const canvas = document.createElement('canvas');
    canvas.width = Math.round(viewport.width * scale);
    canvas.height = Math.round(viewport.height * scale);
    await this.#ask(() => page.render({ canvas, viewport: page.getViewport({ scale }) }).promise);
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
        return new PageText(number, await this.#ask(() => page.getTextContent()), viewport);
      });
    this.#texts.set(number, text);
    return text;
  }

  /**
   * Fills the container with invisible text that can be selected.
   * @param {number} number
   * @param {HTMLElement} container
   */
  async layText(number, container) {
    const { content, viewport } = await this.text(number);
    await new this.#pdfjs.TextLayer({ textContentSource: content, container, viewport }).render();
  }

  /**
   * Of a spliced page's links, those are left out that name an object of its own file.
   * @param {number} number
   * @returns {Promise<{area: Area, url?: string, dest?: unknown, action?: string}[]>}
   */
  async links(number) {
    const { page, viewport } = await this.#page(number);
    /** @type {any[]} */
    const annotations = await this.#ask(() => page.getAnnotations());
    return annotations
      .filter(({ subtype }) => subtype === 'Link')
      .filter(({ dest }) => !(Array.isArray(dest) && this.#spliceOf(number)))
      .map(({ rect, url, dest, action }) => {
        const [x1, y1, x2, y2] = viewport.convertToViewportRectangle(rect);
        const [left, top, right, bottom] = this.#pdfjs.Util.normalizeRect([x1, y1, x2, y2]);
        return { area: { page: number, left, top, right, bottom }, url, dest, action };
      });
  }

  /**
   * Where a link or an entry of the outline leads.
   * @param {unknown} dest
   * @returns {Promise<{page: number, top: number} | undefined>}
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
    const top = typeof y === 'number' ? viewport.convertToViewportPoint(x, y)[1] : 0;
    return { page: index + 1, top: Math.max(0, top) };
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
   * For work that nothing waits for: failing because a newer PDF took this one's place is no fault.
   * @param {Promise<unknown>} work
   */
  background(work) {
    return work.catch((error) => {
      if (!this.closed) console.warn(error);
    });
  }
}
