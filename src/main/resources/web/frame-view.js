// The view of an HTML document. Each version loads in a new frame beneath the one on show, takes
// over its scroll position, and only then replaces it.

/** @import {Request, View} from './protocol.js' */
import { element } from './dom.js';

/** The server sends the same as a header, which also holds outside this frame. */
const SANDBOX =
  'allow-scripts allow-forms allow-modals allow-downloads allow-popups ' +
  'allow-popups-to-escape-sandbox';

/** A document that never finishes loading is shown as it is. */
const PATIENCE_MS = 3000;

/** What the reader has scrolled and opened in each document; only the agent knows its shape. */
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
  const life = new AbortController();
  const id = container.dataset.document;
  /** @type {Version | undefined} */
  let shown;
  let arrivedAt = -Infinity;
  let newest = '';
  let turn = Promise.resolve();

  /**
   * What to do with each frame's port. That of a slow document comes when it is already on show.
   * @type {WeakMap<HTMLIFrameElement, (port: MessagePort) => void>}
   */
  const awaited = new WeakMap();

  /**
   * The agent runs before any script of the document, so the first port is the agent's. Whatever
   * else the document posts to this window is ignored.
   * @param {MessageEvent} event
   */
  function greet({ source, ports }) {
    const frame = [...container.querySelectorAll('iframe')].find((own) => own.contentWindow === source);
    if (!frame) return;
    if (ports[0]) awaited.get(frame)?.(ports[0]);
    awaited.delete(frame);
  }
  addEventListener('message', greet, { signal: life.signal });

  /** @param {string} url */
  async function swapTo(url) {
    if (url !== newest || life.signal.aborted) return;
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
      setTimeout(resolve, PATIENCE_MS);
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
      // A new host counts its versions from the start again.
      newest = url = `${url}-${performance.now()}`;
      return (turn = turn.then(() => swapTo(url)));
    },
    reveal(target, flash) {
      // Opening a linked document moves the cursor too, but the link's anchor was asked for.
      if (flash || performance.now() - arrivedAt > 1000) shown?.port?.postMessage({ target, flash });
    },
    destroy: () => life.abort(),
  };
}
