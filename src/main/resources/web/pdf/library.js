import { Pdf } from './pdf.js';

/**
 * Opens PDFs with PDF.js. All share one worker, since starting a worker is slower than opening a
 * PDF.
 */
export class Library {
  #root;
  #loaded;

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

  /** @param {string} url */
  async open(url) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`The host answered ${response.status}.`);
    const data = new Uint8Array(await response.arrayBuffer());
    // Reject a truncated file, which PDF.js would repair and show in part.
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
