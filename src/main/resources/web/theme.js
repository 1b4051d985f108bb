// Switches between the light and dark themes. On the root element, `data-choice` is the requested
// theme, which may be "auto", and `data-theme` is the theme in effect.

import { iconButton } from './dom.js';
import { preferences } from './storage.js';

const HALF_DISC = 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2v12M8 5h5M8 8h6M8 11h5';

const root = document.documentElement;
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
let configured = root.dataset.choice;

/**
 * The current media query of each <source> whose query was swapped.
 * @type {WeakMap<Element, string>}
 */
const swapped = new WeakMap();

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

/**
 * Makes each `<picture>` follow the page's theme. Its media queries test the system's theme, so
 * "dark" and "light" are swapped in them while the two themes differ.
 */
export function adaptPictures() {
  const differs = isDark() !== systemIsDark.matches;
  for (const source of document.querySelectorAll('source')) {
    if (differs === (swapped.get(source) === source.media)) continue;
    source.media = source.media.replace(/dark|light/g, (was) => (was === 'dark' ? 'light' : 'dark'));
    if (differs) swapped.set(source, source.media);
    else swapped.delete(source);
  }
}

/**
 * Applies `options.theme`. A theme chosen with the button holds while that option has the same value.
 * @param {string} theme
 */
export function setDefaultTheme(theme) {
  if (theme === configured) return;
  configured = theme;
  choose(preferredTheme());
}

function preferredTheme() {
  return preferences.get(`theme:${configured}`) ?? configured;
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
    preferences.set(`theme:${configured}`, root.dataset.choice);
  });
}

systemIsDark.addEventListener('change', () => choose(root.dataset.choice));
choose(preferredTheme());
