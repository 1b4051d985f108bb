import { discard, fit, pixelsOf } from './canvases.js';
import { element } from './dom.js';
import { createAnchor } from './links.js';

/** @typedef {import('./pdf.js').Pdf} Pdf */
/** @typedef {{width: number, height: number}} Size in points */
/** @typedef {{top: number, bottom: number}} Band a part of a page's height, from 0 to 1 */
/**
 * What a sheet shows. If there is a band, the rest of the page is still from an earlier PDF.
 * @typedef {{pdf: Pdf, density: number, size: Size, band?: Band}} Picture
 */
/** @typedef {import('./links.js').Follow} Follow */

/**
 * The element that holds one page. A sheet is reused across builds, and is empty while it is far
 * from the view.
 */
export class Sheet {
  element = element('div', 'pdf-sheet');
  /** @type {HTMLElement | undefined} */
  #face;
  /** @type {Picture | undefined} */
  picture;
  /** @type {HTMLCanvasElement | undefined} */
  #canvas;
  /** @type {Size} */
  size = { width: 0, height: 0 };
  /** The number of CSS pixels per PDF point. */
  scale = 1;
  /**
   * The layer of selectable text, while the page is drawn.
   * @type {import('./pdf.js').TextLayer | undefined}
   */
  layer;
  /** @type {HTMLElement[]} */
  #links = [];
  /** Whether the text and the links are there, or are being made. */
  #layered = false;

  /** @param {number} number */
  constructor(number) {
    this.number = number;
    this.element.dataset.page = String(number);
  }

  /**
   * The element that holds the picture and all that lies over it. The style sheet rotates it as a
   * whole, so positions in it are those of the unrotated page.
   */
  get face() {
    return (this.#face ??= this.element.appendChild(element('div', 'pdf-face')));
  }

  /**
   * @param {Size} size
   * @param {number} scale
   */
  resize(size, scale) {
    this.scale = scale;
    this.element.style.setProperty('--scale', String(scale));
    if (size.width === this.size.width && size.height === this.size.height) return;
    this.size = size;
    this.element.style.setProperty('--width', `${size.width}px`);
    this.element.style.setProperty('--height', `${size.height}px`);
  }

  /**
   * Shows a finished picture, so that the sheet never goes blank. The text and links of an earlier
   * PDF are removed, since they may not fit the picture.
   * @param {Picture} picture
   * @param {HTMLCanvasElement | undefined} drawing the pixels to copy, unless they stay the same
   */
  show(picture, drawing) {
    if (this.picture?.pdf !== picture.pdf) this.removeLayers();
    // The sheet may have been cleared or zoomed since its pixels were found to be the same.
    this.picture = drawing ? picture : this.picture && { ...this.picture, pdf: picture.pdf };
    if (!drawing) return;
    const canvas = fit((this.#canvas ??= element('canvas', '')), drawing.width, drawing.height);
    const area = pixelsOf(drawing, picture.band);
    canvas.getContext('2d', { alpha: false })?.drawImage(drawing, ...area, ...area);
    if (!canvas.isConnected) this.face.prepend(canvas);
  }

  /**
   * Adds the text and the links of the picture's page, unless that has been done.
   * @param {Follow} follow
   */
  addLayers(follow) {
    const pdf = this.picture?.pdf;
    if (!pdf || this.#layered) return;
    this.#layered = true;
    pdf.background(this.#addLayers(pdf, follow));
  }

  removeLayers() {
    this.#layered = false;
    this.#setLayers(undefined, []);
  }

  clear() {
    if (!this.picture) return;
    if (this.#canvas) discard(this.#canvas);
    this.#canvas = undefined;
    this.picture.pdf.release(this.number);
    this.picture = undefined;
    this.removeLayers();
  }

  /** Whether the selection, which is empty after a click, starts or ends on this page. */
  get holdsSelection() {
    const { anchorNode = null, focusNode = null } = getSelection() ?? {};
    return [anchorNode, focusNode].some((node) => this.element.contains(node));
  }

  /**
   * @param {Pdf} pdf
   * @param {Follow} follow
   */
  async #addLayers(pdf, follow) {
    const [links] = await Promise.all([pdf.links(this.number), pdf.text(this.number)]);
    const text = await pdf.textLayer(this.number);
    if (this.picture?.pdf !== pdf) return text.cancel();
    text.div.classList.add('pdf-text');
    // The focus must stay on the column, since each build replaces the layer.
    text.div.removeAttribute('tabindex');
    const anchors = links.map((link) => createAnchor(link, follow));
    this.#setLayers(text, anchors);
  }

  /**
   * @param {import('./pdf.js').TextLayer | undefined} text
   * @param {HTMLElement[]} links
   */
  #setLayers(text, links) {
    this.layer?.cancel();
    for (const old of [this.layer?.div, ...this.#links]) old?.remove();
    [this.layer, this.#links] = [text, links];
    if (text) this.face.append(text.div, ...links);
  }
}
