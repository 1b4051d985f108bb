// The outline: a list of the headings beside the text, which highlights the current section.

import { coalesced, element, iconButton } from './dom.js';
import { preferences } from './storage.js';

const LIST = 'M2.5 4h11M5.5 8h8M5.5 12h8';

/** The outline is hidden for a document with fewer headings than this. */
const MIN_HEADINGS = 3;

/** Whether the outline fits beside the text, as in shell.css. Otherwise it opens over the text. */
const isWide = matchMedia('(min-width: 1240px)');

/**
 * @param {HTMLElement} container
 * @param {HTMLElement} root the element that contains the headings
 * @param {HTMLElement} dock
 * @param {AbortSignal} signal
 */
export function createOutline(container, root, dock, signal) {
  const nav = element('nav', 'pv-outline');
  const button = iconButton('Show or hide the outline', LIST, () => {
    if (isWide.matches) preferences.set('outline-hidden', nav.classList.toggle('pv-hidden'));
    else nav.classList.toggle('pv-open');
    refresh();
  });
  /** @type {Element[]} */
  let headings = [];
  /** @type {Element | undefined} */
  let active;

  const isShown = () => getComputedStyle(nav).display !== 'none';
  const close = () => nav.classList.remove('pv-open');

  function refresh() {
    headings = [...root.querySelectorAll(':is(h1, h2, h3, h4)[id]')];
    nav.hidden = button.hidden = headings.length < MIN_HEADINGS;
    if (!isShown()) return;
    const links = [...nav.children];
    headings.forEach((heading, index) => {
      const link = links[index] ?? nav.appendChild(element('a', ''));
      const [href, text] = [`#${heading.id}`, textOf(heading)];
      if (link.getAttribute('href') !== href) link.setAttribute('href', href);
      if (link.textContent !== text) link.textContent = text;
      if (link.className !== `pv-${heading.localName}`) link.className = `pv-${heading.localName}`;
    });
    for (const extra of links.slice(headings.length)) extra.remove();
    markActive();
  }

  function markActive() {
    let [low, high] = [0, headings.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (headings[middle].getBoundingClientRect().top < innerHeight * 0.36) low = middle;
      else high = middle - 1;
    }
    const link = nav.children[low];
    if (link === active || !(link instanceof HTMLElement)) return;
    active?.removeAttribute('aria-current');
    link.setAttribute('aria-current', 'true');
    active = link;
    nav.scrollTop = link.offsetTop - nav.clientHeight / 2;
  }

  addEventListener('scroll', coalesced(80, markActive), { signal, passive: true });
  addEventListener('resize', coalesced(80, refresh), { signal });
  addEventListener('click', (event) => event.composedPath().includes(button) || close(), { signal });
  addEventListener('keydown', (event) => event.key === 'Escape' && close(), { signal });
  isWide.addEventListener('change', close, { signal });
  signal.addEventListener('abort', () => button.remove());
  nav.classList.toggle('pv-hidden', preferences.get('outline-hidden') === true);
  nav.ariaLabel = 'Outline';
  nav.hidden = button.hidden = true;
  container.append(nav);
  dock.lastElementChild?.before(button);
  return { refresh };
}

/**
 * Returns a node's text, without the second copy of each formula that KaTeX adds for screen
 * readers.
 * @param {Node} node
 * @returns {string}
 */
function textOf(node) {
  if (!(node instanceof Element)) return node.textContent ?? '';
  return node.matches('.katex-mathml') ? '' : [...node.childNodes].map(textOf).join('');
}
