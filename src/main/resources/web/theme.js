// `data-choice` on the root is what was asked for, and `data-theme` what is in force.

import { iconButton } from './dom.js';

const HALF_DISC = 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2v12M8 5h5M8 8h6M8 11h5';

const root = document.documentElement;
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
let configured = root.dataset.choice;

/** The media queries that were turned, as they now read. @type {WeakMap<Element, string>} */
const turned = new WeakMap();

/** @param {string | undefined} choice */
function choose(choice) {
  const automatic = systemIsDark.matches ? 'dark' : 'light';
  const theme = choice === 'light' || choice === 'dark' ? choice : automatic;
  root.dataset.choice = choice;
  if (root.dataset.theme !== theme) {
    root.dataset.theme = theme;
    document.dispatchEvent(new Event('preview:theme'));
  }
  adaptPictures();
}

/** A `<picture>` asks for the system's theme, so its question is turned where ours is the other. */
export function adaptPictures() {
  const differs = isDark() !== systemIsDark.matches;
  for (const source of document.querySelectorAll('source')) {
    if (differs === (turned.get(source) === source.media)) continue;
    source.media = source.media.replace(/dark|light/g, (was) => (was === 'dark' ? 'light' : 'dark'));
    if (differs) turned.set(source, source.media);
    else turned.delete(source);
  }
}

/**
 * Takes `options.theme`. A choice made with the button stands until that option changes.
 * @param {string} theme
 */
export function setDefaultTheme(theme) {
  if (theme !== configured) choose((configured = theme));
}

export function isDark() {
  return root.dataset.theme === 'dark';
}

export function themeButton() {
  return iconButton('Switch between light and dark', HALF_DISC, () => {
    const wantsDark = !isDark();
    const isAutomatic = configured === 'auto' && wantsDark === systemIsDark.matches;
    if (isAutomatic) choose('auto');
    else choose(wantsDark ? 'dark' : 'light');
  });
}

systemIsDark.addEventListener('change', () => choose(root.dataset.choice));
choose(configured);
