import { element, place } from './dom.js';

/** @typedef {import('./pdf.js').Link} Link */
/** @typedef {(link: Link) => void} Follow handles a link that is no web link */

/**
 * Returns a link's address, if it is one that the browser may open.
 * @param {Link} link
 */
export function webAddressOf({ url = '' }) {
  return /^(https?|mailto):/i.test(url) ? url : undefined;
}

/**
 * Creates the element that covers a link on its page.
 * @param {Link} link
 * @param {Follow} follow
 */
export function createAnchor(link, follow) {
  const anchor = place(element('a', 'pdf-link'), link.area);
  const address = webAddressOf(link);
  anchor.href = address ?? '#';
  if (address) {
    Object.assign(anchor, { title: address, target: '_blank', rel: 'noopener noreferrer' });
  } else {
    anchor.addEventListener('click', (event) => {
      event.preventDefault();
      follow(link);
    });
  }
  return anchor;
}

/**
 * Says why a link was not followed.
 * @param {Link} link
 */
export function refusalOf({ unsafeUrl, dest, action }) {
  if (dest) return 'This link leads nowhere in this PDF.';
  if (action) return `This link gives the command "${shortened(action)}", which this viewer lacks.`;
  if (!unsafeUrl) return 'This link was refused: it would run a program or a script, or is empty.';
  const [file] = unsafeUrl.split('#');
  return /\.pdf$/i.test(file)
    ? `This link leads to ${shortened(file)}, which cannot be opened from here.`
    : `This link was refused: it would launch a program for ${shortened(unsafeUrl)}`;
}

/** @param {string} text */
function shortened(text) {
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}
