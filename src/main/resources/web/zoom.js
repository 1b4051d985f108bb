// A full-screen view of a diagram, in which the user can zoom, pan and save it.

import { asksForSource, element, iconButton } from './dom.js';

const ICONS = {
  in: 'M8 3v10M3 8h10',
  out: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  save: 'M8 2v8M4.5 7L8 10.5 11.5 7M3 13.5h10',
  close: 'M4 4l8 8M12 4l-8 8',
};
const STEP = 1.25;
const PAN = 60;

/**
 * @param {Element} root the element whose diagrams open when they are clicked
 * @param {AbortSignal} signal closes the full-screen view when aborted
 */
export function enableZoom(root, signal) {
  root.addEventListener('click', (event) => {
    const target = /** @type {Element} */ (event.target);
    const picture = target.closest('figure.diagram > :is(svg, img)');
    if (picture && !asksForSource(/** @type {MouseEvent} */ (event)) && !target.closest('a')) {
      enlarge(picture, signal);
    }
  });
}

/**
 * @param {Element} picture
 * @param {AbortSignal} signal
 */
function enlarge(picture, signal) {
  const figure = /** @type {Element} */ (picture.parentElement);
  const index = [...figure.children].indexOf(picture);
  const lifetime = new AbortController();
  let { width, height } = picture.getBoundingClientRect();
  const sheet = element('div', '');
  const dialog = element('dialog', 'pv-zoom', sheet);
  let [scale, x, y] = [1, 0, 0];

  /**
   * Zooms around a point of the window. The element is resized and not transformed, so that the
   * drawing stays sharp.
   * @param {number} factor
   */
  function zoom(factor, aboutX = innerWidth / 2, aboutY = innerHeight / 2) {
    const change = Math.min(Math.max(scale * factor, 0.05), 50) / scale;
    scale *= change;
    pan((aboutX - x) * (1 - change), (aboutY - y) * (1 - change));
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  function pan(right, down) {
    [x, y] = [x + right, y + down];
    const size = { width: `${width * scale}px`, height: `${height * scale}px` };
    Object.assign(sheet.style, size, { translate: `${x}px ${y}px` });
  }

  function fit() {
    scale = Math.min((innerWidth * 0.9) / width, (innerHeight * 0.84) / height, 4);
    [x, y] = [0, 0];
    pan((innerWidth - width * scale) / 2, (innerHeight - height * scale) / 2);
  }

  /** Shows the diagram's current version, keeping the zoom and position. */
  function refresh() {
    if (!figure.isConnected || !figure.children[index]) return dialog.close();
    picture = figure.children[index];
    ({ width, height } = picture.getBoundingClientRect());
    sheet.className = `pv-sheet ${figure.className}`;
    if (!sheet.firstChild?.isEqualNode(picture)) sheet.replaceChildren(picture.cloneNode(true));
    pan(0, 0);
  }

  /** @type {Record<string, () => void>} */
  const keys = {
    '+': () => zoom(STEP),
    '=': () => zoom(STEP),
    '-': () => zoom(1 / STEP),
    0: fit,
    h: () => pan(PAN, 0),
    j: () => pan(0, -PAN),
    k: () => pan(0, PAN),
    l: () => pan(-PAN, 0),
    q: () => dialog.close(),
  };
  const isSvg = !(picture instanceof HTMLImageElement) || /svg(\+xml|$)/.test(picture.src);
  const tools = element(
    'div',
    'pv-dock',
    iconButton('Zoom out', ICONS.out, keys['-']),
    iconButton('Zoom in', ICONS.in, keys['+']),
    iconButton('Fit', ICONS.fit, fit),
    iconButton(isSvg ? 'Save as SVG' : 'Save', ICONS.save, () => save(picture)),
    iconButton('Close', ICONS.close, keys.q),
  );

  dialog.onkeydown = (event) => {
    if (!event.ctrlKey && !event.metaKey) keys[event.key]?.();
  };
  dialog.onwheel = (event) => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.ctrlKey ? 0.01 : 0.002)), event.clientX, event.clientY);
  };
  dialog.onpointerdown = (down) => {
    if (tools.contains(/** @type {Node} */ (down.target))) return;
    let last = down;
    down.preventDefault();
    dialog.setPointerCapture(down.pointerId);
    dialog.onpointermove = (move) => {
      pan(move.clientX - last.clientX, move.clientY - last.clientY);
      last = move;
    };
  };
  dialog.onlostpointercapture = () => (dialog.onpointermove = null);
  dialog.onclose = () => {
    lifetime.abort();
    dialog.remove();
  };
  signal.addEventListener('abort', keys.q, { signal: lifetime.signal });
  document.addEventListener('preview:drawn', refresh, { signal: lifetime.signal });
  figure.addEventListener('load', refresh, { capture: true, signal: lifetime.signal });
  dialog.tabIndex = -1;
  refresh();
  dialog.append(tools);
  document.body.append(dialog);
  fit();
  dialog.showModal();
  dialog.focus();
}

/** @param {Element} picture */
function save(picture) {
  const link = element('a', '');
  if (picture instanceof HTMLImageElement) {
    link.href = picture.src;
  } else {
    // Give the saved SVG a background, without which the dark theme's light text is unreadable.
    const copy = /** @type {SVGElement} */ (picture.cloneNode(true));
    const backdrop = picture.matches('.pv-paper') ? picture : document.body;
    copy.style.backgroundColor = getComputedStyle(backdrop).backgroundColor;
    const text = new XMLSerializer().serializeToString(copy);
    link.href = `data:image/svg+xml,${encodeURIComponent(text)}`;
  }
  const name = `${document.title.replace(/\.[^.]*$/, '')}.svg`;
  link.download = link.protocol === 'data:' ? name : '';
  link.click();
}
