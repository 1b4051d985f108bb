// Wraps the blocks of a long document in group elements, so that after an edit the browser lays out
// and paints one group and only shifts the others. A short document's blocks stay direct children
// of the root.

import { element } from './dom.js';

const SIZE = 50;

/**
 * Blocks with a top margin. They should not start a group, where that margin would not collapse
 * with the previous block's margin.
 */
const SPACED = 'h1, h2, h3, h4, h5, h6, hr, figure, [id="fn:1"]';

/** The group elements. A class name cannot identify them, since a document may use any class. */
const groups = new WeakSet();

/** @param {Element | null} child a child of the root */
const isGroup = (child) => child !== null && groups.has(child);

/** @param {Element} parent */
const isFull = (parent) => parent.childElementCount > 2 * SIZE;

/** @param {Element} parent */
const hasRoom = (parent) => parent.childElementCount < 2 * SIZE;

/**
 * Moves a block directly after `previous`, or to the start if there is no `previous`. A block that
 * is already in place is not touched.
 * @param {Element} root
 * @param {Element} block
 * @param {Element | undefined} previous
 */
export function place(root, block, previous) {
  if (blockAfter(root, previous) === block) return;
  if (previous) previous.after(block);
  else (isGroup(root.firstElementChild) ? root.children[0] : root).prepend(block);
}

/**
 * @param {Element} root
 * @param {Element | undefined} previous
 */
function blockAfter(root, previous) {
  let next = previous ? previous.nextElementSibling : root.firstElementChild;
  if (!next && previous && previous.parentElement !== root) {
    next = previous.parentElement?.nextElementSibling ?? null;
  }
  while (next && isGroup(next)) next = next.firstElementChild ?? next.nextElementSibling;
  return next;
}

/**
 * Splits the root or any group that has too many blocks, and removes empty groups.
 * @param {Element} root
 */
export function regroup(root) {
  if (!isGroup(root.firstElementChild)) {
    if (!isFull(root)) return;
    root.append(...groupsOf([...root.children]));
  }
  for (const group of [...root.children]) {
    if (isFull(group)) group.after(...groupsOf([...group.children].slice(SIZE)));
  }
  for (const group of [...root.children]) {
    const before = group.previousElementSibling;
    // Move a group's leading blocks that have a top margin to the previous group, but only while
    // that has room. A document of only headings would otherwise end up in a single group.
    while (before && hasRoom(before) && group.firstElementChild?.matches(SPACED)) {
      before.append(group.children[0]);
    }
    if (!group.firstElementChild) group.remove();
  }
}

/** @param {Element[]} blocks */
function groupsOf(blocks) {
  return Array.from({ length: Math.ceil(blocks.length / SIZE) }, (_, index) => {
    const group = element('div', 'pv-group', ...blocks.slice(index * SIZE, (index + 1) * SIZE));
    groups.add(group);
    return group;
  });
}
