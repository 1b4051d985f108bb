package dev.previewnvim.preview.format.markdown.syntax;

/**
 * The pieces of syntax that only some dialects have. Syntax that is not listed works in every
 * dialect.
 */
public enum Feature {
  /** Obsidian's links, embeds, block ids, comments, tags and sizes of pictures. */
  WIKI,
  /** A newline in a paragraph breaks the line. */
  HARD_BREAKS,
  /** A block quote may be a callout of any type, not only GitHub's five, and may have a title. */
  CALLOUTS,
  MARKS,
  SCRIPTS,
  INLINE_NOTES,
  ATTRIBUTES,
  DEFINITION_LISTS,
  /**
   * Python-Markdown's admonitions of any type, Markdown directly inside HTML, icons and
   * abbreviations.
   */
  PYTHON,
  KEYS,
  /** Blocks between {@code :::} lines may have any name. */
  CONTAINERS,
  COMPONENTS,
  /** MDX's JavaScript imports, exports and comments. */
  MODULES,
  /** Comments in a code listing that highlight its lines. */
  MAGIC_COMMENTS,
  HIDDEN_LINES,
  BRACKET_MATH,
  CITATIONS,
  /** A link to a heading that does not exist gets a warning. */
  CHECKED_ANCHORS,
  TYPST_MATH
}
