// One button that moves to whichever listing the pointer is over, and copies it.

import { iconButton } from './dom.js';

const SHEETS = 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1';
const TICK = 'M3 8.5l3.5 3.5L13 4.5';

/**
 * @param {HTMLElement} container takes the button, which must stay out of the patched blocks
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
