// The view for content that arrives as blocks of HTML: Markdown, diagrams and pictures.

/** @import {Patch, Request, View} from './protocol.js' */
import { enableAnchors, findAnchor } from './anchors.js';
import { Blocks } from './blocks.js';
import { enableCopy } from './copy.js';
import { asksForSource, coalesced, element } from './dom.js';
import { createFollower } from './follow.js';
import { lineAt } from './lines.js';
import { createOutline } from './outline.js';
import { enableTabs } from './tabs.js';
import { adaptPictures } from './theme.js';
import { brokenWidgets, drawQueued, isDrawing } from './widgets.js';
import { enableZoom } from './zoom.js';

/** Matches linked files that open in the browser, which shows them better than the editor does. */
const MEDIA = /\.(pdf|png|jpe?g|gif|webp|avif|mp[34]|webm|ogg|wav|zip|gz|docx|xlsx|pptx)$/i;

const HEADING = /<h[1-4] /;

/** The last scroll position of each document. @type {Map<string | undefined, number>} */
const scrollTops = new Map();

/**
 * @param {HTMLElement} container
 * @param {object} shell
 * @param {(request: Request) => void} shell.send
 * @param {(path: string, hash: string) => void} shell.visit
 * @param {HTMLElement} shell.dock
 * @returns {View<Patch>}
 */
export function createBlocksView(container, { send, visit, dock }) {
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const root = element('main', 'markdown-body');
  const blocks = new Blocks(root);
  const follower = createFollower(container, blocks, signal);
  const outline = createOutline(container, root, dock, signal);
  const copier = enableCopy(container, root);
  let reported = '';
  let headingsChanged = false;
  let arrivedAt = -Infinity;

  /** Does the work that can wait until an edit has been painted. */
  const afterPaint = coalesced(60, () => {
    if (signal.aborted) return;
    if (headingsChanged) outline.refresh();
    // A heading's text changes when its formula is drawn, so refresh again after the drawing.
    headingsChanged &&= isDrawing();
    follower.refresh();
    const broken = brokenWidgets().map(([widget, { line, message }]) => ({
      line: (blocks.lineOf(widget) ?? 0) + line,
      message,
    }));
    if (JSON.stringify(broken) !== reported) send({ broken });
    reported = JSON.stringify(broken);
  });

  /** @param {MouseEvent} event */
  function jump(event) {
    const target = /** @type {Element} */ (event.target);
    const line = blocks.lineOf(target);
    const marked = target.closest('[data-l]') ?? target;
    event.preventDefault();
    if (line !== undefined) {
      send({ click: { line: line + lineAt(marked, event.clientX, event.clientY) } });
    }
  }

  /** @param {MouseEvent} event */
  function followLink(event) {
    const link = /** @type {Element} */ (event.target).closest('a:not([download])');
    const href = link?.getAttribute('href') ?? link?.getAttribute('xlink:href');
    if (!href || href.startsWith('#')) return;
    event.preventDefault();
    const url = new URL(href, location.href);
    const files = `${location.origin}${location.pathname}file/`;
    if (url.href.startsWith(files) && !MEDIA.test(url.pathname)) {
      visit(url.pathname.slice(new URL(files).pathname.length), url.hash);
    } else {
      open(url, '_blank', 'noopener');
    }
  }

  function restoreScroll() {
    const anchor = findAnchor(location.hash);
    const top = anchor ? anchor.getBoundingClientRect().top + scrollY - 24 : undefined;
    scrollTo({ top: top ?? scrollTops.get(container.dataset.document) ?? 0, behavior: 'instant' });
    if (anchor) arrivedAt = performance.now();
  }

  root.addEventListener('click', (event) => (asksForSource(event) ? jump : followLink)(event));
  root.addEventListener('load', afterPaint, true);
  document.addEventListener('preview:drawn', afterPaint, { signal });
  enableAnchors(root);
  enableTabs(root);
  enableZoom(root, signal);
  container.append(root);

  return {
    load(patch) {
      const isFirst = !root.dataset.layout;
      if (root.dataset.layout !== patch.layout) {
        container.dataset.layout = root.dataset.layout = patch.layout;
      }
      // A patch that replaces the whole content may come from a new host, which must be told again
      // which formulas and diagrams could not be drawn.
      if (patch.fresh) reported = '';
      const changed = blocks.apply(patch);
      if (changed.some((html) => HEADING.test(html))) headingsChanged = true;
      if (changed.some((html) => html.includes('<source'))) adaptPictures();
      drawQueued();
      copier.hide();
      if (isFirst) restoreScroll();
      afterPaint();
    },
    reveal({ line }, flash) {
      // Following a link also moves the editor's cursor. So for a second after arriving at a link's
      // anchor, do not scroll to the cursor unless the user asked for that.
      if (flash || performance.now() - arrivedAt > 1000) follower.reveal(line, flash);
    },
    destroy() {
      scrollTops.set(container.dataset.document, scrollY);
      lifetime.abort();
    },
  };
}
