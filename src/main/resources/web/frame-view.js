// The view for an HTML document. Each new version loads in a new frame behind the visible frame,
// copies its scroll position, and only then replaces it.

/** @import {Shell, View} from './protocol.js' */
import { describeMissing } from './anchors.js';
import { element } from './dom.js';
import { isDark } from './theme.js';

/**
 * The frame's sandbox flags. The server also sends them in a header, so that they apply when the
 * document is opened outside this frame.
 */
const SANDBOX =
  'allow-scripts allow-forms allow-modals allow-downloads allow-popups ' +
  'allow-popups-to-escape-sandbox';

/** After this long, a document that has not finished loading is shown anyway. */
const LOAD_TIMEOUT_MS = 3000;

/** @typedef {{frame: HTMLIFrameElement, port?: MessagePort}} Version */

/**
 * @param {HTMLElement} container
 * @param {Shell} shell
 * @returns {View<string>}
 */
export function createFrameView(container, { ask, visit, notify }) {
  const lifetime = new AbortController();
  /**
   * The scroll positions and opened sections, in a form that only frame-agent.js reads.
   * @type {unknown}
   */
  let state = null;
  /** The fragment at which the first version opens. */
  let fragment = '';
  /** @type {Version | undefined} */
  let shown;
  let newest = '';
  let queue = Promise.resolve();

  /**
   * For each iframe, the callback that receives the message port from frame-agent.js, which runs
   * inside it. A slow document's port arrives when the iframe is already visible.
   * @type {WeakMap<HTMLIFrameElement, (port: MessagePort) => void>}
   */
  const awaited = new WeakMap();

  /**
   * Takes the message port from an iframe's first message. That message must be from
   * frame-agent.js, which runs before any script of the document. No later port from that iframe
   * is accepted.
   * @param {MessageEvent} event
   */
  function acceptPort({ source, ports }) {
    const frame = [...container.querySelectorAll('iframe')].find((own) => own.contentWindow === source);
    if (!frame) return;
    if (ports[0]) awaited.get(frame)?.(ports[0]);
    awaited.delete(frame);
  }
  addEventListener('message', acceptPort, { signal: lifetime.signal });

  /** Tells frame-theme.js, which runs inside an iframe, the page's theme. */
  function tellTheme() {
    for (const frame of container.querySelectorAll('iframe')) {
      frame.contentWindow?.postMessage({ isDark: isDark() }, '*');
    }
  }
  addEventListener('message', ({ data }) => data === 'theme' && tellTheme(), { signal: lifetime.signal });
  document.addEventListener('preview:theme', tellTheme, { signal: lifetime.signal });

  /** @param {string} url */
  async function swapTo(url) {
    if (url !== newest || lifetime.signal.aborted) return;
    /** @type {Version} */
    const next = { frame: element('iframe', '') };
    next.frame.setAttribute('sandbox', SANDBOX);
    next.frame.title = document.title;
    next.frame.src = url + (shown ? '' : fragment);
    await new Promise((resolve) => {
      awaited.set(next.frame, (port) => {
        next.port = port;
        port.onmessage = ({ data }) => {
          if (data.loaded) port.postMessage({ restore: state });
          else if (data.restored) resolve(undefined);
          else if (next === shown) relay(data);
        };
      });
      setTimeout(resolve, LOAD_TIMEOUT_MS);
      container.prepend(next.frame);
    });
    shown?.port?.close();
    shown?.frame.remove();
    shown = next;
    if (document.hasFocus()) next.frame.focus();
  }

  /** @param {{state?: unknown, click?: unknown, visit?: string, hash?: string, missing?: string}} message */
  function relay(message) {
    if (message.state) state = message.state;
    else if (message.click) ask({ click: message.click });
    else if (message.missing) notify(describeMissing(String(message.missing)));
    else if (message.visit) {
      visit(String(message.visit), String(message.hash).replace(/^[^#].*/s, ''));
    }
  }

  return {
    load(url) {
      // Make the URL unique, since a restarted host reuses version numbers.
      newest = url = `${url}-${performance.now()}`;
      return (queue = queue.then(() => swapTo(url)));
    },
    reveal: (target, flash) => shown?.port?.postMessage({ target, flash }),
    place: () => state,
    restore(place) {
      state = place;
      shown?.port?.postMessage({ restore: state });
    },
    showFragment: (hash) => void (fragment = hash),
    destroy: () => lifetime.abort(),
  };
}
