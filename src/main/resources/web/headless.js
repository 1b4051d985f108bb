// The entry point for the headless browser. The host calls it to make the page ready for printing,
// or to get the errors, pictures and places of the page's formulas and diagrams.

import { embed, lacking } from './libraries.js';
import { omissionsIn } from './paper.js';
import { layOutForPrint } from './print-layout.js';
import { arrange, placesOf } from './shots.js';
import { setDefaultTheme } from './theme.js';
import { brokenWidgets, drawQueued, drawWithin, isDrawing } from './widgets.js';

const PIXELS_PER_POINT = 2;
const MAX_PIXELS = 8000;

const root = /** @type {HTMLElement} */ (document.querySelector('main'));

/** @param {Element[]} [fresh] the elements whose widgets have not been drawn yet */
async function drawn(fresh = [root]) {
  fresh.forEach(drawWithin);
  drawQueued();
  while (isDrawing()) {
    await new Promise((done) => document.addEventListener('preview:drawn', done, { once: true }));
  }
}

/** Returns what the printed page will lack. */
async function readyToPrint() {
  await drawn();
  // Disable links to local files, which would point into a scratch folder.
  for (const link of root.querySelectorAll('a:is(.local, .missing):not([href^="#"])')) {
    link.removeAttribute('href');
  }
  await Promise.allSettled([...document.fonts].map((font) => font.load()));
  layOutForPrint(root);
  return omissionsIn(root);
}

/** @param {Element} widget an image, an SVG, or a figure that contains an SVG */
async function rasterize(widget) {
  const svg = widget.closest('svg') ?? widget.querySelector('svg');
  const { width, height } = (svg ?? widget).getBoundingClientRect();
  svg?.setAttribute('width', `${width}`);
  svg?.setAttribute('height', `${height}`);
  const text = svg && encodeURIComponent(new XMLSerializer().serializeToString(svg));
  const image = new Image();
  image.src = text ? `data:image/svg+xml,${text}` : (widget.getAttribute('src') ?? '');
  await image.decode();
  const scale = Math.min(PIXELS_PER_POINT, MAX_PIXELS / Math.max(width, height));
  const canvas = document.createElement('canvas');
  Object.assign(canvas, { width: Math.ceil(width * scale), height: Math.ceil(height * scale) });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return { png: canvas.toDataURL(), width: Math.round(width) };
}

/** Returns an entry for each element of the page: its error or its PNG. */
async function report() {
  await drawn();
  const faults = new Map(brokenWidgets());
  await Promise.allSettled([...document.images].map((image) => image.decode()));
  const answers = [];
  for (const widget of root.children) {
    const wanted = widget.hasAttribute('data-picture') && !faults.has(widget);
    answers.push(faults.get(widget) ?? (wanted ? await rasterize(widget).catch(() => ({})) : {}));
  }
  return answers;
}

/**
 * Replaces the page's content with the given widgets. Returns the size of the text, and for each
 * widget its error or where it is drawn.
 * @param {string} definitions the HTML of the formulas that define macros
 * @param {string[]} widgets the HTML of each formula or diagram
 * @param {string} theme
 * @param {string} colour the colour of the formulas
 */
async function locate(definitions, widgets, theme, colour) {
  const { cells, newMacros } = arrange(root, definitions, widgets);
  root.style.setProperty('--formula', colour);
  setDefaultTheme(theme);
  // Mermaid takes the colour behind its labels from the page, so the ground is removed afterwards.
  document.documentElement.classList.remove('pv-transparent');
  // The definitions come first, since a macro may need a library that its users do not name.
  await drawn(newMacros);
  await drawn(cells);
  document.documentElement.classList.add('pv-transparent');
  // The browser loads a font only once it lays out text that needs the font.
  root.getBoundingClientRect();
  await document.fonts.ready;
  const fontSize = parseFloat(getComputedStyle(root).fontSize);
  return { fontSize, places: placesOf(cells, new Map(brokenWidgets())) };
}

Object.assign(window, { previewHeadless: { readyToPrint, report, locate, lacking, embed } });
