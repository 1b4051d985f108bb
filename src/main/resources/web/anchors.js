// Finds a link's target the way GitHub does: ignoring case, and with or without the prefix
// "user-content-".

import { showInTabs } from './tabs.js';

/** @param {string} hash the fragment, including its `#` */
export function findAnchor(hash) {
  const written = hash.slice(1);
  const name = safelyDecoded(written);
  for (const id of [written, name, name.toLowerCase().replace(/^user-content-/, '')]) {
    const found = id && (document.getElementById(id) ?? document.getElementsByName(id)[0]);
    if (found) return found;
  }
  return /^(top)?$/i.test(name) ? document.body : undefined;
}

/**
 * Returns the source lines, counted from 0, that a fragment such as `#L10` or `#L10-L20` names.
 * @param {string} hash
 */
export function linesIn(hash) {
  const [, from, to = from] = /^#L([1-9]\d{0,8})(?:C\d+)?(?:-L?([1-9]\d{0,8})(?:C\d+)?)?$/.exec(hash) ?? [];
  if (!from) return undefined;
  return { first: Math.min(+from, +to) - 1, last: Math.max(+from, +to) - 1 };
}

/**
 * Opens the folds and selects the tabs that hide a link's target.
 * @param {Element} anchor
 */
export function uncover(anchor) {
  showInTabs(anchor);
  for (let outer = anchor.parentElement; outer; outer = outer.parentElement) {
    if (outer instanceof HTMLDetailsElement) outer.open = true;
  }
}

/** @param {HTMLElement} root the element whose links to places in the same document are handled */
export function enableAnchors(root) {
  root.addEventListener('click', (event) => {
    const link = /** @type {Element} */ (event.target).closest('a[href^="#"]');
    const anchor = link && !event.defaultPrevented && findAnchor(link.getAttribute('href') ?? '');
    if (!anchor) return;
    uncover(anchor);
    // Scroll only after the default action, which records the present position in the history.
    requestAnimationFrame(() => anchor.scrollIntoView());
  });
}

/**
 * Returns the message for a link whose target the document lacks.
 * @param {string} hash
 */
export function describeMissing(hash) {
  return `${document.title} has no heading or anchor "${safelyDecoded(hash.slice(1))}".`;
}

/** @param {string} text */
function safelyDecoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
