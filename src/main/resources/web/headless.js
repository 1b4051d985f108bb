// The entry point for a headless browser, which either prints the loaded page, or reports the
// errors and pictures of the page's formulas and diagrams.

import { brokenWidgets, drawQueued, drawWithin, isDrawing } from './widgets.js';

/** The report is split into lines of this length, since the host does not read longer lines. */
const LINE_LENGTH = 30_000;
const PIXELS_PER_POINT = 2;
const MAX_PIXELS = 8000;

const root = /** @type {HTMLElement} */ (document.querySelector('main'));

/** A hidden frame that delays the page's load event for as long as its document stays open. */
const hold = document.body.appendChild(document.createElement('iframe'));
hold.hidden = true;
hold.contentDocument?.open();

async function drawn() {
  drawWithin(root);
  drawQueued();
  while (isDrawing()) {
    await new Promise((done) => document.addEventListener('preview:drawn', done, { once: true }));
  }
}

async function readyToPrint() {
  for (const fold of root.querySelectorAll('details:not(.front-matter)')) {
    fold.setAttribute('open', '');
  }
  // Disable links to local files, which would point into a scratch folder.
  for (const link of root.querySelectorAll('a:is(.local, .missing):not([href^="#"])')) {
    link.removeAttribute('href');
  }
  await Promise.allSettled([...document.fonts].map((font) => font.load()));
}

/** @param {Element} widget an image, or a figure that contains an SVG */
async function rasterize(widget) {
  const svg = widget.querySelector('svg');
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

/** Replaces the page with a report that has an entry for each element: its error or its PNG. */
async function report() {
  const faults = new Map(brokenWidgets());
  await Promise.allSettled([...document.images].map((image) => image.decode()));
  const answers = [];
  for (const widget of root.children) {
    const wanted = widget.hasAttribute('data-picture') && !faults.has(widget);
    answers.push(faults.get(widget) ?? (wanted ? await rasterize(widget).catch(() => ({})) : {}));
  }
  const lines = encodeURIComponent(JSON.stringify(answers)).match(RegExp(`.{1,${LINE_LENGTH}}`, 'g'));
  for (const bulk of document.querySelectorAll('head, script')) bulk.remove();
  root.textContent = `\n${lines?.map((line) => `preview-report ${line}\n`).join('')}`;
}

drawn()
  .then(root.dataset.purpose === 'printing' ? readyToPrint : report)
  .finally(() => hold.contentDocument?.close());
