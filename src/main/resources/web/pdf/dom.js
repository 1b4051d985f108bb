import { element } from '../dom.js';

export { element };

/** @param {string} path strokes on a grid of 20 by 20 */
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
  // The keys keep working on the pages after a click.
  made.addEventListener('mousedown', (event) => event.preventDefault());
  return made;
}

/**
 * Lays an element over part of a page, at any zoom.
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
