/** @import {Fault, Painter} from './widgets.js' */
import { element } from './dom.js';
import { library, withLibraries } from './libraries.js';
import { isDark } from './theme.js';

/** A hidden element in which Mermaid measures its text without changing the page's layout. */
const measuringBox = element('div', 'pv-bench');
let drawings = 0;

/**
 * Matches a diagram that sets its own colours. They usually assume a light page, and the dark
 * theme's text would be unreadable on them.
 */
const OWN_COLOURS = /\bfill\s*:|^\s*(rect|box)\s+rgb|\btheme(Variables)?['"]?\s*:/m;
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
      const onPaper = isDark() && OWN_COLOURS.test(source) && !OWN_DARK.test(source);
      figure.innerHTML = source.trim() && (await render(mermaid, source, onPaper));
      if (onPaper) figure.firstElementChild?.classList.add('pv-paper');
      return undefined;
    } catch (error) {
      return faultOf(error, source);
    }
  });
  queue = drawn;
  return drawn;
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

/**
 * @param {unknown} error
 * @param {string} source
 * @returns {Fault}
 */
function faultOf(error, source) {
  const text = String(/** @type {Error} */ (error).message ?? error);
  const lines = parsedLines(source);
  const number = Number(/ on line (\d+)/.exec(text)?.[1] ?? 1);
  const message = text
    .replace(/ on line \d+(, column \d+)?/, '')
    .replace(/\n.*\n-*\^/, '')
    .replace(/ matching given configuration for text:[^]*/, '')
    .replace(/\s+/g, ' ');
  return { message: message.trim(), line: lines[Math.min(number, lines.length) - 1] ?? 0 };
}

/**
 * Returns the indexes of the source lines that reach Mermaid's parser, whose errors count only
 * those lines. Mermaid drops front matter, comments with the blank lines above them, blank lines at
 * the start, and in a flowchart the blank lines after a closing brace. A directive leaves one blank
 * line.
 * @param {string} source
 */
function parsedLines(source) {
  /** @param {string} match */
  const hidden = (match) => match.replace(/\n/g, '\n\0').replace(/[^\n\0]/g, '');
  const lines = source
    .replace(/^---[ \t]*\n[^]*?\n---[ \t]*$/m, (match, at) => (at === 0 ? hidden(match) : match))
    .replace(/%%\{[^]*?\}%%/g, hidden)
    .trimEnd()
    .split('\n');
  const isFlowchart = lines.some((line) => /^\s*(flowchart|graph)\b/.test(line));
  /** @type {number[]} */
  const kept = [];
  const lastKept = () => lines[kept[kept.length - 1]];
  lines.forEach((line, index) => {
    if (/^\s*%%./.test(line)) {
      while (kept.length > 0 && !lastKept().trim()) kept.pop();
    } else if (line.replace('\0', '').trim()) {
      kept.push(index);
    } else if (line[0] !== '\0' && kept.length > 0 && !(isFlowchart && /\}\s*$/.test(lastKept()))) {
      kept.push(index);
    }
  });
  return kept;
}
