// The live page's entry point. Routes the host's updates to the status indicator, and to the view
// for the kind of content.

/** @import {Request, Shell, Update, View} from './protocol.js' */
import { linesIn } from './anchors.js';
import { createBlocksView } from './blocks-view.js';
import { connect, documentInAddress } from './channel.js';
import { element } from './dom.js';
import { createFrameView } from './frame-view.js';
import { enterHistoryEntry, lastPlace, placeInEntry, savePlace } from './places.js';
import { createSigns } from './signs.js';
import { setDefaultTheme, themeButton } from './theme.js';

/** A linked document usually appears within this time. Otherwise a notice says where it opened. */
const OPENING_MS = 700;

const userCss = element('style', '');
const signs = createSigns((problem) => ask({ problem }));
const send = connect(receive, signs.setConnected);

/** @type {{id: string, kind: string, container: HTMLElement, view: View<any>} | undefined} */
let current;

/**
 * The link that the editor has opened, until the host sends the linked document.
 * @type {Update['visited']}
 */
let link;

/** Whether the reader caused the current address, by a link, Back, Forward or a page load. */
let navigated = true;

/** Whether a link has opened the current document, and the page has yet to show its target. */
let followsLink = false;

/** Whether the page stays where the reader navigated or clicked, until the cursor moves. */
let ignoresCursor = false;

/** Whether Back or Forward has led to another document, which the host has yet to send. */
let isReturning = false;

/** The chain of pending updates, which keeps them in order while a view's module loads. */
let queue = Promise.resolve();

/** Settles once the view shows its newest content. */
let loading = Promise.resolve();

/** @type {Shell} */
const shell = { send, ask, visit, notify: signs.notify, dock: signs.dock };

/** @type {Record<string, (container: HTMLElement) => View<any> | Promise<View<any>>>} */
const VIEWS = {
  blocks: (container) => createBlocksView(container, shell),
  frame: (container) => createFrameView(container, shell),
  pdf: async (container) => {
    const { createPdfView } = await import('./pdf/view.js');
    return createPdfView(container, {
      pdfjs: new URL('../pdfjs/', import.meta.url).href,
      send(/** @type {unknown} */ click) {
        // The clicked line may be printed on other pages too, such as the overlays of a slide.
        ignoresCursor = true;
        ask({ click });
      },
    });
  },
};

/**
 * Sends a request that the reader made, or says why the editor cannot receive it.
 * @param {Request} request
 */
function ask(request) {
  signs.notify(signs.obstacle());
  send(request);
}

/**
 * Asks the host to show another document of the project.
 * @param {string} path relative to the project's root, and encoded as in a URL
 * @param {string} hash
 */
function visit(path, hash) {
  ask({ visit: path, hash });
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
  if (update.status) current?.view.setStatus?.(update.status);
  if (update.page !== undefined) goToPage(update.page).catch(reportError);
  if (update.reveal) {
    const { target, flash, moved } = update.reveal;
    if (flash || moved) ignoresCursor = false;
    if (!ignoresCursor) loading.then(() => current?.view.reveal(target, flash)).catch(reportError);
  }
  if (update.visited) {
    link = update.visited;
    signs.notify(`${link.name} is open in Neovim.`, OPENING_MS);
  }
  if (update.notice) signs.notify(update.notice);
  if (update.gone && current) {
    history.replaceState(history.state, '', `../${current.id}/`);
    isReturning = false;
    signs.notify('That document is closed, and cannot be opened from here.');
  }
}

/** @param {string} label the argument of `:Preview page` */
async function goToPage(label) {
  ignoresCursor = true;
  await loading;
  if (!(await current?.view.goToPage?.(label))) send({ missingPage: label });
}

/** @param {NonNullable<Update['document']>} next */
function enter({ id, title, theme }) {
  if (current?.id !== id) clear();
  // The editor may have moved on from a linked file that has no page, so compare the names.
  followsLink = link?.name === title;
  if (id !== documentInAddress()) {
    navigated = followsLink;
    if (link) history.pushState(null, '', `../${id}/${navigated ? link.hash : ''}`);
    else history.replaceState(null, '', `../${id}/`);
    enterHistoryEntry();
  }
  ignoresCursor = isReturning = false;
  signs.notify('');
  link = undefined;
  document.title = title;
  setDefaultTheme(theme);
  signs.setStopped(false);
}

function rememberPlace() {
  if (current?.id === documentInAddress()) savePlaceOf(current);
}

/** @param {NonNullable<typeof current>} shown */
function savePlaceOf({ id, kind, view }) {
  savePlace(`${id}:${kind}`, view.place?.());
}

/**
 * Scrolls to where the reader left the current history entry, or else to the address's fragment. A
 * link with no fragment leads to the top.
 */
function arrive() {
  if (!current) return;
  const { id, kind, view } = current;
  const left = navigated && placeInEntry(`${id}:${kind}`);
  const hash = navigated ? location.hash : '';
  const earlier = left || (!hash && !followsLink && lastPlace(`${id}:${kind}`));
  if (earlier) view.restore?.(earlier.place);
  else if (hash) view.showFragment?.(hash, followsLink);
  // A link to a line moves the cursor to that line, so the page may follow the cursor.
  ignoresCursor = Boolean(left || ((hash || followsLink) && view.showFragment && !linesIn(hash)));
  navigated = followsLink = false;
}

function clear() {
  rememberPlace();
  current?.view.destroy();
  current?.container.remove();
  current = undefined;
  scrollTo({ top: 0, behavior: 'instant' });
}

/**
 * @param {string} kind
 * @param {unknown} content
 */
async function show(kind, content) {
  const isNew = current?.kind !== kind;
  if (isNew) {
    clear();
    const id = documentInAddress();
    const container = element('div', `pv-view pv-${kind}`);
    container.dataset.document = id;
    document.body.prepend(container);
    current = { id, kind, container, view: await VIEWS[kind](container) };
  }
  // Benchmarks listen for this event to measure when an update has been applied.
  loading = Promise.resolve(current?.view.load(content))
    .then(() => void document.dispatchEvent(new Event('preview:patched')))
    .catch(reportError);
  if (isNew) arrive();
}

// This event also fires after a click on a link within the document. The new entry then has no
// state, and the browser may have scrolled already, so the old place was saved at the click.
addEventListener('popstate', ({ state }) => {
  if (current && state?.entry && !isReturning) savePlaceOf(current);
  enterHistoryEntry();
  link = undefined;
  navigated = true;
  if (current?.id === documentInAddress() && !isReturning) return arrive();
  isReturning = true;
  if (!signs.isConnected()) signs.notify(signs.obstacle());
  send({ back: documentInAddress() });
});
addEventListener('click', (event) => {
  if (/** @type {Element} */ (event.target).closest('a')) rememberPlace();
});
addEventListener('pagehide', rememberPlace);
document.head.append(userCss);
signs.dock.append(themeButton());
