// Runs inside the iframe that shows an HTML document, before the document's own scripts. It reports
// scrolling and clicks to frame-view.js, over a message port that those scripts cannot reach.
// Clicks that a script makes are not reported.

(() => {
  const BLOCKS = 'h1, h2, h3, h4, h5, h6, p, li, dt, dd, tr, pre, figcaption, summary';
  const MARK = 'data-preview-line';
  const DOCUMENTS = /\.(md|markdown|qmd|ipynb|rst|org|adoc|asciidoc|tex|typ|puml|pu|mmd)$/i;

  /**
   * The longest wait for slow stylesheets or images before the frame reports that it has loaded.
   */
  const LOAD_MS = 500;

  document.currentScript?.remove();
  if (parent === window) return;
  const { port1, port2 } = new MessageChannel();
  const post = port1.postMessage.bind(port1);
  parent.postMessage('agent', '*', [port2]);

  // Supply in-memory storage. In a sandbox, access to storage throws, which stops many scripts.
  for (const name of ['localStorage', 'sessionStorage']) {
    const items = new Map();
    const value = {
      getItem: (/** @type {string} */ key) => items.get(key) ?? null,
      setItem: (/** @type {string} */ key, /** @type {unknown} */ v) => void items.set(key, `${v}`),
      removeItem: (/** @type {string} */ key) => void items.delete(key),
      clear: () => items.clear(),
    };
    Object.defineProperty(window, name, { value });
  }

  const folds = () => [...document.querySelectorAll('details')];
  const wordsOf = (/** @type {string | null} */ text) =>
    text?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

  /**
   * Returns the nearest ancestor of a block that scrolls separately, such as a book's text beside
   * its menu.
   * @param {Element} block
   * @returns {Element | undefined}
   */
  function paneOf({ parentElement: outer }) {
    if (!outer || outer === document.documentElement) return undefined;
    const overflows = outer.scrollHeight > outer.clientHeight;
    return overflows && /auto|scroll/.test(getComputedStyle(outer).overflowY) ? outer : paneOf(outer);
  }

  /** @param {Element} block */
  function depthOf(block) {
    const pane = paneOf(block);
    const above = pane ? pane.scrollTop - pane.getBoundingClientRect().top : scrollY;
    const { scrollHeight } = pane ?? document.documentElement;
    return (block.getBoundingClientRect().top + above) / scrollHeight;
  }

  /**
   * Whether each <details> that the reader toggled is open, by index.
   * @type {Record<number, boolean>}
   */
  let toggled = {};
  /**
   * The scroll position of each scrolled pane, keyed by a selector and an index.
   * @type {Record<string, ScrollToOptions>}
   */
  let panes = {};
  const report = () => post({ state: { left: scrollX, top: scrollY, toggled, panes } });

  /**
   * Whether the frame has a size yet. Chromium may give a sandboxed frame its size only after
   * loading. Until then every line wraps, so any scroll, including one to a link's anchor, ends up
   * at the wrong place.
   */
  const hasSize = () => innerWidth > 0 && innerHeight > 0;
  let loadedWithNoSize = false;

  /** @param {Event} event */
  function noteScroll({ target }) {
    if (target instanceof Element) {
      const selector = target.id ? `#${CSS.escape(target.id)}` : CSS.escape(target.localName);
      const index = [...document.querySelectorAll(selector)].indexOf(target);
      panes[JSON.stringify([selector, index])] = { left: target.scrollLeft, top: target.scrollTop };
    }
    report();
  }

  /**
   * @param {{left: number, top: number, toggled: typeof toggled, panes: typeof panes} | null} state
   */
  function restore(state) {
    if (state) {
      ({ toggled, panes } = state);
      folds().forEach((fold, index) => (fold.open = toggled[index] ?? fold.open));
      scrollTo({ left: state.left, top: state.top, behavior: 'instant' });
      for (const [key, place] of Object.entries(panes)) {
        const [selector, index] = JSON.parse(key);
        document.querySelectorAll(selector)[index]?.scrollTo({ ...place, behavior: 'instant' });
      }
    } else if (loadedWithNoSize) {
      document.querySelector(':target')?.scrollIntoView({ behavior: 'instant' });
    }
    // Report that the position is restored only after the browser has painted. A hidden tab never
    // paints, so a timer is the fallback.
    const done = () => {
      post({ restored: true });
      // Report the position, since a link's anchor may have scrolled before the parent listened.
      if (!state) report();
    };
    requestAnimationFrame(() => requestAnimationFrame(done));
    setTimeout(done, 100);
  }

  /** @param {number} line */
  function findLine(line) {
    const marked = [...document.querySelectorAll(`[${MARK}]`)];
    const above = marked.filter((block) => Number(block.getAttribute(MARK)) <= line);
    return above.findLast((block) => block.getClientRects().length > 0) ?? document.body;
  }

  /**
   * Returns the block that best matches some words from the source: it has most of `words` and few
   * other words, and lies about the fraction `depth` of the way through the document.
   * @param {{words: string[], depth: number}} target
   */
  function findWords({ words, depth }) {
    const wanted = new Set(words);
    let best;
    let bestScore = wanted.size / 2 - 0.5;
    for (const block of document.querySelectorAll(BLOCKS)) {
      const own = new Set(wordsOf(block.textContent));
      const shared = [...wanted].filter((word) => own.has(word)).length;
      if (shared === 0 || shared + 1 < bestScore || block.closest('nav, #toc')) continue;
      const score = shared + shared / own.size - Math.abs(depth - depthOf(block)) / 2;
      if (score > bestScore) [best, bestScore] = [block, score];
    }
    return best;
  }

  /**
   * @param {any} target
   * @param {boolean} flash
   */
  function reveal(target, flash) {
    const block = target.words ? findWords(target) : findLine(target.line);
    if (!block) return;
    for (const pane of [paneOf(block), undefined]) {
      const top = block.getBoundingClientRect().top - (pane?.getBoundingClientRect().top ?? 0);
      const height = pane?.clientHeight ?? innerHeight;
      if (top < height * 0.05 || top > height * 0.8) {
        (pane ?? window).scrollBy({ top: top - height / 3, behavior: 'instant' });
      }
    }
    if (flash) block.animate({ backgroundColor: ['#4c8dff55', '#4c8dff55', '#4c8dff00'] }, 1400);
  }

  /**
   * @param {MouseEvent} event
   * @param {Element} target
   */
  function describe(event, target) {
    const marked = target.closest(`[${MARK}]`);
    if (marked) return { line: Number(marked.getAttribute(MARK)) };
    const block = target.closest(BLOCKS) ?? target;
    const caret = document.caretPositionFromPoint?.(event.clientX, event.clientY);
    const text = caret?.offsetNode.nodeValue ?? '';
    const start = text.slice(0, caret?.offset).search(/[\p{L}\p{N}]*$/u);
    const word = wordsOf(text.slice(start))[0] ?? '';
    return { text: block.textContent?.slice(0, 3000), word, depth: depthOf(block) };
  }

  /**
   * Whether a link within the document has no target. That is unknown if the document has scripts,
   * which may give any fragment a meaning.
   * @param {string} fragment without its `#`
   */
  function leadsNowhere(fragment) {
    const names = [...document.querySelectorAll('[id], a[name]')].flatMap((target) => [
      target.id,
      target.getAttribute('name'),
    ]);
    const isFound = names.some((name) => name && new URL(`#${name}`, location.href).hash === `#${fragment}`);
    return document.scripts.length === 0 && !isFound && !/^(top)?$/i.test(fragment);
  }

  /** @param {MouseEvent} event */
  function click(event) {
    const { target } = event;
    if (!event.isTrusted || !(target instanceof Element)) return;
    const link = target.closest('a[href]');
    const fold = target.closest('summary')?.parentElement;
    if (navigator.platform.startsWith('Mac') ? event.metaKey : event.ctrlKey) {
      event.preventDefault();
      post({ click: describe(event, target) });
    } else if (link instanceof HTMLAnchorElement && link.host !== location.host) {
      if (link.protocol.startsWith('http')) link.target ||= '_blank';
    } else if (link instanceof HTMLAnchorElement && link.pathname !== location.pathname) {
      const isSource = link.hasAttribute(MARK) && /\.(html?|svg)$/i.test(link.pathname);
      if (isSource || /^#L\d/.test(link.hash) || DOCUMENTS.test(link.pathname)) {
        event.preventDefault();
        post({ visit: link.pathname.split('/').slice(2).join('/'), hash: link.hash });
      } else if (/\.pdf$/i.test(link.pathname)) {
        link.target ||= '_blank';
      }
    } else if (link instanceof HTMLAnchorElement && leadsNowhere(link.hash.slice(1))) {
      post({ missing: link.hash });
    } else if (fold instanceof HTMLDetailsElement) {
      toggled[folds().indexOf(fold)] = !fold.open;
      report();
    }
  }

  // Capture the `data` getter before the document's scripts run. A getter that they patched would
  // receive the event, and with it the private port.
  const dataOf = Function.prototype.call.bind(
    /** @type {Function} */ (Object.getOwnPropertyDescriptor(MessageEvent.prototype, 'data')?.get),
  );

  /** The messages that wait for the frame to have a size. @type {any[]} */
  const waiting = [];
  function handleWaiting() {
    while (waiting.length > 0 && hasSize()) {
      const message = waiting.shift();
      if (message.target) reveal(message.target, message.flash);
      else restore(message.restore);
    }
  }
  port1.onmessage = (event) => {
    waiting.push(dataOf(event));
    handleWaiting();
  };
  addEventListener('resize', handleWaiting);

  let announced = false;
  const announce = () => {
    if (!announced) post({ loaded: true });
    announced = true;
  };
  addEventListener('load', announce);
  addEventListener('DOMContentLoaded', () => {
    loadedWithNoSize = !hasSize();
    setTimeout(announce, LOAD_MS);
  });
  addEventListener('scroll', noteScroll, { passive: true, capture: true });
  addEventListener('click', click, true);
  addEventListener('keydown', (event) => {
    // Print from inside the iframe, since the browser's own print command would print only the
    // visible part of it.
    if (event.key === 'p' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      print();
    }
  });
})();
