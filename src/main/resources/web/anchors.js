// Finds a link's target the way GitHub does: ignoring case, and with or without the prefix
// "user-content-".

/** @param {string} hash the fragment, including its `#` */
export function findAnchor(hash) {
  const written = hash.slice(1);
  const name = safelyDecoded(written);
  for (const id of [written, name, name.toLowerCase().replace(/^user-content-/, '')]) {
    const found = id && (document.getElementById(id) ?? document.getElementsByName(id)[0]);
    if (found) return found;
  }
  return undefined;
}

/** @param {HTMLElement} root the element whose links to places in the same document are handled */
export function enableAnchors(root) {
  root.addEventListener('click', (event) => {
    const link = /** @type {Element} */ (event.target).closest('a[href^="#"]');
    // The default action still runs: it records the jump in the history, and also scrolls if the
    // browser itself can find the target.
    if (link && !event.defaultPrevented) findAnchor(link.getAttribute('href') ?? '')?.scrollIntoView();
  });
}

/** @param {string} text */
function safelyDecoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
