// Updates a live element by applying the difference between its old and its new HTML. Unchanged
// parts keep their state: drawn formulas, loaded images, or a <details> that the reader opened.

import { draw, drawWithin, isWidget, kindOf } from './widgets.js';

/**
 * Returns a copy of a parsed, inert node for use in the page, and queues the copy's formulas, code
 * blocks and diagrams for drawing.
 * @template {Node} T
 * @param {T} inert
 */
export function instantiate(inert) {
  const live = document.importNode(inert, true);
  if (live instanceof Element) drawWithin(live);
  return live;
}

/**
 * @param {Node} a
 * @param {Node} b
 */
export function isSameKind(a, b) {
  if (a.nodeName !== b.nodeName) return false;
  if (!(a instanceof Element && b instanceof Element)) return true;
  if (isWidget(a) || isWidget(b)) return kindOf(a) === kindOf(b);
  return a.getAttribute('class') === b.getAttribute('class');
}

/**
 * Updates `live` to match `next`.
 * @param {Node} live
 * @param {Node} old the inert node that `live` was created from
 * @param {Node} next the new inert node, for which `isSameKind(old, next)` must hold
 */
export function morph(live, old, next) {
  if (old.isEqualNode(next)) return;
  if (!(live instanceof Element && old instanceof Element && next instanceof Element)) {
    live.nodeValue = next.nodeValue;
    return;
  }
  morphAttributes(live, old, next);
  if (!isWidget(next)) morphChildren(live, [...old.childNodes], [...next.childNodes]);
  else if (contentOf(old) !== contentOf(next)) draw(live, next);
}

/** @param {Element} widget */
function contentOf(widget) {
  return widget.innerHTML + widget.getAttribute('data-undrawn');
}

/**
 * @param {Element} live
 * @param {Element} old
 * @param {Element} next
 */
function morphAttributes(live, old, next) {
  for (const name of old.getAttributeNames()) {
    if (!next.hasAttribute(name)) live.removeAttribute(name);
  }
  for (const { name, value } of next.attributes) {
    if (old.getAttribute(name) !== value) live.setAttribute(name, value);
  }
}

/**
 * @param {Element} parent
 * @param {Node[]} old
 * @param {Node[]} next
 */
function morphChildren(parent, old, next) {
  const live = [...parent.childNodes];
  if (live.length !== old.length) {
    // Something else, such as the browser's translator, changed the children, so replace them all.
    parent.replaceChildren(...next.map(instantiate));
    return;
  }
  const shorter = Math.min(old.length, next.length);
  let head = 0;
  for (; head < shorter && looksAlike(old[head], next[head]); head++) {
    morph(live[head], old[head], next[head]);
  }
  let oldEnd = old.length;
  let nextEnd = next.length;
  while (Math.min(oldEnd, nextEnd) > head && looksAlike(old[oldEnd - 1], next[nextEnd - 1])) {
    morph(live[--oldEnd], old[oldEnd], next[--nextEnd]);
  }
  let cursor = head;
  for (const node of next.slice(head, nextEnd)) {
    if (cursor < oldEnd && isSameKind(old[cursor], node)) morph(live[cursor], old[cursor++], node);
    else parent.insertBefore(instantiate(node), live[cursor] ?? null);
  }
  for (const node of live.slice(cursor, oldEnd)) node.remove();
}

/**
 * Whether two nodes have the same kind and text. Attributes are ignored, since the line numbers in
 * them shift when a line is added above.
 * @param {Node} a
 * @param {Node} b
 */
function looksAlike(a, b) {
  return isSameKind(a, b) && a.textContent === b.textContent;
}
