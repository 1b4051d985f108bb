// In a long document the blocks sit in groups, so that after an edit the browser lays out and
// paints one group and only shifts the others. A short document's blocks are the root's own.

import { element } from './dom.js';

const SIZE = 50;

/** Blocks with a margin above. At the top of a group it would not merge with the one before. */
const SPACED = 'h1, h2, h3, h4, h5, h6, hr, figure, [id="fn:1"]';

/** A class would not tell, since a document's own HTML can have any. */
const groups = new WeakSet();

/** @param {Element | null} child of the root */
const isGroup = (child) => child !== null && groups.has(child);

/** @param {Element} parent */
const isFull = (parent) => parent.childElementCount > 2 * SIZE;

/** @param {Element} parent */
const hasRoom = (parent) => parent.childElementCount < 2 * SIZE;

/**
 * Puts a block right after another, or first, unless it is there already.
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
 * Splits what has grown too long, and drops groups that have become empty.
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
    // A document of nothing but headings must not end up in one group.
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
