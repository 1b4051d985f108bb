// Keeps the page's top-level elements in step with the host's list of blocks.

/** @import {Patch, Splice} from './protocol.js' */
import { place, regroup } from './groups.js';
import { instantiate, isSameKind, morph } from './morph.js';

/** @typedef {{html: string, element: Element}} Block */

/** How many replaced blocks are searched for an element that a new block can reuse. */
const LOOK_AHEAD = 8;
const MAX_ARGUMENTS = 1000;

export class Blocks {
  /** @type {Block[]} */
  #blocks = [];
  /** @type {number[]} */
  #gaps = [];
  #root;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.#root = root;
  }

  /**
   * @param {Patch} patch
   * @returns {string[]} the HTML of the blocks that were added, removed or moved
   */
  apply({ fresh, html, gaps }) {
    if (fresh) {
      // After a reconnection the host sends all blocks again. Most are unchanged, so apply them as
      // a patch that replaces the old blocks and can reuse their elements.
      html = { ...html, remove: this.#blocks.length, insert: this.#recognize(html.insert) };
      this.#gaps = [];
    }
    this.#gaps = spliced(this.#gaps, gaps);
    const end = html.from + html.remove;
    const next = this.#reuse(html);
    const staying = new Set(next.map((block) => block.element));
    const old = this.#blocks.slice(html.from, end);
    for (const { element } of old) {
      if (!staying.has(element)) element.remove();
    }
    let previous = this.#blocks[html.from - 1]?.element;
    for (const { element } of next) {
      place(this.#root, element, previous);
      previous = element;
    }
    regroup(this.#root);
    this.#blocks = spliced(this.#blocks, { ...html, insert: next });
    return [...old, ...next].map((block) => block.html);
  }

  elements() {
    return this.#blocks.map((block) => block.element);
  }

  /** @param {(string | number)[]} items */
  #recognize(items) {
    const known = new Map(this.#blocks.map(({ html }, index) => [html, index]));
    return items.map((item) => {
      const index = known.get(String(item));
      known.delete(String(item));
      return index ?? item;
    });
  }

  /**
   * Returns the blocks to insert. A changed block reuses the element of the block that it replaces.
   * @param {Splice<string | number>} splice
   * @returns {Block[]}
   */
  #reuse({ from, remove, insert }) {
    const taken = new Set(insert.filter((item) => typeof item === 'number'));
    let cursor = from;
    return insert.map((item) => {
      if (typeof item === 'number') {
        cursor = item + 1;
        return this.#blocks[item];
      }
      const next = parse(item);
      const end = Math.min(from + remove, cursor + LOOK_AHEAD);
      for (let i = cursor; i < end && !taken.has(i); i++) {
        const { html, element } = this.#blocks[i];
        const old = parse(html);
        if (isSameKind(old, next)) {
          taken.add(i);
          cursor = i + 1;
          morph(element, old, next);
          return { html: item, element };
        }
      }
      return { html: item, element: instantiate(next) };
    });
  }

  /**
   * Returns the source line of the nearest element around `inner` whose line is known.
   * @param {Element} inner
   */
  lineOf(inner) {
    // A block that comes from another Markdown file embedded in this one carries its own start
    // line, in `data-part`.
    const part = inner.closest('[data-part]');
    if (part) {
      const marked = inner.closest('[data-l], [data-part]');
      return Number(part.getAttribute('data-part')) + offsetOf(marked);
    }
    let line = 0;
    for (const [index, { element }] of this.#blocks.entries()) {
      line += this.#gaps[index];
      if (element.contains(inner)) return line + offsetOf(inner.closest('[data-l]'));
    }
    return undefined;
  }

  /**
   * Returns the element that shows a source line: the innermost of the elements that start last at
   * or before that line.
   * @param {number} wanted
   * @returns {{element: Element, line: number} | undefined}
   */
  at(wanted) {
    let found;
    let line = 0;
    for (const [index, { element }] of this.#blocks.entries()) {
      line += this.#gaps[index];
      if (line <= wanted && (!found || line > found.line)) found = { element, line };
    }
    if (!found) return undefined;
    const start = found.line;
    found.line += offsetOf(found.element);
    for (const element of found.element.querySelectorAll('[data-l]')) {
      line = start + offsetOf(element);
      if (line <= wanted && line >= found.line && isShown(element)) found = { element, line };
    }
    return found;
  }
}

/** @param {Element} element */
function isShown(element) {
  return !element.parentElement?.closest('details:not([open]), [data-part]');
}

/** @param {Element | null} marked */
function offsetOf(marked) {
  return Number(marked?.getAttribute('data-l')) || 0;
}

/**
 * Returns the spliced list. Unlike `Array.splice`, this accepts any number of items. The caller
 * must not use `list` afterwards, since it may have been modified.
 * @template T
 * @param {T[]} list
 * @param {Splice<T>} splice
 */
function spliced(list, { from, remove, insert }) {
  if (insert.length > MAX_ARGUMENTS) {
    return list.slice(0, from).concat(insert, list.slice(from + remove));
  }
  list.splice(from, remove, ...insert);
  return list;
}

const template = document.createElement('template');

/**
 * Parses HTML into an inert element, which loads no images or other resources.
 * @param {string} html
 */
function parse(html) {
  template.innerHTML = html;
  const { content } = template;
  if (content.childNodes.length === 1 && content.firstElementChild) {
    return content.firstElementChild;
  }
  // Raw HTML can close the block's element early, so wrap the resulting nodes in one element.
  const wrapper = content.ownerDocument.createElement('div');
  wrapper.append(content);
  return wrapper;
}
