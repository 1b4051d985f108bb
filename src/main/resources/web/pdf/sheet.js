import { element, place } from './dom.js';

/** @typedef {import('./pdf.js').Pdf} Pdf */
/** @typedef {{width: number, height: number}} Size in points */
/** @typedef {{pdf: Pdf, density: number, size: Size, canvas: HTMLCanvasElement}} Picture */
/** @typedef {(link: {dest?: unknown, action?: string}) => void} Follow */

/** One page's place in the column. It outlives builds, and is empty while far from the view. */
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
   * Swaps in a finished picture, so the sheet is never blank in between. Text and links follow.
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
 * Frees the pixels now; a collector that does not see them would take its time.
 * @param {HTMLCanvasElement} canvas
 */
function discard(canvas) {
  canvas.remove();
  canvas.width = canvas.height = 0;
}
