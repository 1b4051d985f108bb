import { element } from './dom.js';
import { createAnchor, webAddressOf } from './links.js';
import { rotatedArea } from './rotation.js';

/** @typedef {import('./pdf.js').Link} Link */
/** @typedef {{label: string, link: Link, tag: HTMLElement}} Hint */

/** The letters of the labels, with those of the home row first. */
const LETTERS = 'asdfghjklqwertyuiopzxcvbnm';

/** The size in pixels that a label of two letters needs to be legible. */
const [WIDTH, HEIGHT] = [20, 13];

/** A label keeps clear of this many labels before it, since links come in reading order. */
const NEIGHBOURS = 30;

/** Labels the links in sight with letters, and follows the link whose label the user types. */
export class Hints {
  #column;
  #painter;
  #notice;
  #follow;
  /**
   * What has been typed since the labels were asked for. It has no hints while the links are read.
   * @type {{typed: string, hints?: Hint[]} | undefined}
   */
  #choice;

  /**
   * @param {import('./column.js').Column} column
   * @param {import('./painter.js').Painter} painter
   * @param {import('./notice.js').Notice} notice
   * @param {import('./links.js').Follow} follow
   */
  constructor(column, painter, notice, follow) {
    this.#column = column;
    this.#painter = painter;
    this.#notice = notice;
    this.#follow = follow;
    painter.addEventListener('swap', () => this.close());
    for (const type of ['wheel', 'pointerdown', 'blur']) {
      column.element.addEventListener(type, () => this.close(), { passive: true });
    }
  }

  get isOpen() {
    return this.#choice !== undefined;
  }

  async open() {
    const { pdf } = this.#painter;
    if (!pdf) return;
    /** @type {{typed: string, hints?: Hint[]}} */
    const choice = (this.#choice = { typed: '' });
    const inSight = () => this.#column.near(0).map(({ number }) => number);
    // Straight after a jump, the pages in sight may not have their real sizes yet.
    await pdf.background(Promise.all(inSight().map((page) => this.#painter.measure(page))));
    const pages = await Promise.all(inSight().map((page) => pdf.background(pdf.links(page))));
    if (choice !== this.#choice) return;
    const tagged = pages.flatMap((links) => this.#tag(links ?? []));
    choice.hints = tagged.map(({ link, tag, sheet }, index) => {
      sheet.append(tag);
      return { link, tag, label: labelOf(index, tagged.length) };
    });
    this.type('');
  }

  /** @param {string} letter */
  type(letter) {
    const choice = this.#choice;
    if (!choice) return;
    const typed = (choice.typed += letter.toLowerCase());
    if (!choice.hints) return;
    for (const { label, link, tag } of choice.hints) {
      tag.hidden = !label.startsWith(typed);
      tag.replaceChildren(element('kbd', '', label.slice(typed.length)), siteOf(link));
    }
    const chosen = choice.hints.find(({ label }) => typed.startsWith(label));
    if (!chosen && choice.hints.some(({ tag }) => !tag.hidden)) return;
    this.close();
    if (chosen) createAnchor(chosen.link, this.#follow).click();
    else if (choice.hints.length === 0) this.#notice.show('No link is in sight.');
    else this.#notice.show(`No link has the label ${typed}.`);
  }

  close() {
    for (const { tag } of this.#choice?.hints ?? []) tag.remove();
    this.#choice = undefined;
  }

  /**
   * Makes an empty label for the top left corner of each link's visible part. A label that would hide
   * another is moved along its link. Labels are beside the sheet's face, so they are not rotated.
   * @param {Link[]} links those of one page
   */
  #tag(links) {
    const { sheets, turns, element: view } = this.#column;
    /** @type {{x: number, y: number}[]} */
    const taken = [];
    return links.flatMap((link) => {
      const { element: sheet, scale, size } = sheets[link.area.page - 1];
      const area = rotatedArea(link.area, size, turns);
      const [left, top] = [view.scrollLeft - sheet.offsetLeft, view.scrollTop - sheet.offsetTop];
      const [right, bottom] = [left + view.clientWidth, top + view.clientHeight];
      let [x, y] = [Math.max(area.left * scale, left), Math.max(area.top * scale, top)];
      if (x >= Math.min(area.right * scale, right)) return [];
      if (y >= Math.min(area.bottom * scale, bottom)) return [];
      [x, y] = [Math.min(x, right - WIDTH), Math.min(y, bottom - HEIGHT)];
      const near = taken.slice(-NEIGHBOURS);
      const isWide = area.right - area.left > area.bottom - area.top;
      while (near.some((other) => Math.abs(other.x - x) < WIDTH && Math.abs(other.y - y) < HEIGHT)) {
        if (isWide) x += WIDTH;
        else y += HEIGHT;
      }
      taken.push({ x, y });
      const tag = element('div', 'pdf-hint');
      tag.style.left = `calc(var(--scale) * ${x / scale}px)`;
      tag.style.top = `calc(var(--scale) * ${y / scale}px)`;
      return [{ link, tag, sheet }];
    });
  }
}

/**
 * All labels have the same length, so that none is the start of another.
 * @param {number} index
 * @param {number} count
 * @returns {string}
 */
function labelOf(index, count) {
  const { length } = LETTERS;
  if (count <= length) return LETTERS[index];
  return labelOf(Math.floor(index / length), Math.ceil(count / length)) + LETTERS[index % length];
}

/**
 * Returns the site that a web link would open, so that the user sees it beforehand.
 * @param {Link} link
 */
function siteOf(link) {
  const address = webAddressOf(link);
  return address ? element('small', '', new URL(address).host || 'mail') : '';
}
