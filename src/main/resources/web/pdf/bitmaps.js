// A font that TeX embeds as bitmaps does not say which characters its glyphs are, so PDF.js reads
// each glyph's position in the font as a character: "office" becomes "o\x1ece". The host's class
// BitmapFonts applies the same rules.

/** The characters of the T1 encoding that differ from Latin-1, from each starting position. */
const T1 = table({
  13: '‚‹›“”„«»–—',
  25: 'ıȷﬀﬁﬂﬃﬄ',
  128: 'ĂĄĆČĎĚĘĞĹĽŁŃŇŊŐŔŘŚŠŞŤŢŰŮŸŹŽŻĲİđ§ăąćčďěęğĺľłńňŋőŕřśšşťţűůÿźžżĳ¡¿£',
  215: 'Œ',
  247: 'œ',
  255: 'ß',
});

/**
 * The ligatures and letters of OT1, TeX's original encoding, from each starting position. The
 * ligatures ff, fi and fl are missing: their positions 11 to 13 are white space in ASCII, so PDF.js
 * has replaced them with spaces before this code sees the text.
 */
const OT1 = table({ 14: 'ﬃﬄıȷ', 25: 'ßæœøÆŒØ' });

/**
 * The common characters of TS1, the encoding of LaTeX's text symbols, that differ from Latin-1,
 * from each starting position.
 */
const TS1 = table({
  24: '←→',
  61: '−',
  87: 'Ω',
  132: '†‡‖‰•℃',
  151: '™',
  155: '№',
  191: '€',
  214: '×',
  246: '÷',
});

/**
 * The table for a font whose encoding cannot be told, because the page prints no word in it. Only
 * position 136 is translated, since that is nearly always the bullet of a LaTeX list.
 */
const UNKNOWN = table({ 136: '•' });

/** Matches a text that has only the positions of common TS1 symbols. PDF.js reads 181 as mu. */
// eslint-disable-next-line no-control-regex
const ONLY_SYMBOLS = /^[ $'*=W\x18\x19\x84-\x89\x97\x9b\xa2-\xbf\xd6\xf6\u03bc]*$/;

/** A minus sign is wider than this share of the font size, and a typewriter's "=" is narrower. */
const MINUS_WIDTH = 0.7;

/** @param {Record<number, string>} rows */
function table(rows) {
  return new Map(
    Object.entries(rows).flatMap(([first, row]) =>
      [...row].map((glyph, i) => [
        String.fromCharCode(Number(first) + i),
        /\p{L}/u.test(glyph) ? glyph.normalize('NFKC') : glyph,
      ]),
    ),
  );
}

/**
 * Replaces the positions of glyphs in bitmap fonts with their characters.
 * @param {{items: any[], styles: any}} content a page's text from PDF.js, which is changed in place
 */
export function decodeBitmapFonts({ items, styles }) {
  const fonts = Object.keys(styles)
    // A bitmap font is a Type 3 font, which has no ascent.
    .filter((font) => !Number.isFinite(styles[font].ascent))
    .map((font) => items.filter(({ fontName }) => fontName === font));
  const hasBitmapLetters = fonts.flat().some(({ str }) => /[a-z]/.test(str));
  for (const runs of fonts) {
    const encoding = encodingOf(runs, hasBitmapLetters);
    if (!encoding) continue;
    for (const run of runs) run.str = [...run.str].map((c) => encoding.get(c) ?? c).join('');
  }
}

/**
 * Guesses a font's encoding. A font of text that yields no control character may be right as it is.
 * @param {any[]} runs all that a page prints in the font
 * @param {boolean} hasBitmapLetters whether the page prints small letters in any bitmap font
 */
function encodingOf(runs, hasBitmapLetters) {
  const text = runs.map(({ str }) => str).join(' ');
  const hasControl = /[^\P{Cc}\0]/u.test(text);
  if (ONLY_SYMBOLS.test(text)) {
    // TS1 has its minus, times and euro signs where T1 has "=", "Ö" and "£". On a page whose text
    // is in bitmap fonts too, such a glyph may well be T1 in another style, and is left alone.
    const hasSymbol = /[^ -~]/.test(text) || runs.some(hasMinus);
    return hasControl || (hasSymbol && !hasBitmapLetters) ? TS1 : undefined;
  }
  if (!hasControl) return undefined;
  if (!/[aeiou][a-z\p{Cc}]|[a-z\p{Cc}]([aeiou]|[a-z]{2})/u.test(text)) return UNKNOWN;
  // OT1 has the ligatures ffi and ffl at positions 14 and 15, where T1 has quotation marks. No
  // quotation mark stands between two letters, so such a glyph shows that the font is OT1.
  // eslint-disable-next-line no-control-regex
  return /[a-z][\x0e\x0f][a-z]/i.test(text) ? OT1 : T1;
}

/** @param {any} run */
function hasMinus({ str, width, height }) {
  return str.includes('=') && width > MINUS_WIDTH * height * str.replaceAll(' ', '').length;
}
