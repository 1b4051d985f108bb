/**
 * The canvases on which pages are drawn off screen. They are used again, since getting a page's
 * megabytes from the system takes longer than drawing the page.
 */
export class Canvases {
  /** @type {HTMLCanvasElement[]} */
  #spare = [];

  /**
   * @param {number} width
   * @param {number} height
   */
  take(width, height) {
    return fit(this.#spare.pop() ?? document.createElement('canvas'), width, height);
  }

  /** @param {HTMLCanvasElement} canvas one on which no drawing is under way */
  giveBack(canvas) {
    this.#spare.push(canvas);
  }

  clear() {
    this.#spare.splice(0).forEach(discard);
  }
}

/**
 * Gives a canvas a size. Setting even the same size would throw away the canvas's memory.
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 */
export function fit(canvas, width, height) {
  const fits = canvas.width === width && canvas.height === height;
  return fits ? canvas : Object.assign(canvas, { width, height });
}

/**
 * Frees a canvas's pixels at once. The garbage collector does not account for their memory, and
 * would free them late.
 * @param {HTMLCanvasElement} canvas
 */
export function discard(canvas) {
  canvas.remove();
  canvas.width = canvas.height = 0;
}

/**
 * Returns the rectangle of whole pixels that covers a band of a page's canvas, or else all of it.
 * @param {HTMLCanvasElement} canvas
 * @param {import('./sheet.js').Band} [band]
 * @returns {[x: number, y: number, width: number, height: number]}
 */
export function pixelsOf({ width, height }, { top, bottom } = { top: 0, bottom: 1 }) {
  const y = Math.floor(top * height);
  return [0, y, width, Math.ceil(bottom * height) - y];
}

/** Returns a canvas of white paper. */
export function blank() {
  const canvas = fit(document.createElement('canvas'), 1, 1);
  canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(4).fill(255), 1), 0, 0);
  return canvas;
}
