import { element } from '../dom.js';

export { element };

/** @param {string} path an SVG path in a 20 by 20 view box */
export function icon(path) {
  const namespace = 'http://www.w3.org/2000/svg';
  const svg = document.createElementNS(namespace, 'svg');
  svg.setAttribute('viewBox', '0 0 20 20');
  svg.appendChild(document.createElementNS(namespace, 'path')).setAttribute('d', path);
  return svg;
}

/**
 * @param {string} label
 * @param {Node | string} content
 * @param {() => void} action
 */
export function button(label, content, action) {
  const made = element('button', '', content);
  made.title = made.ariaLabel = label;
  made.addEventListener('click', action);
  // A click must not take the focus, so that the keys keep scrolling the pages.
  made.addEventListener('mousedown', (event) => event.preventDefault());
  return made;
}

/**
 * Positions an element over an area of a page, in a way that follows the zoom.
 * @template {HTMLElement} T
 * @param {T} overlay
 * @param {import('./pdf.js').Area} area
 */
export function place(overlay, { left, top, right, bottom }) {
  const scaled = (/** @type {number} */ points) => `calc(var(--scale) * ${points}px)`;
  overlay.style.left = scaled(left);
  overlay.style.top = scaled(top);
  overlay.style.width = scaled(right - left);
  overlay.style.height = scaled(bottom - top);
  return overlay;
}
