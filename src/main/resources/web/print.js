// Makes the browser's own print command give what an exported PDF gives. A copy of the document is
// laid out and printed, so the reader's folds and tabs stay as they are, and edits can still arrive.

import { layOutForPrint } from './print-layout.js';

/** @type {HTMLElement | undefined} */
let copy;

addEventListener('beforeprint', () => {
  copy?.remove();
  const root = document.querySelector('main.markdown-body');
  if (!root) return;
  copy = /** @type {HTMLElement} */ (root.cloneNode(true));
  // The copy goes first, because a diagram refers to its arrowheads by id, and the first element
  // with an id counts.
  root.before(copy);
  layOutForPrint(copy);
  copy.classList.add('pv-print-only');
});

addEventListener('afterprint', () => copy?.remove());
