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
  /** The lines that a link named. All are marked while the cursor is on the first. */
  let linked = { first: -1, last: -1 };

  /** @param {boolean} mayScroll */
  function place(mayScroll) {
    const found = line < 0 ? undefined : blocks.at(line);
    marker.hidden = !found;
    if (!found) return;
    if (mayScroll) showInTabs(found.element);
    const { top, bottom } = extentOf(found.element, line - found.line);
    const isLinked = line === linked.first;
    const last = isLinked && blocks.at(linked.last);
    const end = last ? extentOf(last.element, linked.last - last.line).bottom : bottom;
    marker.classList.toggle('pv-linked', isLinked);
    marker.style.translate = `0 ${top + scrollY}px`;
    marker.style.height = `${end - top}px`;
    if (!mayScroll) return;
    const height = innerHeight - (parseFloat(document.body.style.getPropertyValue('--covered')) || 0);
    const [highest, lowest] = [height * HIGHEST, height * LOWEST];
    // The cursor may be anywhere in a tall diagram or formula, so do not scroll back to its top.
    const isTall = bottom - top > lowest - highest;
    const hasLeft = isTall ? bottom < height * RESTING : top < highest;
    if (hasLeft || top > lowest) {
      const distance = top - height * RESTING;
      const smooth = Math.abs(distance) < innerHeight * 2 && !document.hidden;
      scrollTarget = scrollY + distance;
      scrollTo({ top: scrollTarget, behavior: smooth ? 'auto' : 'instant' });
    } else if (scrollTarget >= 0) {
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
    /** @param {{first: number, last: number}} lines the lines that a link names */
    revealLines(lines) {
      linked = lines;
      this.reveal(lines.first, false);
    },
    /** Stops scrolling to the cursor, until it is revealed again. */
    release: () => void (settlesAt = 0),
    /** Places the marker again after the page's content has changed. */
    refresh: () => place(performance.now() < settlesAt),
  };
}
