// Converts between a page as the PDF has it and as it is shown, after `turns` quarter turns
// clockwise. All lengths are in points. The rules for `.pdf-face` in sheet.css do the same.

/** @typedef {import('./pdf.js').Area} Area */
/** @typedef {import('./sheet.js').Size} Size */

/**
 * @param {Size} size
 * @param {number} turns
 * @returns {Size}
 */
export function rotatedSize(size, turns) {
  return turns % 2 ? { width: size.height, height: size.width } : size;
}

/**
 * Returns where an area of a page is shown.
 * @param {Area} area
 * @param {Size} size the size of the unrotated page
 * @param {number} turns
 * @returns {Area}
 */
export function rotatedArea(area, size, turns) {
  if (turns === 0) return area;
  const { page, left, top, right, bottom } = area;
  const { height } = size;
  const once = { page, left: height - bottom, top: left, right: height - top, bottom: right };
  return rotatedArea(once, rotatedSize(size, 1), turns - 1);
}

/**
 * Returns the area of the unrotated page that is shown at an area.
 * @param {Area} area
 * @param {Size} size the size of the unrotated page
 * @param {number} turns
 */
function unrotatedArea(area, size, turns) {
  return rotatedArea(area, rotatedSize(size, turns), (4 - turns) % 4);
}

/**
 * Returns the point of a sheet's unrotated page that is at a point of the window.
 * @param {import('./sheet.js').Sheet} sheet
 * @param {number} turns
 * @param {{clientX: number, clientY: number}} pointer
 */
export function pointOn({ element, number, scale, size }, turns, { clientX, clientY }) {
  const box = element.getBoundingClientRect();
  const [x, y] = [(clientX - box.left) / scale, (clientY - box.top) / scale];
  const shown = { page: number, left: x, top: y, right: x, bottom: y };
  const { left, top } = unrotatedArea(shown, size, turns);
  return { x: left, y: top };
}
