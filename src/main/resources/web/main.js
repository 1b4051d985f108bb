// The live page's entry point. Routes the host's updates to the status indicator, and to the view
// for the kind of content.

/** @import {Update, View} from './protocol.js' */
import { createBlocksView } from './blocks-view.js';
import { connect, documentInAddress } from './channel.js';
import { element } from './dom.js';
import { createFrameView } from './frame-view.js';
import { createSigns } from './signs.js';
import { setDefaultTheme, themeButton } from './theme.js';

const userCss = element('style', '');
const signs = createSigns((problem) => send({ problem }));
const send = connect(receive, signs.setConnected);

/** @type {{kind: string, container: HTMLElement, view: View<any>} | undefined} */
let current;

/**
 * The link that was clicked, until the host sends the linked document.
 * @type {{hash: string} | undefined}
 */
let link;

/** The chain of pending updates, which keeps them in order while a view's module loads. */
let queue = Promise.resolve();

/** Settles once the view shows its newest content. */
let loading = Promise.resolve();

/** @type {Record<string, (container: HTMLElement) => View<any> | Promise<View<any>>>} */
const VIEWS = {
  blocks: (container) => createBlocksView(container, { send, visit, dock: signs.dock }),
  frame: (container) => createFrameView(container, { send, visit }),
  pdf: async (container) => {
    const { createPdfView } = await import('./pdf/view.js');
    return createPdfView(container, {
      pdfjs: new URL('../pdfjs/', import.meta.url).href,
      send: (/** @type {unknown} */ click) => send({ click }),
    });
  },
};

/**
 * Asks the host to show another document of the project.
 * @param {string} path relative to the project's root, and encoded as in a URL
 * @param {string} hash
 */
function visit(path, hash) {
  link = { hash };
  send({ visit: path });
}

/** @param {Update} update */
function receive(update) {
  queue = queue.then(() => apply(update)).catch(reportError);
}

/** @param {Update} update */
async function apply(update) {
  if (update.document) enter(update.document);
  if (update.css !== undefined) userCss.textContent = update.css;
  if (update.status) signs.setStatus(update.status);
  if (update.stopped) signs.setStopped(true);
  for (const kind of /** @type {const} */ (['blocks', 'frame', 'pdf'])) {
    if (update[kind]) await show(kind, update[kind]);
  }
  if (update.reveal) {
    const { target, flash } = update.reveal;
    loading.then(() => current?.view.reveal(target, flash)).catch(reportError);
  }
}

/** @param {NonNullable<Update['document']>} next */
function enter({ id, title, theme }) {
  if (id !== documentInAddress()) {
    if (link) history.pushState(null, '', `../${id}/${link.hash}`);
    else history.replaceState(null, '', `../${id}/`);
  }
  if (current && current.container.dataset.document !== id) clear();
  link = undefined;
  document.title = title;
  setDefaultTheme(theme);
  signs.setStopped(false);
}

function clear() {
  current?.view.destroy();
  current?.container.remove();
  current = undefined;
}

/**
 * @param {string} kind
 * @param {unknown} content
 */
async function show(kind, content) {
  if (current?.kind !== kind) {
    clear();
    const container = element('div', `pv-view pv-${kind}`);
    container.dataset.document = documentInAddress();
    document.body.prepend(container);
    current = { kind, container, view: await VIEWS[kind](container) };
  }
  // Benchmarks listen for this event to measure when an update has been applied.
  loading = Promise.resolve(current.view.load(content))
    .then(() => void document.dispatchEvent(new Event('preview:patched')))
    .catch(reportError);
}

addEventListener('popstate', () => {
  if (current?.container.dataset.document !== documentInAddress()) {
    send({ back: documentInAddress() });
  }
});
document.head.append(userCss);
signs.dock.append(themeButton());
