// Draws widgets: the formulas, code blocks and diagrams whose content the page renders itself.

import { drawCode } from './code.js';
import { drawMath, noteMacros } from './math.js';
import { drawMermaid } from './mermaid.js';

const WIDGETS = '.math, figure.diagram, .typeset, code[class^="language-"]';

/** After this long, drawing pauses so that the browser can paint and handle input. */
const SLICE_MS = 6;

/**
 * An error in drawing a formula, code block or diagram.
 * @typedef {{message: string, line: number}} Fault `line` counts from the widget's first line
 */

/**
 * A function that draws a formula, code block or diagram. If the source is broken, it keeps the
 * last picture and returns the error. It returns a promise only if it has to wait, so that an edit
 * is usually complete the first time that the browser paints.
 * @typedef {(widget: Element, source: string) => Outcome | Promise<Outcome>} Painter
 * @typedef {Fault | undefined} Outcome
 */

/** @type {WeakMap<Element, string>} */
const sources = new WeakMap();
/** @type {Set<Element>} */
const waiting = new Set();
/** The widgets being drawn. A widget has at most one drawing in progress. @type {Set<Element>} */
const busy = new Set();
/** @type {Map<Element, Fault>} */
const faults = new Map();

/** The formulas that define macros. @type {Element[]} */
let definitions = [];

/**
 * Schedules more drawing after a pause for the browser. It uses a message, because a timer would be
 * throttled in a background tab.
 */
const nextSlice = new MessageChannel();
nextSlice.port1.onmessage = drawSome;

/** @param {Element} element */
export function isWidget(element) {
  return element.matches(WIDGETS);
}

/**
 * Returns the kind of a formula, code block or diagram, or undefined for any other element. When an
 * edit replaces an element with one of the same kind, the new element keeps the last picture.
 * Giving a diagram a theme, or a formula a macro, does not change the kind.
 * @param {Element} element
 */
export function kindOf(element) {
  if (!isWidget(element)) return undefined;
  return [...element.classList].filter((name) => !/^(ink|paper|macros)$/.test(name)).join(' ');
}

/**
 * Queues the formulas, code blocks and diagrams in a new element for drawing.
 * @param {Element} root
 */
export function drawWithin(root) {
  for (const widget of isWidget(root) ? [root] : root.querySelectorAll(WIDGETS)) {
    if (painterOf(widget)) draw(widget, widget);
  }
}

/**
 * Queues a widget whose source has changed.
 * @param {Element} widget
 * @param {Element} model the widget's element as the host sent it
 */
export function draw(widget, model) {
  if (painterOf(widget)) {
    sources.set(widget, model.textContent ?? '');
    waiting.add(widget);
    if (widget.matches('.macros') && !definitions.includes(widget)) definitions.push(widget);
  } else if (!model.hasAttribute('data-error')) {
    showImages(widget, [...model.children]);
  }
}

/**
 * Updates a figure's images in place, because an image with a new source keeps its old picture
 * until the new picture has loaded.
 * @param {Element} figure
 * @param {Element[]} images
 */
function showImages(figure, images) {
  const shown = [...figure.children];
  images.forEach((image, index) => {
    if (!shown[index]) figure.append(document.importNode(image));
    else for (const { name, value } of image.attributes) shown[index].setAttribute(name, value);
  });
  for (const extra of shown.slice(images.length)) extra.remove();
}

/** Starts drawing the queued widgets. Call this after the page has been patched. */
export function drawQueued() {
  definitions = definitions
    .filter((widget) => widget.isConnected && widget.matches('.macros'))
    .sort((a, b) => (a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
  if (noteMacros(definitions.map((widget) => sources.get(widget) ?? ''))) redraw('.math');
  drawSome();
}

/** @param {string} selector */
function redraw(selector) {
  for (const widget of document.querySelectorAll(selector)) {
    if (sources.has(widget)) waiting.add(widget);
  }
}

function drawSome() {
  const deadline = performance.now() + SLICE_MS;
  for (const widget of waiting) {
    if (performance.now() > deadline) {
      nextSlice.port2.postMessage(null);
      return;
    }
    if (!busy.has(widget)) {
      waiting.delete(widget);
      if (widget.isConnected) paint(widget);
    }
  }
  if (busy.size === 0) document.dispatchEvent(new Event('preview:drawn'));
}

/** @param {Element} widget */
function paint(widget) {
  const outcome = painterOf(widget)?.(widget, sources.get(widget) ?? '');
  if (!(outcome instanceof Promise)) {
    settle(widget, outcome);
    return;
  }
  busy.add(widget);
  outcome
    .then((fault) => settle(widget, fault), reportError)
    .finally(() => {
      busy.delete(widget);
      if (busy.size === 0 || waiting.has(widget)) drawSome();
    });
}

/**
 * @param {Element} widget
 * @param {Outcome} fault
 */
function settle(widget, fault) {
  if (fault) {
    faults.set(widget, fault);
    widget.setAttribute('data-error', fault.message);
  } else if (faults.delete(widget)) {
    widget.removeAttribute('data-error');
  }
}

/**
 * @param {Element} widget
 * @returns {Painter | undefined} undefined for a picture that the host drew
 */
function painterOf(widget) {
  if (widget.classList.contains('math')) return drawMath;
  if (widget.classList.contains('mermaid')) return drawMermaid;
  return widget.localName === 'code' ? drawCode : undefined;
}

export function isDrawing() {
  return waiting.size + busy.size > 0;
}

/** Returns each formula or diagram on the page that could not be drawn, with its error. */
export function brokenWidgets() {
  for (const widget of faults.keys()) {
    if (!widget.isConnected) faults.delete(widget);
  }
  return [...faults];
}

document.addEventListener('preview:theme', () => {
  redraw('figure.mermaid');
  drawSome();
});
