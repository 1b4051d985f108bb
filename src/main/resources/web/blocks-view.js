// The view for content that arrives as blocks of HTML: Markdown, diagrams and pictures.

/** @import {Patch, Shell, View} from './protocol.js' */
import { describeMissing, findAnchor, linesIn, uncover } from './anchors.js';
import { Blocks } from './blocks.js';
import { enableCopy } from './copy.js';
import { asksForSource, coalesced, element } from './dom.js';
import { createFollower } from './follow.js';
import { keepLegible } from './legible.js';
import { lineAt } from './lines.js';
import { createOutline } from './outline.js';
import { createPosition } from './position.js';
import { enableTabs } from './tabs.js';
import { adaptPictures } from './theme.js';
import { brokenWidgets, drawQueued, isDrawing } from './widgets.js';
import { enableZoom } from './zoom.js';

/** Matches linked files that open in the browser, which shows them better than the editor does. */
const MEDIA = /\.(pdf|png|jpe?g|gif|webp|avif|mp[34]|webm|ogg|wav|zip|gz|docx|xlsx|pptx)$/i;

/** Matches the encoded path of a file that is hidden or outside the project. */
const WITHHELD = /(^|\/|%2F)\./;

const HEADING = /<h[1-4] /;

/**
 * @param {HTMLElement} container
 * @param {Shell} shell
 * @returns {View<Patch>}
 */
export function createBlocksView(container, { send, ask, visit, notify, dock }) {
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const root = element('main', 'markdown-body');
  const blocks = new Blocks(root);
  const follower = createFollower(container, blocks, signal);
  const position = createPosition(blocks, signal);
  const outline = createOutline(container, root, dock, signal);
  const copier = enableCopy(container, root);
  let reported = '';
  let headingsChanged = false;
  /** The line to which a link moved the cursor. The page shows it already, and does not scroll. */
  let linkedLine = -1;

  /** Does the work that can wait until an edit has been painted. */
  const afterPaint = coalesced(60, () => {
    if (signal.aborted) return;
    if (headingsChanged) outline.refresh();
    // A heading's text changes when its formula is drawn, so refresh again after the drawing.
    headingsChanged &&= isDrawing();
    position.refresh();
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
      ask({ click: { line: line + lineAt(marked, event.clientX, event.clientY) } });
    }
  }

  /** @param {MouseEvent} event */
  function followLink(event) {
    const link = /** @type {Element} */ (event.target).closest('a:not([download])');
    if (!link || event.defaultPrevented) return;
    const href = link.getAttribute('href') ?? link.getAttribute('xlink:href');
    if (href?.startsWith('#')) {
      // The browser adds a history entry, and main.js then calls `showFragment`. A link to the
      // fragment that is already in the address adds no entry.
      const isKnown = findAnchor(href) || linesIn(href);
      if (isKnown && new URL(href, location.href).href !== location.href) return;
      event.preventDefault();
      showFragment(href, false);
    } else if (href) {
      event.preventDefault();
      if (URL.canParse(href, location.href)) openLink(link, new URL(href, location.href));
      else notify(`${href} is not a valid address.`);
    } else if (!link.matches('[name], [id]')) {
      notify('This link is not opened, since it leads to no web page, mail address or file.');
    }
  }

  /**
   * @param {Element} link
   * @param {URL} url
   */
  function openLink(link, url) {
    const files = `${location.pathname}file/`;
    const path = url.pathname.slice(files.length);
    const isLocal = url.href.startsWith(location.origin + files);
    // A link to a file that is not served goes to the host too, which answers with the reason.
    const isServed = !link.matches('.missing') && !WITHHELD.test(path);
    if (isLocal && !(MEDIA.test(path) && isServed)) visit(path, url.hash);
    else open(url, '_blank', 'noopener');
  }

  /**
   * @param {string} hash
   * @param {boolean} movesCursor
   */
  function showFragment(hash, movesCursor) {
    const [anchor, lines] = [findAnchor(hash), linesIn(hash)];
    if (anchor) {
      follower.release();
      uncover(anchor);
      position.hold(anchor);
      linkedLine = (movesCursor ? blocks.lineOf(anchor) : undefined) ?? -1;
      if (linkedLine >= 0) send({ click: { line: linkedLine } });
    } else if (lines) {
      position.release();
      follower.revealLines(lines);
    } else {
      notify(describeMissing(hash));
    }
  }

  root.addEventListener('click', (event) => asksForSource(event) && jump(event));
  container.addEventListener('click', followLink);
  root.addEventListener('load', afterPaint, true);
  document.addEventListener('preview:drawn', afterPaint, { signal });
  keepLegible(root, signal);
  enableTabs(root);
  enableZoom(root, signal);
  container.append(root);

  return {
    load(patch) {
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
      afterPaint();
    },
    reveal({ line }, flash) {
      if (line === linkedLine && !flash) return;
      linkedLine = -1;
      position.release();
      follower.reveal(line, flash);
    },
    place: position.read,
    restore(place) {
      follower.release();
      position.restore(place);
    },
    showFragment,
    destroy: () => lifetime.abort(),
  };
}
