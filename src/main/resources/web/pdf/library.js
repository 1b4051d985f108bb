import { BLOCK, lengthOf, slice } from './bytes.js';
import { Fonts } from './fonts.js';
import { Pdf } from './pdf.js';

/** The worker gets a file up to this size whole, and of a larger one only the parts that it needs. */
const MAX_COPIED = 2 << 20;

/**
 * Opens PDFs with PDF.js. All share one worker, since starting a worker is slower than opening a
 * PDF.
 */
export class Library {
  #root;
  #loaded;
  #fonts = new Fonts();

  /** @param {string} root the URL of the pdfjs-dist package */
  constructor(root) {
    this.#root = new URL(root, location.href).href;
    this.#loaded = import(`${this.#root}legacy/build/pdf.min.mjs`).then(async (pdfjs) => {
      pdfjs.GlobalWorkerOptions.workerSrc = `${this.#root}legacy/build/pdf.worker.min.mjs`;
      // To support reordering pages, PDF.js 5.4 keeps one page count for all documents, and adds a
      // listener for each document that it never removes. Disable both, since this viewer has two
      // documents open during a swap, and opens a new document for each build.
      Object.defineProperties(pdfjs.PagesMapper.instance, {
        addListener: { value() {}, configurable: true },
        pagesNumber: { get: () => Infinity, set() {}, configurable: true },
      });
      const worker = new pdfjs.PDFWorker({ verbosity: 0 });
      // The viewer's components must load second, since they read a global that the core sets.
      const components = await import(`${this.#root}legacy/web/pdf_viewer.mjs`);
      return { pdfjs: { ...pdfjs, ...components }, worker };
    });
  }

  /** @param {import('./bytes.js').Bytes} bytes */
  async open(bytes) {
    const blocks = await bytes.read();
    const length = lengthOf(blocks);
    const end = slice(blocks, Math.max(0, length - 1024), length);
    // Reject a truncated file, which PDF.js would repair and show in part.
    if (!new TextDecoder('latin1').decode(end).includes('%%EOF')) {
      throw new Error('The file is incomplete.');
    }
    const { pdfjs, worker } = await this.#loaded;
    // A PDF's scripts run only in PDF.js's sandbox module, which is never loaded.
    const task = pdfjs.getDocument({
      ...(length > MAX_COPIED ? inParts(pdfjs, blocks) : { data: slice(blocks, 0, length) }),
      worker,
      verbosity: 0,
      isEvalSupported: false,
      cMapUrl: `${this.#root}cmaps/`,
      iccUrl: `${this.#root}iccs/`,
      standardFontDataUrl: `${this.#root}standard_fonts/`,
      wasmUrl: `${this.#root}wasm/`,
    });
    try {
      const document = await task.promise;
      this.#fonts.serve(document._transport.fontLoader);
      return new Pdf(pdfjs, { document, users: 0 });
    } catch (error) {
      await task.destroy();
      throw error;
    }
  }

  async destroy() {
    (await this.#loaded).worker.destroy();
  }
}

/**
 * Returns the options with which PDF.js asks for each part of a file when it needs that part.
 * @param {any} pdfjs
 * @param {Uint8Array[]} blocks
 */
function inParts(pdfjs, blocks) {
  const range = new pdfjs.PDFDataRangeTransport(lengthOf(blocks), null);
  /** @type {(from: number, to: number) => void} */
  range.requestDataRange = (from, to) =>
    queueMicrotask(() => range.onDataRange(from, slice(blocks, from, to)));
  return { range, rangeChunkSize: BLOCK, disableAutoFetch: true, disableStream: true };
}
