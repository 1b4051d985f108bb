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

/** PDF.js has already turned the ligatures ff, fi and fl of the OT1 encoding into spaces. */
const OT1 = table({ 14: 'ﬃﬄıȷ', 25: 'ßæœøÆŒØ' });

/** In a font without words, only the bullet of LaTeX's lists is known. */
const SYMBOLS = table({ 136: '•' });

/** @param {Record<number, string>} rows */
function table(rows) {
  return new Map(
    Object.entries(rows).flatMap(([first, row]) =>
      [...row].map((glyph, i) => [String.fromCharCode(Number(first) + i), glyph.normalize('NFKC')]),
    ),
  );
}

/**
 * Replaces the positions of glyphs in bitmap fonts with their characters.
 * @param {{items: any[], styles: any}} content a page's text from PDF.js, which is changed in place
 */
export function decodeBitmapFonts({ items, styles }) {
  for (const [font, { ascent }] of Object.entries(styles)) {
    // A bitmap font is a Type 3 font, which has no ascent.
    if (Number.isFinite(ascent)) continue;
    const runs = items.filter(({ fontName }) => fontName === font);
    const encoding = encodingOf(runs.map(({ str }) => str).join(' '));
    if (!encoding) continue;
    for (const run of runs) run.str = [...run.str].map((c) => encoding.get(c) ?? c).join('');
  }
}

/**
 * Guesses a font's encoding. A font that yields no control character may be right as it is.
 * @param {string} text all that a page prints in the font
 */
function encodingOf(text) {
  if (!/[^\P{Cc}\0]/u.test(text)) return undefined;
  if (!/[aeiou][a-z\p{Cc}]|[a-z\p{Cc}]([aeiou]|[a-z]{2})/u.test(text)) return SYMBOLS;
  // The positions of OT1's ffi and ffl hold quotation marks in T1, which are never inside a word.
  // eslint-disable-next-line no-control-regex
  return /[a-z][\x0e\x0f][a-z]/i.test(text) ? OT1 : T1;
}
