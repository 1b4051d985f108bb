// With its default fonts, TeX prints an accented letter as two glyphs, one over the other. PDF.js
// reads "Gödel" as the two runs "G¨" and "odel", of which the second starts under the accent.

/** The combining mark for each accent that is a character of its own. */
const MARKS = new Map([
  ['`', '\u0300'],
  ['´', '\u0301'],
  ['ˆ', '\u0302'],
  ['˜', '\u0303'],
  ['¯', '\u0304'],
  ['˘', '\u0306'],
  ['˙', '\u0307'],
  ['¨', '\u0308'],
  ['˚', '\u030a'],
  ['˝', '\u030b'],
  ['ˇ', '\u030c'],
  ['¸', '\u0327'],
]);

/**
 * Joins each accent with the letter that it is printed over or under.
 * @param {any[]} items a page's runs of text from PDF.js, which are changed in place
 */
export function joinAccents(items) {
  for (let index = 1; index < items.length; index++) {
    const [before, after] = [items[index - 1], items[index]];
    const above = MARKS.get(before.str.at(-1));
    const overlap = above || after.str.startsWith('¸') ? overlapOf(before, after) : 0;
    if (overlap === 0) continue;
    if (above && /^\p{L}/u.test(after.str)) {
      after.str = after.str.replace(/^./u, (/** @type {string} */ base) => accented(base, above));
      before.str = before.str.slice(0, -1);
      before.width = Math.max(0, before.width - overlap);
    } else if (!above && /\p{L}$/u.test(before.str)) {
      // The cedilla of a capital is printed after its letter, and is followed by a false space.
      before.str = `${before.str}\u0327`.normalize();
      after.str = after.str.replace(/^¸ ?/, '');
    }
  }
}

/**
 * @param {string} letter which has no dot if it is an i or a j
 * @param {string} mark
 */
function accented(letter, mark) {
  return (letter.replace('ı', 'i').replace('ȷ', 'j') + mark).normalize();
}

/**
 * Returns how many points a run starts before the end of the previous run. Returns 0 if the runs
 * are side by side or on different lines.
 * @param {any} before
 * @param {any} after
 */
function overlapOf(before, after) {
  const [a, b, , , x, y] = before.transform;
  const fontSize = Math.hypot(a, b);
  const [right, up] = [after.transform[4] - x, after.transform[5] - y];
  const overlap = before.width - (right * a + up * b) / fontSize;
  const rise = Math.abs(up * a - right * b) / fontSize;
  return overlap > 0.15 * fontSize && overlap < fontSize && rise < 0.6 * fontSize ? overlap : 0;
}
