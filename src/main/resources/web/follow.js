// Scrolls to the line of the editor's cursor, and marks that line in the margin.

/** @import {Blocks} from './blocks.js' */
import { element } from './dom.js';
import { extentOf } from './lines.js';
import { showInTabs } from './tabs.js';

/** The page does not scroll while the cursor is between these fractions of the window's height. */
const HIGHEST = 0.12;
const LOWEST = 0.8;
const RESTING = 0.33;

/**
 * How long the page keeps following the cursor's line after the cursor moved. The cursor can arrive
 * before its text does, or before the diagrams above it have their final size.
 */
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
  let scrollTarget = -1;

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
    // The cursor may be anywhere in a tall diagram or formula, so do not scroll back to its top.
    const isTall = bottom - top > lowest - highest;
    const hasLeft = isTall ? bottom < innerHeight * RESTING : top < highest;
    if (mayScroll && (hasLeft || top > lowest)) {
      const distance = top - innerHeight * RESTING;
      const smooth = Math.abs(distance) < innerHeight * 2 && !document.hidden;
      scrollTarget = scrollY + distance;
      scrollTo({ top: scrollTarget, behavior: smooth ? 'auto' : 'instant' });
    } else if (mayScroll && scrollTarget >= 0) {
      // Stop an earlier smooth scroll, which could still move the cursor's line out of view.
      scrollTo({ top: scrollY, behavior: 'instant' });
      scrollTarget = -1;
    }
  }

  for (const type of ['wheel', 'pointerdown', 'keydown']) {
    addEventListener(type, () => (settlesAt = 0), { signal, passive: true });
  }
  addEventListener('scrollend', () => (scrollTarget = -1), { signal });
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
    /** Places the marker again after the page's content has changed. */
    refresh: () => place(performance.now() < settlesAt),
  };
}
