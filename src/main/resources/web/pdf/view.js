/** @import {PdfResult} from '../protocol.js' */
import { Column } from './column.js';
import { element } from './dom.js';
import { Jumps } from './jumps.js';
import { bindKeys, createHelp } from './keys.js';
import { Outline } from './outline.js';
import { Painter } from './painter.js';
import { Library } from './pdf.js';
import { Search } from './search.js';
import { Sync } from './sync.js';
import { createToolbar } from './toolbar.js';

const NOT_FOUND = 'The text at the cursor was not found in the PDF.';

/**
 * How the reader left each document, for when the tab comes back to it.
 * @type {Map<string | undefined, Pick<Column, 'zoom' | 'place'> & {flipped: boolean}>}
 */
const readings = new Map();

/** The layout is measured, so nothing is drawn before the style sheets have loaded. */
const styled = Promise.all(['view.css', 'sheet.css', 'bars.css', 'outline.css'].map(loadStyle));

/** @param {string} name */
function loadStyle(name) {
  const href = new URL(name, import.meta.url).href;
  const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href });
  document.head.append(link);
  return new Promise((resolve) => (link.onload = link.onerror = resolve));
}

/**
 * A PDF viewer that fills the container.
 * @param {HTMLElement} container
 * @param {{pdfjs: string, send: (click: object) => void}} options the URL of the pdfjs-dist
 *   package, and where a Ctrl-click goes
 */
export function createPdfView(container, { pdfjs, send }) {
  const library = new Library(pdfjs);
  const column = new Column();
  const jumps = new Jumps(column);
  const painter = new Painter(column, (link) => {
    painter.pdf?.background(jumps.follow(painter.pdf, link));
  });
  const sync = new Sync(column, painter, send);
  const search = new Search(column, painter);
  const outline = new Outline(column, painter, jumps);
  const help = createHelp();
  const notice = element('div', 'pdf-bar pdf-notice');
  const fault = element('div', 'pdf-bar pdf-fault');
  const invert = () => void root.classList.toggle('pdf-flipped');
  const save = () => void painter.pdf?.background(download(painter.pdf));
  const parts = { column, jumps, search, outline, invert, save, help };
  const overlays = [createToolbar(parts, painter), search.element, help, notice, fault];
  const stage = element('div', 'pdf-stage', column.element, ...overlays);
  const root = element('div', 'pdf-view', outline.element, stage);

  const reading = readings.get(container.dataset.document);
  if (reading) {
    column.zoom = reading.zoom;
    root.classList.toggle('pdf-flipped', reading.flipped);
    painter.addEventListener('swap', () => (column.place = reading.place), { once: true });
  }

  const lifetime = new AbortController();
  bindKeys(parts, lifetime.signal);
  notice.role = 'status';
  fault.role = 'alert';
  notice.addEventListener('animationend', () => notice.replaceChildren());

  /** Settles when the loads asked for so far have. */
  let loading = styled.then(() => {
    if (lifetime.signal.aborted) return;
    container.append(root);
    column.element.focus();
  });
  /** @type {PdfResult | undefined} */
  let newest;
  /** The URL of the PDF that is shown, whatever is spliced into it. */
  let shown = '';

  /** The last search that the user asked for. Following the cursor must not cut it short. */
  let asked = Promise.resolve();
  let requests = 0;

  /** @param {PdfResult} result */
  async function open({ url, splice }) {
    if (!splice) return library.open(url);
    const fresh = await library.open(splice.url);
    try {
      if (painter.pdf && url === shown) return painter.pdf.spliced(fresh, splice);
      const whole = await library.open(url);
      const both = whole.spliced(fresh, splice);
      whole.close();
      return both;
    } finally {
      fresh.close();
    }
  }

  return {
    /**
     * Shows another PDF at the same place and zoom; if it cannot be read, the earlier one stays. A
     * load under way is finished, so that steady typing cannot starve the view, and those that a
     * newer one has overtaken meanwhile are skipped.
     * @param {PdfResult} result
     */
    load(result) {
      newest = result;
      loading = loading.then(async () => {
        try {
          if (result !== newest) return;
          await painter.swap(await open(result));
          shown = result.url;
          fault.replaceChildren();
        } catch (error) {
          const why = error instanceof Error ? error.message : error;
          // The whole build follows a splice anyway.
          if (result === newest && !result.splice)
            fault.textContent = `The new PDF cannot be shown. ${why}`;
        }
      });
      return loading;
    },

    /**
     * @param {import('./sync.js').Target} target
     * @param {boolean} flash highlight it, or say that it was not found
     */
    async reveal(target, flash) {
      const request = ++requests;
      const revealed = (flash ? loading : asked.then(() => loading)).then(async () => {
        if (!flash && request !== requests) return;
        const found = await sync.reveal(target, flash);
        if (flash && !found) notice.textContent = NOT_FOUND;
      });
      if (flash) asked = revealed.catch(() => {});
      await revealed;
    },

    destroy() {
      if (painter.pdf) {
        const flipped = root.classList.contains('pdf-flipped');
        readings.set(container.dataset.document, { zoom: column.zoom, place: column.place, flipped });
      }
      newest = undefined;
      lifetime.abort();
      column.destroy();
      painter.destroy();
      root.remove();
      library.destroy();
    },
  };
}

/** @param {import('./pdf.js').Pdf} pdf */
async function download(pdf) {
  const href = URL.createObjectURL(new Blob([await pdf.bytes()], { type: 'application/pdf' }));
  const name = `${document.title.replace(/\.\w+( .*)?$/, '') || 'document'}.pdf`;
  Object.assign(element('a', ''), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
