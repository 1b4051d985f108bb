/** @typedef {number | 'auto' | 'width' | 'page'} Zoom 1 is the page's actual size */

export const PIXELS_PER_POINT = 96 / 72;
const [MIN_ZOOM, MAX_AUTO_ZOOM, MAX_ZOOM] = [0.1, 1.5, 8];

/**
 * Returns the number of CSS pixels per point at which a zoom shows a page.
 * @param {Zoom} zoom
 * @param {import('./sheet.js').Size} size the page's size as it is shown
 * @param {{width: number, height: number}} room the space that the page has, in pixels
 */
export function scaleAt(zoom, { width, height }, room) {
  const across = room.width / width / PIXELS_PER_POINT;
  const down = room.height / height / PIXELS_PER_POINT;
  const fits = {
    width: across,
    page: Math.min(across, down),
    // A slide is fitted to the height too, so that all of it is visible.
    auto: Math.min(across, width > height && width < 2 * height ? down : MAX_AUTO_ZOOM),
  };
  const factor = typeof zoom === 'number' ? zoom : fits[zoom];
  return Math.min(Math.max(factor, MIN_ZOOM), MAX_ZOOM) * PIXELS_PER_POINT;
}
