/** @import {PdfResult, Status} from '../protocol.js' */
import { enterHistoryEntry, savePlace } from '../places.js';
import { Bytes } from './bytes.js';
import { Column } from './column.js';
import { element } from './dom.js';
import { bindDrag } from './drag.js';
import { createHelp } from './help.js';
import { Hints } from './hints.js';
import { Jumps } from './jumps.js';
import { bindKeys } from './keys.js';
import { Library } from './library.js';
import { refusalOf } from './links.js';
import { Marks } from './marks.js';
import { Notice } from './notice.js';
import { Outline } from './outline.js';
import { Output } from './output.js';
import { Painter } from './painter.js';
import { Search } from './search.js';
import { bindSelection } from './selection.js';
import { Sync } from './sync.js';
import { createToolbar } from './toolbar.js';

/**
 * What the page keeps for a reload, and for Back and Forward.
 * @typedef {{top: Column['place'], zoom: Column['zoom'], flipped: boolean}} ViewState
 */

const NOT_FOUND = 'The text at the cursor was not found in the PDF.';

/**
 * Settles when the style sheets have loaded. Drawing waits for that, since it measures the layout.
 */
const styled = Promise.all(['view.css', 'sheet.css', 'bars.css', 'outline.css'].map(loadStyle));

/** @param {string} name */
function loadStyle(name) {
  const href = new URL(name, import.meta.url).href;
  const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href });
  document.head.append(link);
  return new Promise((resolve) => (link.onload = link.onerror = resolve));
}

/**
 * Creates a PDF viewer that fills the container.
 * @param {HTMLElement} container
 * @param {{pdfjs: string, send: (click: object) => void}} options `pdfjs` is the URL of the
 *   pdfjs-dist package, and `send` receives each Ctrl-click
 */
export function createPdfView(container, { pdfjs, send }) {
  const library = new Library(pdfjs);
  const lifetime = new AbortController();
  const column = new Column();
  const jumps = new Jumps(column, () => {
    savePlace(`${container.dataset.document}:pdf`, viewState());
    history.pushState(null, '');
    enterHistoryEntry();
  });
  const painter = new Painter(column, follow);
  const sync = new Sync(column, painter, send);
  const search = new Search(column, painter, jumps);
  const outline = new Outline(column, painter, jumps);
  const help = createHelp();
  const notice = new Notice();
  const marks = new Marks(container.dataset.document ?? '', column, jumps, notice);
  const hints = new Hints(column, painter, notice, follow);
  const output = new Output(notice, lifetime.signal);
  const fault = element('div', 'pdf-bar pdf-fault');
  const invert = () => void root.classList.toggle('pdf-flipped');
  const parts = { column, jumps, marks, hints, search, outline, invert, output, help };
  const toolbar = createToolbar(parts, painter, goToPage);
  const stack = element('div', 'pdf-stack', toolbar, search.element, help);
  const stage = element('div', 'pdf-stage', column.element, stack, notice.element, fault);
  const root = element('div', 'pdf-view', outline.element, stage);

  /**
   * The state to restore once the first PDF is drawn.
   * @type {ViewState | undefined}
   */
  let restored;
  painter.addEventListener('swap', () => restored && (column.place = restored.top), { once: true });

  /** @returns {ViewState | undefined} */
  function viewState() {
    const flipped = root.classList.contains('pdf-flipped');
    return painter.pdf ? { top: column.place, zoom: column.zoom, flipped } : restored;
  }

  /** @param {import('./pdf.js').Link} link */
  async function follow(link) {
    const { pdf } = painter;
    const followed = await pdf?.background(jumps.follow(pdf, link));
    if (!followed && !pdf?.closed) notice.show(refusalOf(link));
  }

  /**
   * Goes to the page with a printed number, or else to the page at that position.
   * @param {string} label
   * @returns {Promise<boolean>} false if there is no such page
   */
  async function goToPage(label) {
    const { pdf } = painter;
    if (!pdf) return false;
    const page = (await pdf.background(pdf.labels()))?.find(label, pdf.count);
    if (pdf.closed) return goToPage(label);
    if (page) jumps.to(page);
    else notice.show(`There is no page "${label}".`);
    return page !== undefined;
  }

  bindKeys(parts, lifetime.signal);
  bindSelection(column, painter, notice, lifetime.signal);
  bindDrag(column);
  fault.role = 'alert';

  /** Settles when all loads requested so far have ended. */
  let loading = styled.then(() => {
    if (lifetime.signal.aborted) return;
    container.append(root, output.element);
    column.setZoom(column.zoom);
    column.element.focus();
  });
  /** @type {PdfResult | undefined} */
  let newest;
  /** @type {Bytes | undefined} */
  let newestBytes;
  /** The URL of the full PDF that is shown, even if newer pages replace some of its pages. */
  let shown = '';

  /** The last jump that the user requested. Following the cursor waits for that jump to end. */
  let requestedJump = Promise.resolve();
  let requests = 0;

  /**
   * @param {PdfResult} result
   * @param {Bytes} bytes the content of the result's splice, or else of its full PDF
   */
  async function open({ url, splice }, bytes) {
    const fresh = await library.open(bytes);
    if (!splice) return fresh;
    try {
      if (painter.pdf && url === shown) return painter.pdf.spliced(fresh, splice);
      const whole = await library.open(new Bytes({ url }));
      const both = whole.spliced(fresh, splice);
      whole.close();
      return both;
    } finally {
      fresh.close();
    }
  }

  return {
    /**
     * Shows another PDF at the same position and zoom. If the PDF cannot be read, the previous one
     * stays. A running load always finishes, so that the view still updates during steady typing.
     * Of the loads that wait behind it, only the newest runs.
     * @param {PdfResult} result
     */
    load(result) {
      newest = result;
      const bytes = (newestBytes = new Bytes(result.splice ?? result, newestBytes));
      loading = loading.then(async () => {
        try {
          if (result !== newest) return;
          const pdf = await painter.load(() => open(result, bytes));
          shown = result.url;
          output.setShown(pdf, result);
          fault.replaceChildren();
        } catch (error) {
          const why = error instanceof Error ? error.message : error;
          // A failure to load a few replacement pages is not reported, since the full PDF follows
          // anyway.
          if (result === newest && !result.splice)
            fault.textContent = `The new PDF cannot be shown. ${why}`;
        }
      });
      return loading;
    },

    /**
     * @param {import('./sync.js').Target} target
     * @param {boolean} flash whether to highlight the target, or to report that it was not found
     */
    async reveal(target, flash) {
      const request = ++requests;
      const revealed = (flash ? loading : requestedJump.then(() => loading)).then(async () => {
        if (!flash && request !== requests) return;
        const found = await sync.reveal(target, flash);
        if (flash && !found) notice.show(NOT_FOUND);
      });
      if (flash) requestedJump = revealed.catch(() => {});
      await revealed;
    },

    /** @param {string} label */
    goToPage(label) {
      requests++;
      sync.cancel();
      return goToPage(label);
    },

    /** @param {Status} status */
    setStatus(status) {
      output.setStatus(status);
    },

    place: viewState,

    /**
     * A new view takes the whole state. Back and Forward within the PDF only scroll.
     * @param {ViewState | undefined} state
     */
    restore(state) {
      if (!state) return;
      if (painter.pdf) {
        jumps.record();
        column.place = state.top;
      } else {
        restored = state;
        column.zoom = state.zoom;
        column.turns = state.top.turns ?? 0;
        root.classList.toggle('pdf-flipped', state.flipped);
      }
    },

    destroy() {
      newest = undefined;
      lifetime.abort();
      column.destroy();
      painter.destroy();
      root.remove();
      library.destroy();
    },
  };
}
