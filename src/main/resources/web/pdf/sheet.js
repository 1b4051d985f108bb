import { element, place } from './dom.js';

/** @typedef {import('./pdf.js').Pdf} Pdf */
/** @typedef {{width: number, height: number}} Size in points */
/** @typedef {{pdf: Pdf, density: number, size: Size, canvas: HTMLCanvasElement}} Picture */
/** @typedef {(link: {dest?: unknown, action?: string}) => void} Follow */

/**
 * The element that holds one page. A sheet is reused across builds, and is empty while it is far
 * from the view.
 */
export class Sheet {
  element = element('div', 'pdf-sheet');
  /** @type {Picture | undefined} */
  picture;
  /** @type {Size} */
  size = { width: 0, height: 0 };
  /** @type {HTMLElement[]} */
  #layers = [];

  /** @param {number} number */
  constructor(number) {
    this.number = number;
    this.element.dataset.page = String(number);
  }

  /** @param {Size} size */
  resize(size) {
    if (size.width === this.size.width && size.height === this.size.height) return;
    this.size = size;
    this.element.style.setProperty('--width', `${size.width}px`);
    this.element.style.setProperty('--height', `${size.height}px`);
  }

  /**
   * Shows a finished picture, so that the sheet never goes blank. The text and link layers are
   * added afterwards.
   * @param {Picture} picture
   * @param {Follow} follow
   */
  show(picture, follow) {
    const before = this.picture;
    this.picture = picture;
    this.resize(picture.size);
    this.element.prepend(picture.canvas);
    if (before) discard(before.canvas);
    if (before?.pdf !== picture.pdf) picture.pdf.background(this.#addLayers(picture.pdf, follow));
  }

  clear() {
    if (!this.picture) return;
    discard(this.picture.canvas);
    this.picture.pdf.release(this.number);
    this.picture = undefined;
    this.#setLayers([]);
  }

  /**
   * @param {Pdf} pdf
   * @param {Follow} follow
   */
  async #addLayers(pdf, follow) {
    const text = element('div', 'pdf-text');
    const [links] = await Promise.all([pdf.links(this.number), pdf.layText(this.number, text)]);
    if (this.picture?.pdf !== pdf) return;
    const anchors = links
      .filter(({ url, dest, action }) => dest || action || /^(https?|mailto):/i.test(url ?? ''))
      .map((link) => {
        const anchor = place(element('a', 'pdf-link'), link.area);
        anchor.href = link.url ?? '#';
        if (link.url) {
          Object.assign(anchor, { title: link.url, target: '_blank', rel: 'noopener noreferrer' });
        } else {
          anchor.addEventListener('click', (event) => {
            event.preventDefault();
            follow(link);
          });
        }
        return anchor;
      });
    this.#setLayers([text, ...anchors]);
  }

  /** @param {HTMLElement[]} layers */
  #setLayers(layers) {
    for (const layer of this.#layers) layer.remove();
    this.#layers = layers;
    this.element.append(...layers);
  }
}

/**
 * Frees a canvas's pixels at once. The garbage collector does not account for their memory, and
 * would free them late.
 * @param {HTMLCanvasElement} canvas
 */
function discard(canvas) {
  canvas.remove();
  canvas.width = canvas.height = 0;
}
