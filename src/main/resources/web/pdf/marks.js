import { tabStore } from '../storage.js';

/** @typedef {import('./column.js').Place} Place */

/** The places that the reader has marked with a letter, as in Vim. They last as long as the tab. */
export class Marks {
  #key;
  #column;
  #jumps;
  #notice;

  /**
   * @param {string} id names the document
   * @param {import('./column.js').Column} column
   * @param {import('./jumps.js').Jumps} jumps
   * @param {import('./notice.js').Notice} notice
   */
  constructor(id, column, jumps, notice) {
    this.#key = `marks:${id}`;
    this.#column = column;
    this.#jumps = jumps;
    this.#notice = notice;
  }

  /** @param {string} name the key that was typed after `m` */
  set(name) {
    if (!this.#accepts(name)) return;
    tabStore.set(this.#key, { ...tabStore.get(this.#key), [name]: this.#column.place });
    this.#notice.show(`Mark ${name} is set.`);
  }

  /** @param {string} name a letter, or a quote or backtick for where the last jump began */
  visit(name) {
    if (name === "'" || name === '`') {
      this.#jump(this.#jumps.origin, 'There has been no jump yet.');
    } else if (this.#accepts(name)) {
      this.#jump(tabStore.get(this.#key)?.[name], `Mark ${name} is not set.`);
    }
  }

  /** @param {string} name */
  #accepts(name) {
    const isLetter = /^[a-z]$/.test(name);
    if (!isLetter) this.#notice.show('A mark is a letter from a to z.');
    return isLetter;
  }

  /**
   * @param {Place | undefined} place
   * @param {string} missing what to say if there is no place
   */
  #jump(place, missing) {
    if (!place) return this.#notice.show(missing);
    if (place.page > this.#column.sheets.length) {
      return this.#notice.show(`That place was on page ${place.page}, and the PDF is now shorter.`);
    }
    this.#notice.clear();
    this.#jumps.record();
    this.#column.place = place;
  }
}
