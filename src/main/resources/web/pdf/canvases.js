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
