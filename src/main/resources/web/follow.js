// Scrolls to the editor's cursor, and marks its place in the margin.

/** @import {Blocks} from './blocks.js' */
import { element } from './dom.js';
import { extentOf } from './lines.js';
import { showInTabs } from './tabs.js';

/** The page stays still while the cursor is between these fractions of the window's height. */
const HIGHEST = 0.12;
const LOWEST = 0.8;
const RESTING = 0.33;

/** The cursor can arrive before its text, or before the diagrams above it have their size. */
const SETTLE_MS = 1500;

/**
 * @param {HTMLElement} container
 * @param {Blocks} blocks
 * @param {AbortSignal} signal
 */
export function createFollower(container, blocks, signal) {
  const marker = element('div', 'pv-marker');
  let line = -1;
  let settlesAt = 0;
  let lastAim = -1;

  /** @param {boolean} mayScroll */
  function place(mayScroll) {
    const found = line < 0 ? undefined : blocks.at(line);
    marker.hidden = !found;
    if (!found) return;
    if (mayScroll) showInTabs(found.element);
    const { top, bottom } = extentOf(found.element, line - found.line);
    marker.style.translate = `0 ${top + scrollY}px`;
    marker.style.height = `${bottom - top}px`;
    const [highest, lowest] = [innerHeight * HIGHEST, innerHeight * LOWEST];
    // The cursor may be anywhere in a tall diagram or formula, so the reader's part of it stays.
    const isTall = bottom - top > lowest - highest;
    const hasLeft = isTall ? bottom < innerHeight * RESTING : top < highest;
    if (mayScroll && (hasLeft || top > lowest)) {
      const distance = top - innerHeight * RESTING;
      const glide = Math.abs(distance) < innerHeight * 2 && !document.hidden;
      lastAim = scrollY + distance;
      scrollTo({ top: lastAim, behavior: glide ? 'auto' : 'instant' });
    } else if (mayScroll && lastAim >= 0) {
      // An earlier glide may still be carrying the page away.
      scrollTo({ top: scrollY, behavior: 'instant' });
      lastAim = -1;
    }
  }

  for (const type of ['wheel', 'pointerdown', 'keydown']) {
    addEventListener(type, () => (settlesAt = 0), { signal, passive: true });
  }
  addEventListener('scrollend', () => (lastAim = -1), { signal });
  addEventListener('resize', () => place(false), { signal });
  marker.hidden = true;
  container.append(marker);

  return {
    /**
     * @param {number} cursor
     * @param {boolean} flash
     */
    reveal(cursor, flash) {
      line = cursor;
      settlesAt = performance.now() + SETTLE_MS;
      place(true);
      if (flash) {
        marker.animate({ '--flash': [1, 1, 0] }, 1400);
      }
    },
    /** The page's content has changed. */
    refresh: () => place(performance.now() < settlesAt),
  };
}
