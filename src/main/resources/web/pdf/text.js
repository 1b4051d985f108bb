/** @typedef {import('./pdf.js').Area} Area */
/**
 * Normalized text, with each character's offset in the original text.
 * @typedef {{text: string, offsets: number[]}} Folded
 */

/** How far letters reach above and below their baseline, as fractions of the font size. */
const ASCENT = 0.85;
const DESCENT = 0.25;

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement('canvas').getContext('2d')
);

/**
 * Returns a text's letters and digits, in lower case and without accents.
 * @param {string} original
 * @returns {Folded}
 */
function fold(original) {
  const kept = original.replace(/[^\p{L}\p{N}]+/gu, (run) => '\0'.repeat(run.length));
  let text = '';
  const offsets = [];
  let offset = 0;
  for (const character of kept) {
    const plain =
      character < '\x80'
        ? character.toLowerCase().replace('\0', '')
        : character
            .replace(/[\p{Sk}\u02b0-\u02ff]/u, '')
            .normalize('NFKD')
            .replace(/\p{M}/gu, '')
            .toLowerCase()
            .replace('ς', 'σ')
            .replace('ı', 'i');
    text += plain;
    while (offsets.length < text.length) offsets.push(offset);
    offset += character.length;
  }
  return { text, offsets };
}

/** A page's text as one string, with the position on the page of each part of the string. */
export class PageText {
  #page;
  /** @type {{start: number, item: any}[]} */
  #runs = [];
  /** @type {Folded | undefined} */
  #letters;
  text = '';
  /** The text followed by the line numbers in the margin, which a search must also find. */
  withMargin = '';

  /**
   * @param {number} page
   * @param {any} content from PDF.js
   * @param {any} viewport at scale 1
   * @param {any[]} lineNumbers the runs that were taken out of the content
   */
  constructor(page, content, viewport, lineNumbers) {
    this.#page = page;
    this.content = content;
    this.viewport = viewport;
    for (const item of content.items) {
      if (item.str.trim()) this.#runs.push({ start: this.text.length, item });
      this.text += item.hasEOL ? `${item.str}\n` : item.str;
    }
    this.withMargin = this.text;
    for (const item of lineNumbers) {
      this.#runs.push({ start: this.withMargin.length + 1, item });
      this.withMargin += ` ${item.str}`;
    }
  }

  /** The text's letters and digits, normalized the same way as the host normalizes a phrase. */
  get letters() {
    return (this.#letters ??= fold(this.text));
  }

  /**
   * Returns an area for each row of the page that a range of the text covers.
   * @param {number} first
   * @param {number} end
   */
  areas(first, end) {
    /** @type {Area[]} */
    const rows = [];
    for (const { start, item } of this.#runs) {
      if (start >= end || start + item.str.length <= first) continue;
      const area = this.#area(item, Math.max(first - start, 0), end - start);
      const row = rows.at(-1);
      const middle = (area.top + area.bottom) / 2;
      if (row && middle > row.top && middle < row.bottom && area.left >= row.left) {
        row.right = Math.max(row.right, area.right);
        row.top = Math.min(row.top, area.top);
        row.bottom = Math.max(row.bottom, area.bottom);
      } else {
        rows.push(area);
      }
    }
    return rows;
  }

  /**
   * Returns the offset of the character nearest to a point, and its distance in points.
   * @param {number} x
   * @param {number} y
   * @param {number} rowWeight how much more a distance across a line counts than one along it
   */
  nearest(x, y, rowWeight = 4) {
    /** @type {(item: any, from: number, to: number) => number} */
    const distanceTo = (item, from, to) => {
      const { left, top, right, bottom } = this.#area(item, from, to);
      const [dx, dy] = [Math.max(0, left - x, x - right), Math.max(0, top - y, y - bottom)];
      const [across, down] = this.#directionOf(item);
      return Math.abs(down) > Math.abs(across) ? dy + rowWeight * dx : dx + rowWeight * dy;
    };
    const runs = this.#runs.filter(({ start }) => start < this.text.length);
    const distances = runs.map(({ item }) => distanceTo(item, 0, Infinity));
    const distance = distances.reduce((least, next) => Math.min(least, next), Infinity);
    const run = runs[distances.indexOf(distance)];
    if (!run) return { offset: 0, distance };
    const within = Array.from({ length: run.item.str.length }, (_, index) =>
      distanceTo(run.item, index, index + 1),
    );
    return { offset: run.start + within.indexOf(Math.min(...within)), distance };
  }

  /**
   * Whether a point is beyond the middle of a character, in the direction of the character's line.
   * @param {number} offset
   * @param {number} x
   * @param {number} y
   */
  isPast(offset, x, y) {
    const run = this.#runs.findLast(({ start }) => start <= offset);
    if (!run) return false;
    const index = offset - run.start;
    const { left, top, right, bottom } = this.#area(run.item, index, index + 1);
    const [across, down] = this.#directionOf(run.item);
    return (x - (left + right) / 2) * across + (y - (top + bottom) / 2) * down > 0;
  }

  /**
   * Returns the vector along which a run's baseline goes on the page.
   * @param {any} item
   */
  #directionOf({ transform: [x, y] }) {
    const [a, b, c, d] = this.viewport.transform;
    return [a * x + c * y, b * x + d * y];
  }

  /**
   * @param {any} item
   * @param {number} from
   * @param {number} to
   * @returns {Area}
   */
  #area(item, from, to) {
    const [a, b, c, d, x, y] = item.transform;
    const stretch = item.width / (Math.hypot(a, b) || 1);
    const corners = [from, to].flatMap((index) => {
      const along = this.#fraction(item, index) * stretch;
      return [-DESCENT, ASCENT].map((up) =>
        this.viewport.convertToViewportPoint(x + a * along + c * up, y + b * along + d * up),
      );
    });
    const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    const [left, right] = [Math.min(...xs), Math.max(...xs)];
    return { page: this.#page, left, top: Math.min(...ys), right, bottom: Math.max(...ys) };
  }

  /**
   * Estimates what fraction of a text run's width precedes an index. PDF.js gives only the width of
   * the whole run, so the text is measured in a similar font.
   * @param {any} item
   * @param {number} index
   */
  #fraction({ str, dir, fontName }, index) {
    let fraction = index <= 0 ? 0 : 1;
    if (index > 0 && index < str.length) {
      ruler.font = `100px ${this.content.styles[fontName].fontFamily}`;
      fraction = ruler.measureText(str.slice(0, index)).width / (ruler.measureText(str).width || 1);
    }
    return dir === 'rtl' ? 1 - fraction : fraction;
  }
}
