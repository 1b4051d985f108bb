// LaTeX's lineno package prints each line's number right after the line, so PDF.js reads the number
// as a part of the sentence. The host's class LineNumbers applies the same rules.

/** The usual differences between one printed line number and the next. */
const STEPS = [1, 2, 5, 10];

/**
 * Returns where a run starts, measured along its direction of writing. The lines of a landscape
 * page run up the paper.
 * @param {any} run
 */
const leftOf = ({ transform: [a, b, , , x, y] }) => (x * a + y * b) / (Math.hypot(a, b) || 1);
/** @param {any} run */
const rightOf = (run) => leftOf(run) + run.width;
/** @param {any} run */
const baselineOf = ({ transform: [a, b, , , x, y] }) => (y * a - x * b) / (Math.hypot(a, b) || 1);

/**
 * Takes the line numbers out of a page's text, and returns them. Unlike the numbers of a table or
 * of a table of contents, they are in smaller type than their line, count up evenly, and are
 * either printed after a line that is to their right, or lie to the right of all other text.
 * @param {any[]} items a page's runs of text from PDF.js, which are changed in place
 */
export function takeLineNumbers(items) {
  const runs = items.filter(({ str }) => str.trim());
  const isNumber = (/** @type {any} */ run) => /^\d+$/.test(run.str);
  const edge = runs.reduce((x, run) => (isNumber(run) ? x : Math.max(x, rightOf(run))), 0);
  const likely = runs.filter((run, index) => {
    const line = runs[index - 1];
    if (!line || !isNumber(run) || run.height > 0.95 * line.height) return false;
    const level = Math.abs(baselineOf(run) - baselineOf(line)) < 0.1 * run.height;
    return level && (rightOf(run) < leftOf(line) || leftOf(run) > edge + run.height / 2);
  });
  const even = likely.filter((run, i) => STEPS.includes(run.str - likely[i - 1]?.str));
  if (2 * even.length < likely.length) return [];

  // A line number beside a formula or an empty line may have no text level with it, and so fails
  // the test above. Every number in the same column, font and size as a likely one is taken too.
  const numbers = [];
  for (const [index, run] of items.entries()) {
    const isLike = (/** @type {any} */ other) =>
      other.fontName === run.fontName &&
      Math.abs(other.height - run.height) < 0.1 &&
      leftOf(other) < rightOf(run) &&
      leftOf(run) < rightOf(other);
    if (!isNumber(run) || !likely.some(isLike)) continue;
    numbers.push({ ...run });
    run.str = '';
    if (items[index - 1]?.str === ' ') items[index - 1].str = '';
  }
  return numbers;
}
