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
  /** The number of CSS pixels per PDF point. */
  scale = 1;
  /**
   * The layer of selectable text, while the page is drawn.
   * @type {import('./pdf.js').TextLayer | undefined}
   */
  layer;
  /** @type {HTMLElement[]} */
  #links = [];

  /** @param {number} number */
  constructor(number) {
    this.number = number;
    this.element.dataset.page = String(number);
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
   * Shows a finished picture, so that the sheet never goes blank. The text and link layers are
   * added afterwards.
   * @param {Picture} picture
   * @param {Follow} follow
   */
  show(picture, follow) {
    const before = this.picture;
    this.picture = picture;
    this.element.prepend(picture.canvas);
    if (before) discard(before.canvas);
    if (before?.pdf !== picture.pdf) picture.pdf.background(this.#addLayers(picture.pdf, follow));
  }

  clear() {
    if (!this.picture) return;
    discard(this.picture.canvas);
    this.picture.pdf.release(this.number);
    this.picture = undefined;
    this.#setLayers(undefined, []);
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
    if (text) this.element.append(text.div, ...links);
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
