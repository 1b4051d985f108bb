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
  /** Underlined text, written as {@code ^^text^^}. */
  INSERTS,
  /** Inline code may start with its language, as in {@code #!python print()}. */
  INLINE_LANGUAGES,
  /** The blocks and links by which mkdocstrings refers to a program's classes and functions. */
  API_REFERENCES,
  INLINE_NOTES,
  ATTRIBUTES,
  DEFINITION_LISTS,
  /**
   * Python-Markdown's admonitions of any type, blocks between slashes, Markdown directly inside
   * HTML, icons and abbreviations.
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
  /** In a table, a pipe inside code does not end the cell. */
  PIPES_IN_CODE,
  /**
   * In a table, a pipe inside a formula does not end the cell. This needs {@link #PIPES_IN_CODE}.
   */
  PIPES_IN_FORMULAS,
  /** A picture that is alone in its paragraph has its description as a caption. */
  IMPLICIT_FIGURES,
  BRACKET_MATH,
  /** A dollar sign that is followed by a digit never closes a formula, as in pandoc. */
  STRICT_DOLLARS,
  /** A formula may have spaces just inside its dollar signs. */
  PADDED_DOLLARS,
  /** A dollar sign inside a name, as in R's {@code df$price}, is text. */
  DOLLARS_IN_NAMES,
  /**
   * Repeated dollar signs that say how expensive something is, as in "$$ or $$$", are shown as text
   * and do not start a formula.
   */
  DOLLAR_RATINGS,
  /** mdBook's formulas, in which each backslash of a delimiter is doubled. */
  MDBOOK_MATH,
  /** Jupyter's formulas: delimiters with doubled backslashes, and environments within a line. */
  JUPYTER_MATH,
  CITATIONS,
  /** A link to a heading that does not exist gets a warning. */
  CHECKED_ANCHORS,
  /** A block in a list item gets a warning if it is not indented by four spaces. */
  CHECKED_LIST_INDENTS,
  /**
   * A list item gets a warning if Python-Markdown needs a blank line above it and there is none.
   */
  CHECKED_LIST_BREAKS,
  /**
   * A numbered list gets a warning if it does not start with {@code 1.}, since Python-Markdown
   * always numbers from 1. A list also gets a warning if Python-Markdown joins it to the list
   * above, and only one of the two is numbered.
   */
  CHECKED_LIST_NUMBERS,
  /** A link to a heading gets a warning if Python-Markdown gives the heading another id. */
  CHECKED_PYTHON_IDS,
  TYPST_MATH,
  /**
   * Every formula, diagram and picture becomes a placeholder that knows its place in the source.
   * The text is then searched for snippets, and makes no page.
   */
  SNIPPETS
}
