/** @typedef {{data: Uint8Array, face: FontFace, users: Set<object>}} Shared */

/**
 * Lets PDFs share each embedded font that is the same in all its bytes, as most are from one build
 * to the next. PDF.js would load it anew for each PDF, and each font that comes or goes makes the
 * browser restyle the whole page and draw every glyph afresh.
 */
export class Fonts {
  static #made = 0;
  /** @type {Shared[]} */
  #shared = [];


  /**
   * Takes over the embedded fonts of a PDF.js document that has not been drawn yet.
   * @param {any} loader the document's FontLoader
   */
  serve(loader) {
    const [bind, clear] = [loader.bind.bind(loader), loader.clear.bind(loader)];
    let cleared = false;
    loader.bind = async (/** @type {any} */ font) => {
      const { data } = font;
      const isPlain = data && !font.disableFontFace && !font.cssFontInfo && !font.systemFontInfo;
      if (!isPlain || cleared) return bind(font);
      const { face, users } = this.#find(data);
      users.add(loader);
      try {
        await face.loaded;
      } catch {
        // PDF.js finds the fault again, and then draws the glyphs as paths.
        return bind(font);
      }
      // PDF.js prefers this name to the font's own, which it also uses for the glyphs' paths.
      const css = `"${face.family}", ${font.fallbackName}`;
      Object.defineProperty(font, 'systemFontInfo', { value: { css } });
    };
    loader.clear = () => {
      cleared = true;
      clear();
      this.#release(loader);
    };
  }

  /** @param {Uint8Array<ArrayBuffer>} data */
  #find(data) {
    let font = this.#shared.find((known) => areEqual(known.data, data));
    if (!font) {
      const face = new FontFace(`pdf-font-${++Fonts.#made}`, data);
      font = { data: data.slice(), face, users: new Set() };
      this.#shared.push(font);
      document.fonts.add(face);
    }
    return font;
  }

  /** @param {object} loader */
  #release(loader) {
    for (const { face, users } of this.#shared) {
      if (users.delete(loader) && users.size === 0) document.fonts.delete(face);
    }
    this.#shared = this.#shared.filter(({ users }) => users.size > 0);
  }
}

/**
 * @param {Uint8Array} one
 * @param {Uint8Array} other
 */
function areEqual(one, other) {
  if (one.length !== other.length) return false;
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return true;
}
