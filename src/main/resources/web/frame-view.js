// The view for an HTML document. Each new version loads in a new frame behind the visible frame,
// copies its scroll position, and only then replaces it.

/** @import {Request, View} from './protocol.js' */
import { element } from './dom.js';

/**
 * The frame's sandbox flags. The server also sends them in a header, so that they apply when the
 * document is opened outside this frame.
 */
const SANDBOX =
  'allow-scripts allow-forms allow-modals allow-downloads allow-popups ' +
  'allow-popups-to-escape-sandbox';

/** After this long, a document that has not finished loading is shown anyway. */
const LOAD_TIMEOUT_MS = 3000;

/**
 * Each document's scroll positions and opened sections, in a form that only frame-agent.js reads.
 */
const states = new Map();

/** @typedef {{frame: HTMLIFrameElement, port?: MessagePort}} Version */

/**
 * @param {HTMLElement} container
 * @param {object} shell
 * @param {(request: Request) => void} shell.send
 * @param {(path: string, hash: string) => void} shell.visit
 * @returns {View<string>}
 */
export function createFrameView(container, { send, visit }) {
  const lifetime = new AbortController();
  const id = container.dataset.document;
  /** @type {Version | undefined} */
  let shown;
  let arrivedAt = -Infinity;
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
   * frame-agent.js, which runs before any script of the document. All later messages from that
   * iframe to this window are ignored.
   * @param {MessageEvent} event
   */
  function acceptPort({ source, ports }) {
    const frame = [...container.querySelectorAll('iframe')].find((own) => own.contentWindow === source);
    if (!frame) return;
    if (ports[0]) awaited.get(frame)?.(ports[0]);
    awaited.delete(frame);
  }
  addEventListener('message', acceptPort, { signal: lifetime.signal });

  /** @param {string} url */
  async function swapTo(url) {
    if (url !== newest || lifetime.signal.aborted) return;
    /** @type {Version} */
    const next = { frame: element('iframe', '') };
    next.frame.setAttribute('sandbox', SANDBOX);
    next.frame.title = document.title;
    const anchor = shown ? '' : location.hash;
    if (anchor) states.delete(id);
    next.frame.src = url + anchor;
    await new Promise((resolve) => {
      awaited.set(next.frame, (port) => {
        next.port = port;
        port.onmessage = ({ data }) => {
          if (data.loaded) port.postMessage({ restore: states.get(id) ?? null });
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
    if (anchor) arrivedAt = performance.now();
    if (document.hasFocus()) next.frame.focus();
  }

  /** @param {{state?: unknown, click?: unknown, visit?: string, hash?: string}} message */
  function relay(message) {
    if (message.state) states.set(id, message.state);
    else if (message.click) send({ click: message.click });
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
    reveal(target, flash) {
      // Following a link also moves the editor's cursor. So for a second after arriving at a link's
      // anchor, do not scroll to the cursor unless the user asked for that.
      if (flash || performance.now() - arrivedAt > 1000) shown?.port?.postMessage({ target, flash });
    },
    destroy: () => lifetime.abort(),
  };
}
