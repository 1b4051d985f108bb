// Colour arithmetic, with luminance and contrast as WCAG defines them.

/** @typedef {[red: number, green: number, blue: number, alpha: number]} Color each from 0 to 255 */

/** @type {Map<string, Color | undefined>} */
const parsed = new Map();

/** @type {OffscreenCanvasRenderingContext2D | null | undefined} */
let pen;

/**
 * Reads a colour in any notation of CSS. Returns nothing for a transparent colour, and for one that
 * depends on the page, such as `inherit` or a variable.
 * @param {string} text
 */
export function parseColor(text) {
  pen ??= new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  if (pen && !parsed.has(text) && !/currentcolor/i.test(text)) {
    pen.clearRect(0, 0, 1, 1);
    // A canvas ignores a colour that it cannot read, and keeps the previous one.
    pen.fillStyle = 'transparent';
    pen.fillStyle = text;
    pen.fillRect(0, 0, 1, 1);
    const [red, green, blue, alpha] = pen.getImageData(0, 0, 1, 1).data;
    parsed.set(text, alpha > 0 ? [red, green, blue, alpha] : undefined);
  }
  return parsed.get(text);
}

/**
 * Returns the colour that results from painting `color` on the opaque `backdrop`.
 * @param {Color} color
 * @param {Color} backdrop
 * @returns {Color}
 */
export function paint(color, backdrop) {
  const mix = (/** @type {number} */ i) => backdrop[i] + ((color[i] - backdrop[i]) * color[3]) / 255;
  return [mix(0), mix(1), mix(2), 255];
}

/** @param {ArrayLike<number>} color */
export function luminance(color) {
  const linear = (/** @type {number} */ value) =>
    value <= 10 ? value / 3295 : ((value / 255 + 0.055) / 1.055) ** 2.4;
  return 0.2126 * linear(color[0]) + 0.7152 * linear(color[1]) + 0.0722 * linear(color[2]);
}

/**
 * Returns the ratio between 1, for equal colours, and 21, for black and white.
 * @param {Color} a
 * @param {Color} b
 */
export function contrast(a, b) {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}
