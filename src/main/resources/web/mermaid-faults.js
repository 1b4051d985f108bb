// Finds the line of an error in a Mermaid diagram. Mermaid names no line for a statement that is
// well formed but wrong, and a later line for a bracket that is not closed. In both cases the line
// is found by giving Mermaid shortened versions of the diagram.

/** @import {Fault} from './widgets.js' */

/**
 * A function that gives Mermaid a text, and throws if Mermaid rejects it.
 * @typedef {(text: string) => Promise<unknown>} Trial
 */

/** Matches a line that opens, divides or closes a block of statements. */
const BLOCK_LINE =
  /^\s*(subgraph|loop|alt|else|opt|par|par_over|and|critical|option|break|rect|box|end|note(?!.*:))(\s|$)|\{\s*$|^\s*\}\s*$/;

/** Matches the message of a parser that met the end of the text, or a brace inside braces. */
const IN_OPEN_BLOCK = /got '(1|EOF\w*|OPEN_IN_STRUCT)'$/;

/** Matches the message of a parser that was reading the label of a flowchart's node or edge. */
const IN_OPEN_LABEL = /'UNICODE_TEXT', '(EDGE_)?TEXT'/;

/** Matches a node's label that has parentheses or braces but no quotes, as in `B[Fit (OLS)]`. */
const LABEL_WITH_BRACKETS = /\w\[([^[\]"({/\\][^[\]"({]*[({][^[\]"]*)\]/;

/** The most lines that are searched for something unclosed, since each costs a parse. */
const MAX_SEARCHED_LINES = 60;

/**
 * Returns the message and the source line of an error that Mermaid threw for `source`.
 * @param {any} error
 * @param {string} source
 * @param {{parse: Trial, draw: Trial}} mermaid
 * @returns {Promise<Fault>}
 */
export async function locateFault(error, source, { parse, draw }) {
  const message = messageOf(error);
  const lines = source.split('\n');
  const parsed = parsedLines(source);
  const heading = upTo(lines, parsed[0]);
  if (error?.name === 'YAMLException' && (await errorOf(parse, heading)) === message) {
    const fence = lines.findIndex((text, line) => line > 0 && text.trim() === '---');
    return { message, line: Math.max(0, Math.min(error.mark.line + 1, fence - 1)) };
  }
  const number = / on line (\d+|\?)/.exec(String(error?.message))?.[1];
  if (!number) {
    const trial = (await errorOf(parse, source)) === message ? parse : draw;
    return { message, line: await firstFailing(parsed, lines, trial, message) };
  }
  const reached = parsed.slice(0, number === '?' ? undefined : Number(number));
  const line = reached.at(-1) ?? 0;
  const opening = await unclosedLine(reached, lines, parse, message);
  if (opening !== undefined && opening !== line) {
    // The message quotes the line, since the page may show the last good picture and no source.
    const quoted = lines[opening].trim();
    return { message: `What the line “${quoted}” opens is not closed. ${message}`, line: opening };
  }
  const label = IN_OPEN_LABEL.test(message) && LABEL_WITH_BRACKETS.exec(lines[line])?.[1];
  const hint = label ? `Put a label that has brackets in quotes: ["${label}"]. ` : '';
  return { message: hint + message, line };
}

/**
 * Returns an error's message without its position and its excerpt of the source.
 * @param {any} error
 */
function messageOf(error) {
  return String(error?.reason ?? error?.message ?? error)
    .replace(/ on line (\d+|\?)(, column (\d+|\?))?/, '')
    .replace(/\n.*\n-*\^/, '')
    .replace(/ matching given configuration for text:[^]*/, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/**
 * Returns the message with which a trial rejects a text, or an empty string if it accepts the text.
 * @param {Trial} trial
 * @param {string} text
 */
function errorOf(trial, text) {
  return trial(text).then(() => '', messageOf);
}

/**
 * Returns the diagram without its statements after the line `last`. Its blocks stay, so that a
 * block which is open at that line is still closed.
 * @param {string[]} lines
 * @param {number} last
 */
function upTo(lines, last) {
  return lines.filter((text, line) => line <= last || BLOCK_LINE.test(text)).join('\n');
}

/**
 * Returns the first line in `candidates` such that the diagram, cut off after that line, fails with
 * `message`.
 * @param {number[]} candidates
 * @param {string[]} lines
 * @param {Trial} trial
 * @param {string} message
 */
async function firstFailing(candidates, lines, trial, message) {
  let [low, high] = [0, candidates.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((await errorOf(trial, upTo(lines, candidates[middle]))) === message) high = middle;
    else low = middle + 1;
  }
  return candidates[low] ?? 0;
}

/**
 * Returns the line that opens a block or a label which is still open where the parser failed, or
 * undefined if the error has another cause.
 * @param {number[]} reached the lines that the parser read, starting with the diagram's type
 * @param {string[]} lines
 * @param {Trial} parse
 * @param {string} message
 */
async function unclosedLine(reached, lines, parse, message) {
  const [heading] = reached;
  const blocks = reached.filter((line) => line > heading && BLOCK_LINE.test(lines[line]));
  const mayBeBlock = IN_OPEN_BLOCK.test(message) && blocks.length > 0;
  if (mayBeBlock && (await errorOf(parse, upTo(lines, heading)))) {
    return lineAfterLastValid([heading, ...blocks], parse, (last) =>
      upTo(lines.slice(0, last + 1), heading),
    );
  }
  return IN_OPEN_BLOCK.test(message) || IN_OPEN_LABEL.test(message)
    ? lineAfterLastValid(reached, parse, (last) => upTo(lines, last))
    : undefined;
}

/**
 * Searches `candidates` backwards for a line up to which the diagram is valid, and returns the next.
 * The first candidate, which names the diagram's type, counts as valid.
 * @param {number[]} candidates
 * @param {Trial} parse
 * @param {(last: number) => string} shorten returns the diagram up to a line
 */
async function lineAfterLastValid(candidates, parse, shorten) {
  const searched = candidates.slice(-MAX_SEARCHED_LINES);
  for (let index = searched.length - 2; index >= 0; index--) {
    const isFirst = searched[index] === candidates[0];
    if (isFirst || !(await errorOf(parse, shorten(searched[index])))) return searched[index + 1];
  }
  return undefined;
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
