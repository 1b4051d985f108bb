// Keeps a document readable in the dark theme when its author chose colours for a white page. This
// module only marks elements. Rules in prose.css act on the marks, on screen and in dark.

/** @import {Color} from './colors.js' */
import { contrast, luminance, paint, parseColor } from './colors.js';
import { isDark } from './theme.js';

/** KaTeX paints the background of a `\colorbox` on a sibling of its text, within a `.vlist`. */
const COLORBOX = '* > :is(.colorbox, .fcolorbox)';

const COLORED = `:is([style*="color" i], [style*="background" i], [bgcolor], font[color],
  [data-pale], [data-deep], [data-dim], .vlist:has(> ${COLORBOX})):not(.diagram *)`;

/** Matches the pictures that follow the theme in another way. */
const THEMED =
  '.diagram *, .typeset *, .math *, .alert-title *, svg *, source[media*="prefers-color-scheme"] ~ img,' +
  ' [src$="#gh-dark-mode-only"], [src$="#only-dark"]';

const MIN_CONTRAST = 4.5;

/** A colour with less luminance than this is hard to see on the dark theme's background. */
const DARK = 0.18;

/** On a background with more luminance than this, the light theme's text is the easier to read. */
const PALE = 0.17;

/** A stroke with more luminance than this was drawn for a dark background. */
const LIGHT = 0.6;

/** @type {Color} */
const WHITE = [255, 255, 255, 255];

/** The longest side, in pixels, of the copy of a picture that is examined. */
const SAMPLE = 200;

/** The pictures that have been examined since they last loaded. */
const examined = new WeakSet();

/**
 * While the theme is dark, marks the document's elements and each part that changes later.
 * @param {HTMLElement} root
 * @param {AbortSignal} signal
 */
export function keepLegible(root, signal) {
  const observer = new MutationObserver((records) => {
    const changed = records.flatMap(({ type, target, addedNodes }) =>
      type === 'attributes' ? [target] : [...addedNodes],
    );
    mark(changed.filter((node) => node instanceof Element).filter((part) => part.isConnected));
  });

  /** @param {Element[]} parts */
  function mark(parts) {
    for (const part of new Set(parts.map(withContext))) {
      markColors(within(part, COLORED));
      within(part, 'img').forEach(markPicture);
      within(part, `svg:not(${THEMED})`).forEach(markDrawing);
    }
    // Marking changes style attributes, which must not start another round.
    observer.takeRecords();
  }

  function followTheme() {
    observer.disconnect();
    if (!isDark()) return;
    const attributeFilter = ['style', 'color', 'bgcolor', 'fill', 'stroke'];
    observer.observe(root, { subtree: true, childList: true, attributeFilter });
    mark([root]);
  }

  /** @param {Event} event */
  function loaded({ target }) {
    if (!(target instanceof HTMLImageElement)) return;
    examined.delete(target);
    if (isDark()) markPicture(target);
  }

  root.addEventListener('load', loaded, true);
  document.addEventListener('preview:theme', followTheme, { signal });
  followTheme();
}

/**
 * Returns the outermost drawing or coloured element around a part, or else the part itself.
 * @param {Element} part
 * @returns {Element}
 */
function withContext(part) {
  const outer = part.parentElement?.closest(`:is(svg, ${COLORED}):is(main *)`);
  return outer ? withContext(outer) : part;
}

/**
 * Returns the elements that match a selector, among a part and its descendants.
 * @param {Element} part
 * @param {string} selector
 * @returns {any[]}
 */
function within(part, selector) {
  return [...(part.matches(selector) ? [part] : []), ...part.querySelectorAll(selector)];
}

/**
 * Gives an element with a pale background the light theme's colours, and lightens dark text on the
 * page's own background. Text whose colour and background are both the author's stays as it is.
 * @param {HTMLElement[]} colored in the document's order
 */
function markColors(colored) {
  const page = colored.length > 0 && parseColor(getComputedStyle(document.body).backgroundColor);
  if (!page) return;
  /** @type {Map<Element | null | undefined, {color: Color, isOwn: boolean}>} */
  const backdrops = new Map();
  for (const element of colored) {
    const outer = backdrops.get(element.parentElement?.closest(COLORED)) ?? { color: page, isOwn: false };
    const stops = gradientOf(element);
    // A bar that pandas draws behind a number covers only a part of its cell, so the rest of the
    // cell gets a white background.
    const isBar = stops.includes(undefined) && stops.some((stop) => stop && luminance(stop) > PALE);
    const own = isBar ? WHITE : (stops.at(-1) ?? backgroundOf(element));
    const color = own ? paint(own, outer.color) : outer.color;
    const isPale = luminance(color) > PALE;
    const isOwn = outer.isOwn || isPale || own?.[3] === 255 || /url\(/.test(element.style.backgroundImage);
    backdrops.set(element, { color, isOwn });
    element.toggleAttribute('data-bar', isBar);
    element.toggleAttribute('data-pale', isPale && luminance(outer.color) <= PALE);
    element.toggleAttribute('data-deep', !isPale && luminance(outer.color) > PALE);

    const text = parseColor(element.style.color) ?? colorIn(element, 'color');
    const isDim = text && !isOwn && contrast(paint(text, color), color) < MIN_CONTRAST;
    element.toggleAttribute('data-dim', Boolean(isDim));
    if (isDim) element.style.setProperty('--dim', `rgb(${text.slice(0, 3)})`);
  }
}

/**
 * Returns the colours of an element's own gradient, with nothing for a transparent one.
 * @param {HTMLElement} element
 */
function gradientOf(element) {
  const inside = /gradient\((.*)\)/.exec(element.style.backgroundImage)?.[1];
  const words = inside?.match(/\w+\([^)]*\)|\b[a-z]+\b/g) ?? [];
  return words.filter((word) => CSS.supports('color', word)).map(parseColor);
}

/**
 * Returns the background colour that an element's own attributes set.
 * @param {HTMLElement} element
 */
function backgroundOf(element) {
  const box = element.matches('.vlist') && element.querySelector(`:scope > ${COLORBOX}`);
  const { style } = box instanceof HTMLElement ? box : element;
  return parseColor(style.backgroundColor) ?? colorIn(element, 'bgcolor');
}

/**
 * Reads a colour from an attribute of HTML, in which the `#` is optional.
 * @param {Element} element
 * @param {string} name
 */
function colorIn(element, name) {
  return parseColor((element.getAttribute(name) ?? '').replace(/^(?=[\da-f]{6}$)/i, '#'));
}

/** @param {HTMLImageElement} image */
function markPicture(image) {
  if (examined.has(image) || !image.complete || image.naturalWidth === 0) return;
  examined.add(image);
  image.toggleAttribute('data-paper', !image.matches(THEMED) && needsPaper(image));
}

/**
 * Whether a picture has dark strokes on transparency. This is judged by the half-transparent pixels
 * along the edges of its shapes.
 * @param {HTMLImageElement} image
 */
function needsPaper(image) {
  if (/\.jpe?g($|[?#])|^data:image\/jpeg/i.test(image.currentSrc)) return false;
  const scale = Math.min(0.9, SAMPLE / Math.max(image.naturalWidth, image.naturalHeight));
  const [width, height] = [image.naturalWidth, image.naturalHeight].map((side) => Math.ceil(side * scale));
  const pen = new OffscreenCanvas(width, height || 1).getContext('2d', { willReadFrequently: true });
  let pixels;
  try {
    if (!pen) return true;
    pen.imageSmoothingQuality = 'medium';
    pen.drawImage(image, 0, 0, width, height);
    pixels = pen.getImageData(0, 0, width, height).data;
  } catch {
    // The pixels of a picture from another site cannot be read. Most are made for a white page.
    return true;
  }
  let [dark, light, all] = [0, 0, 0];
  for (let at = 0; at < pixels.length; at += 4) {
    const alpha = pixels[at + 3];
    if (alpha === 0 || alpha === 255) continue;
    const brightness = luminance(pixels.subarray(at, at + 3));
    all += alpha;
    if (brightness < DARK) dark += alpha;
    else if (brightness > LIGHT) light += alpha;
  }
  return dark > light / 4 + all / 100;
}

/**
 * Marks an SVG in the document's own HTML if it has dark strokes or text. Shapes that take the
 * text's colour follow the theme already.
 * @param {Element} svg
 */
function markDrawing(svg) {
  svg.removeAttribute('data-paper');
  const colors = [...svg.querySelectorAll(':not(g, defs, stop)')].flatMap((shape) => {
    const { fill, stroke } = getComputedStyle(shape);
    return [parseColor(stroke), shape.matches('line') ? undefined : parseColor(fill)];
  });
  svg.toggleAttribute('data-paper', colors.some((color) => color && luminance(color) < DARK));
}
