import { button, element, icon } from './dom.js';
import { stepZoom } from './keys.js';
import { Labels } from './labels.js';

const ICONS = {
  outline: 'M4 5h12M7 10h9M7 15h9M4 10h.01M4 15h.01',
  minus: 'M5 10h10',
  plus: 'M5 10h10M10 5v10',
  width: 'M3 5v10M17 5v10M6 10h8M8 8l-2 2 2 2M12 8l2 2-2 2',
  search: 'M13 13l4 4M9 3.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 0 0 0-11',
  invert: 'M10 3.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13v13M12 4v12M14 5v10',
  save: 'M10 4v8M6.5 9l3.5 3.5 3.5-3.5M4 16h12',
  print: 'M6 7V3.5h8V7M6 14H3.5V7h13v7H14M6 11h8v5.5H6z',
};

/** How many milliseconds the toolbar stays visible after the pointer or the page last moved. */
const LINGER = 2000;

/**
 * Creates the floating toolbar, which fades out so that nothing covers the pages while the user
 * writes.
 * @param {import('./keys.js').Parts} parts
 * @param {import('./painter.js').Painter} painter
 * @param {(label: string) => void} goToPage
 */
export function createToolbar(parts, painter, goToPage) {
  const { column, search, outline, invert, output, help } = parts;
  const page = element('input', 'pdf-page');
  const total = element('span', 'pdf-total');
  const zoom = button('Zoom automatically (=)', '', () => column.setZoom('auto'));
  zoom.className = 'pdf-zoom';
  const bar = element(
    'div',
    'pdf-bar pdf-toolbar',
    button('Outline (o)', icon(ICONS.outline), () => outline.toggle()),
    element('hr', ''),
    page,
    total,
    element('hr', ''),
    button('Zoom out (-)', icon(ICONS.minus), () => stepZoom(column, -1)),
    zoom,
    button('Zoom in (+)', icon(ICONS.plus), () => stepZoom(column, 1)),
    button('Fit the width (s)', icon(ICONS.width), () => column.setZoom('width')),
    element('hr', ''),
    button('Search (/)', icon(ICONS.search), () => search.open()),
    button('Invert the pages (i)', icon(ICONS.invert), invert),
    button('Save a copy', icon(ICONS.save), () => output.save()),
    button('Print', icon(ICONS.print), () => output.print()),
    button('Keys (?)', '?', () => (help.hidden = !help.hidden)),
  );
  bar.role = 'toolbar';

  page.ariaLabel = 'Page';
  page.spellcheck = false;
  page.autocapitalize = 'off';
  page.addEventListener('focus', () => page.select());
  page.addEventListener('blur', update);
  page.addEventListener('keydown', ({ key, isComposing }) => {
    if (key !== 'Enter' || isComposing) return;
    if (page.value.trim()) goToPage(page.value.trim());
    column.element.focus();
  });

  let timer = 0;
  function wake() {
    bar.classList.add('pdf-awake');
    clearTimeout(timer);
    timer = window.setTimeout(() => bar.classList.remove('pdf-awake'), LINGER);
  }

  let labels = new Labels([]);
  /** Reading the labels waits for a settled PDF, so that it never delays the next one. */
  async function readLabels() {
    const { pdf } = painter;
    labels = (await pdf?.background(pdf.labels())) ?? labels;
    update();
  }

  let shown = '';
  function update() {
    const [position, count] = [column.page, column.sheets.length];
    const label = labels.of(position);
    if (document.activeElement !== page) page.value = label;
    page.style.setProperty('--letters', String(label.length));
    total.textContent = label === String(position) ? `/ ${count}` : `(${position} / ${count})`;
    zoom.textContent = `${Math.round(column.factor * 100)}%`;
    const state = `${position} ${zoom.textContent}`;
    if (state !== shown) wake();
    shown = state;
  }

  column.addEventListener('change', update);
  painter.addEventListener('swap', update);
  painter.addEventListener('settle', readLabels);
  column.element.addEventListener('pointermove', wake);
  return bar;
}
