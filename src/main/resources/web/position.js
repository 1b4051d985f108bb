// Reads and restores the reader's position among the blocks of a document.

/** @import {Blocks} from './blocks.js' */

/**
 * A position that survives changes in the height of the content above it.
 * @typedef {object} Position
 * @property {number} index the index of the first block in the window, or -1 at the page's top
 * @property {number} top the distance of that block from the window's top
 */

/** The distance between the window's top and a link's target. */
const MARGIN = 24;

/** How long a restored position is held while pictures load and diagrams are drawn. */
const HOLD_MS = 10_000;

/**
 * @param {Blocks} blocks
 * @param {AbortSignal} signal
 */
export function createPosition(blocks, signal) {
  /** @type {{element: Element, top: number, until: number} | undefined} */
  let held;
  const release = () => void (held = undefined);

  /** Scrolls to the held position again, after the page's layout has changed. */
  function refresh() {
    if (!held?.element.isConnected || performance.now() > held.until) return;
    scrollBy({ top: held.element.getBoundingClientRect().top - held.top, behavior: 'instant' });
  }

  /** @param {Element} element */
  function hold(element, top = MARGIN) {
    held = { element, top, until: performance.now() + HOLD_MS };
    refresh();
  }

  for (const type of ['wheel', 'pointerdown', 'keydown']) {
    addEventListener(type, release, { signal, passive: true });
  }

  return {
    hold,
    refresh,
    release,
    /** @returns {Position} */
    read() {
      const elements = scrollY > 0 ? blocks.elements() : [];
      const index = elements.findIndex((block) => block.getBoundingClientRect().bottom > 0);
      return { index, top: elements[index]?.getBoundingClientRect().top ?? -scrollY };
    },
    /** @param {Position} position */
    restore({ index, top }) {
      hold(blocks.elements()[index] ?? document.documentElement, top);
    },
  };
}
