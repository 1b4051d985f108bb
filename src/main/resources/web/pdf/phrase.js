/**
 * Types for finding the source's words in a page's letters. The host's class Phrase explains the
 * rules, and applies them in the opposite direction.
 * @typedef {{words: string[], first: number, last: number}} Phrase
 * @typedef {{exact: boolean, score: number, quality: number, from: number, to: number}} Match
 *   `exact` is whether a target word was found, and not only its neighbours; `quality` is 1 if all
 *   words match
 */

const ANCHORS = 4;
const MAX_GAP = 48;
const DISTINCT = 4;
const CONVINCING = 12;

/**
 * @param {Phrase} phrase
 * @param {string} letters
 * @returns {Match | undefined}
 */
export function findPhrase({ words, first, last }, letters) {
  const distance = (/** @type {number} */ index) => Math.max(0, first - index, index - last);
  const weights = words.map((word, index) => word.length / (1 + distance(index) / 4));
  const perfect = weights.reduce((sum, weight) => sum + weight, 0);
  const rank = (/** @type {number} */ index) =>
    distance(index) + 2 * Math.max(0, DISTINCT - words[index].length);
  const anchors = [...words.keys()]
    .sort((a, b) => rank(a) - rank(b) || words[b].length - words[a].length)
    .slice(0, ANCHORS);

  /** @type {Match | undefined} */
  let best;
  for (const anchor of anchors) {
    const word = words[anchor];
    for (let at = letters.indexOf(word); at >= 0; at = letters.indexOf(word, at + 1)) {
      const found = extend(words, letters, anchor, at);
      const score = found.reduce((sum, { index, gap }) => sum + weights[index] / (gap ? 2 : 1), 0);
      if (score >= Math.min(CONVINCING, perfect / 2)) {
        const least = Math.min(...found.map(({ index }) => distance(index)));
        const meant = found.filter(({ index }) => distance(index) === least);
        const match = {
          exact: least === 0,
          score: Math.round(score * 100),
          quality: score / perfect,
          from: Math.min(...meant.map(({ start }) => start)),
          to: Math.max(...meant.map(({ start, index }) => start + words[index].length)),
        };
        if (!best || (compare(match, best) || best.from - match.from) > 0) best = match;
      }
    }
  }
  return best;
}

/**
 * Returns a positive number if the first match is better. An exact match beats any score.
 * @param {Match} one
 * @param {Match} other
 */
export function compare(one, other) {
  return Number(one.exact) - Number(other.exact) || one.score - other.score;
}

/**
 * Given that the word with index `anchor` was found at offset `at` of `letters`, searches in both
 * directions and returns the phrase's words that are found nearby.
 * @param {string[]} words
 * @param {string} letters
 * @param {number} anchor
 * @param {number} at
 */
function extend(words, letters, anchor, at) {
  const found = [{ index: anchor, start: at, gap: 0 }];
  for (const step of [-1, 1]) {
    let edge = step < 0 ? at : at + words[anchor].length;
    for (let index = anchor + step; index in words; index += step) {
      const word = words[index];
      for (let gap = 0; gap <= (word.length < DISTINCT ? 0 : MAX_GAP); gap++) {
        const start = step < 0 ? edge - word.length - gap : edge + gap;
        if (start >= 0 && letters.startsWith(word, start)) {
          found.push({ index, start, gap });
          edge = step < 0 ? start : start + word.length;
          break;
        }
      }
    }
  }
  return found;
}
