/** @import {PdfResult, Status} from '../protocol.js' */
import { element } from './dom.js';

/** @typedef {{pdf: import('./pdf.js').Pdf, result: PdfResult}} Shown */

const WAITING = 'Waiting for the build, so that the PDF has your latest edits. Esc cancels.';
/** What a copy is after a failure, for each value of the status's `failedPages`. */
const FAILED = {
  NONE: 'The build failed. This is the last good PDF, without your latest edits.',
  LATEST: 'The build failed. This PDF has errors.',
  OLD: 'The build failed. This PDF has errors, and lacks your latest edits.',
};
const NO_PRINTING = 'The PDF cannot be printed from here, so a copy was saved for you to print.';
const WRONG_DIALOG =
  'To print the PDF, cancel this dialog. If no other dialog opens, press Ctrl-P or Cmd-P.';

/**
 * Saves and prints the PDF. No file holds quick pages, so while they are on screen, both wait for
 * the build's whole PDF.
 */
export class Output {
  /** Holds the frame that prints, and the text that a printout of the page itself shows. */
  element = element('div', 'pdf-printer', element('p', '', WRONG_DIALOG));
  #notice;
  /** @type {Shown | undefined} */
  #shown;
  #compiling = false;
  /** What the user is told of a copy. It is empty unless the last build failed. */
  #failure = '';
  /**
   * The action that waits for the build.
   * @type {((shown: Shown) => Promise<void>) | undefined}
   */
  #waiting;

  /**
   * @param {import('./notice.js').Notice} notice
   * @param {AbortSignal} signal
   */
  constructor(notice, signal) {
    this.#notice = notice;
    // The browser's menu prints the page itself. A script can neither prevent that, nor make it
    // wait until all pages are drawn, so the PDF's own dialog follows that one. Firefox fires this
    // event while its dialog is still open, and ignores the second request.
    addEventListener('afterprint', () => setTimeout(() => this.print()), { signal });
  }

  /**
   * @param {import('./pdf.js').Pdf} pdf
   * @param {PdfResult} result
   */
  setShown(pdf, result) {
    this.#shown = { pdf, result };
    this.#proceed();
  }

  /** @param {Status} status */
  setStatus({ compiling, failed, failedPages = 'NONE' }) {
    this.#compiling = compiling;
    this.#failure = failed && !compiling ? FAILED[failedPages] : '';
    this.#proceed();
  }

  save() {
    this.#request(download);
  }

  print() {
    this.#request((shown) => this.#print(shown));
  }

  cancel() {
    this.#waiting = undefined;
    this.#notice.clear();
  }

  /** @param {(shown: Shown) => Promise<void>} action */
  #request(action) {
    if (!this.#shown || (this.#shown.result.splice && !this.#failure)) {
      this.#waiting = action;
      this.#notice.show(WAITING, { lasting: true });
    } else {
      this.#run(action);
    }
  }

  #proceed() {
    if (!this.#waiting || !this.#shown) return;
    if (this.#failure || !(this.#compiling || this.#shown.result.splice)) this.#run(this.#waiting);
  }

  /** @param {(shown: Shown) => Promise<void>} action */
  #run(action) {
    this.cancel();
    if (this.#failure) this.#notice.show(this.#failure);
    this.#shown?.pdf.background(action(this.#shown));
  }

  /**
   * Prints with the browser's own PDF viewer, which keeps the text sharp and each page's size.
   * @param {Shown} shown
   */
  async #print(shown) {
    const { url } = shown.result;
    // The host stops serving the PDF when the watch ends.
    if (!navigator.pdfViewerEnabled || !(await isServed(url))) {
      await download(shown);
      this.#notice.show(`${NO_PRINTING} ${this.#failure}`.trim());
      return;
    }
    const frame = Object.assign(element('iframe', ''), { src: url });
    frame.addEventListener('load', () => frame.contentWindow?.print());
    this.element.querySelector('iframe')?.remove();
    this.element.append(frame);
  }
}

/** @param {string} url */
async function isServed(url) {
  const response = await fetch(url).catch(() => undefined);
  response?.body?.cancel();
  return response?.ok;
}

/**
 * Saves the PDF under the name that the compiler gave it, with which its URL ends.
 * @param {Shown} shown
 */
async function download({ pdf, result: { url } }) {
  const href = URL.createObjectURL(new Blob([await pdf.bytes()], { type: 'application/pdf' }));
  const name = decodeURIComponent(url.slice(url.lastIndexOf('/') + 1));
  Object.assign(element('a', ''), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
