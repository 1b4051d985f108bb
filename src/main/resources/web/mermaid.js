/** @import {Painter} from './widgets.js' */
import { element } from './dom.js';
import { library, withLibraries } from './libraries.js';
import { locateFault } from './mermaid-faults.js';
import { isDark } from './theme.js';

/** A hidden element in which Mermaid measures its text without changing the page's layout. */
const measuringBox = element('div', 'pv-bench');
let drawings = 0;

/**
 * Matches a diagram that sets its own colours. They usually assume a light page, and the dark
 * theme's text would be unreadable on them.
 */
const OWN_COLOURS = /\bfill\s*:|^\s*(rect|box)\s+rgb|\btheme(Variables)?['"]?\s*:/m;

/**
 * Matches the types of diagram that are readable in Mermaid's dark theme. In that theme, the other
 * types still draw text, lines or areas in black.
 */
const HAS_DARK_THEME =
  /^(flowchart|sequence|class|state|er$|gantt|git|journey|timeline|quadrant|xychart|packet|kanban|architecture|block|requirement|venn|ishikawa)/;
const OWN_DARK = /\btheme['"]?\s*:\s*['"]?[\w-]*dark/;

/**
 * Diagrams are drawn one at a time, since Mermaid's configuration is global.
 * @type {Promise<unknown>}
 */
let queue = Promise.resolve();

/** @type {Painter} */
export function drawMermaid(figure, source) {
  const drawn = queue.then(async () => {
    const mermaid = await withLibraries(['mermaid/mermaid.min.js'], () => library('mermaid'));
    if (!mermaid || !figure.isConnected) return undefined;
    try {
      const packs = Object.entries(JSON.parse(figure.getAttribute('data-undrawn') || '{}'));
      mermaid.registerIconPacks(packs.map(([name, icons]) => ({ name, icons })));
      const onPaper = isDark() && needsPaper(mermaid, source);
      figure.innerHTML = source.trim() && (await render(mermaid, source, onPaper));
      if (onPaper) figure.firstElementChild?.classList.add('pv-paper');
      return undefined;
    } catch (error) {
      return locateFault(error, source, {
        parse: (text) => mermaid.parse(text),
        draw: (text) => render(mermaid, text, false),
      });
    }
  });
  queue = drawn;
  return drawn;
}

/**
 * Whether a diagram on a dark page must be drawn in the light theme, on a white background.
 * @param {any} mermaid
 * @param {string} source
 */
function needsPaper(mermaid, source) {
  if (!source.trim() || OWN_DARK.test(source)) return false;
  // Mermaid knows its types of diagram only after it has been initialized.
  mermaid.initialize({ startOnLoad: false });
  return OWN_COLOURS.test(source) || !HAS_DARK_THEME.test(mermaid.detectType(source));
}

/**
 * @param {any} mermaid
 * @param {string} source
 * @param {boolean} onPaper
 * @returns {Promise<string>}
 */
async function render(mermaid, source, onPaper) {
  const { backgroundColor, fontFamily } = getComputedStyle(document.body);
  mermaid.initialize({
    startOnLoad: false,
    securityLevel: 'strict',
    suppressErrorRendering: true,
    maxTextSize: 500_000,
    maxEdges: 5000,
    theme: isDark() && !onPaper ? 'dark' : 'default',
    themeVariables: { edgeLabelBackground: onPaper ? '#fff' : backgroundColor },
    fontFamily,
  });
  document.body.append(measuringBox);
  try {
    return (await mermaid.render(`pv-mermaid-${++drawings}`, source, measuringBox)).svg;
  } finally {
    measuringBox.remove();
  }
}
