// Finds a link's target as GitHub does: in any case, and with or without its prefix for ids.

/** @param {string} hash with its `#` */
export function findAnchor(hash) {
  const written = hash.slice(1);
  const name = safelyDecoded(written);
  for (const id of [written, name, name.toLowerCase().replace(/^user-content-/, '')]) {
    const found = id && (document.getElementById(id) ?? document.getElementsByName(id)[0]);
    if (found) return found;
  }
  return undefined;
}

/** @param {HTMLElement} root its links to a place in the document are followed */
export function enableAnchors(root) {
  root.addEventListener('click', (event) => {
    const link = /** @type {Element} */ (event.target).closest('a[href^="#"]');
    // The browser goes on to record the jump, and to make it if it knows the name too.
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
