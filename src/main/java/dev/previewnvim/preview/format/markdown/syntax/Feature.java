package dev.previewnvim.preview.format.markdown.syntax;

/** The pieces of syntax that only some dialects have. All others are read everywhere. */
public enum Feature {
  /** Obsidian's links, embeds, block ids, comments, tags and sizes of pictures. */
  WIKI,
  /** A newline in a paragraph breaks the line. */
  HARD_BREAKS,
  /** A quotation is a callout whatever its type, and may have a title. */
  CALLOUTS,
  MARKS,
  SCRIPTS,
  INLINE_NOTES,
  ATTRIBUTES,
  DEFINITION_LISTS,
  /** Admonitions of any type, Markdown right inside HTML, icons and abbreviations. */
  PYTHON,
  KEYS,
  /** Containers of any name. */
  CONTAINERS,
  COMPONENTS,
  /** Imports, exports and comments in JavaScript. */
  MODULES,
  /** Comments in a listing that mark its lines. */
  MAGIC_COMMENTS,
  HIDDEN_LINES,
  BRACKET_MATH,
  CITATIONS,
  /** Links to a heading are checked. */
  CHECKED_ANCHORS,
  TYPST_MATH
}
