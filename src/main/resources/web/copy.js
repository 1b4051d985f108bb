// A single copy button, which moves to the code block under the pointer.

import { iconButton } from './dom.js';

const SHEETS = 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1';
const TICK = 'M3 8.5l3.5 3.5L13 4.5';

/**
 * @param {HTMLElement} container the button's parent, which must be outside the patched blocks
 * @param {HTMLElement} root
 */
export function enableCopy(container, root) {
  /** @type {Element | null} */
  let listing = null;
  /** @param {string} icon */
  const show = (icon) => button.querySelector('path')?.setAttribute('d', icon);
  const button = iconButton('Copy', SHEETS, () => {
    navigator.clipboard.writeText(listing?.textContent ?? '').then(() => show(TICK), reportError);
  });

  root.addEventListener('pointerover', (event) => {
    listing = /** @type {Element} */ (event.target).closest('pre');
    button.hidden = !listing;
    if (listing) {
      const { top, right } = listing.getBoundingClientRect();
      button.style.translate = `calc(${right + scrollX}px - 100%) ${top + scrollY}px`;
      show(SHEETS);
    }
  });
  button.classList.add('pv-copy');
  button.hidden = true;
  container.append(button);
  return { hide: () => void (button.hidden = true) };
}
