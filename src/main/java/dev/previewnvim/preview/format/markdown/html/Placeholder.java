package dev.previewnvim.preview.format.markdown.html;

import dev.previewnvim.preview.format.markdown.equation.Equation;
import dev.previewnvim.preview.format.markdown.syntax.block.Caption;
import dev.previewnvim.preview.format.markdown.syntax.inline.Citation;
import dev.previewnvim.preview.format.markdown.syntax.inline.WikiLink;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.sourcecode.Diagrams;
import dev.previewnvim.preview.format.typst.TypstFormulas;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import org.jspecify.annotations.Nullable;

/**
 * A part of a block's HTML that depends on more than the block's own text, and is filled in at each
 * render. All line numbers count from the start of the block.
 */
public sealed interface Placeholder {
  /**
   * A placeholder that is filled with markup, and so must never end up in an attribute. All other
   * placeholders are filled with plain text.
   */
  sealed interface Piece extends Placeholder {}

  /** A range within a line. The columns count bytes, and may be unknown. */
  record Columns(int line, int start, int end) {
    static Columns unknown(int line) {
      return new Columns(line, Problem.UNKNOWN, Problem.UNKNOWN);
    }

    public void warn(String message, int blockLine, RenderPass pass) {
      pass.report(blockLine + line, start, end, Severity.WARNING, message);
    }
  }

  /**
   * A heading's id, which depends on the headings above it.
   *
   * @param pythonSlug the id on a MkDocs site before repeats are numbered, or null if it is unknown
   */
  record Anchor(int level, String title, String slug, @Nullable String pythonSlug)
      implements Placeholder {}

  /**
   * The URL of a local file.
   *
   * @param shown whether an element such as an image displays the file, rather than links to it
   */
  record Address(String url, boolean shown, Columns at) implements Placeholder {}

  /** The CSS class of a link to a local file, which depends on whether the file exists. */
  record LinkClass(Address address) implements Placeholder {}

  /** A reference to a footnote, whose number depends on the references above it. */
  record Note(String label) implements Piece {}

  /** The table of contents. */
  record Contents(int line) implements Piece {}

  /** A diagram, whose drawing may also depend on other files. */
  record Figure(Diagrams.Source diagram) implements Piece {}

  /** A wiki link or an embed, which refers to a note by its name. */
  record Wiki(WikiLink link, Columns at) implements Piece {}

  /** A citation, whose words depend on the bibliography and on the other citations. */
  record Cite(Citation citation, Columns at) implements Piece {}

  /** The list of the works that are cited. */
  record Works() implements Piece {}

  /**
   * A TeX formula with a number, a label or a reference, which depend on the other formulas.
   *
   * @param tag the name of the formula's element
   * @param isBare whether the formula is a reference that has no delimiters around it
   */
  record Numbered(Equation equation, String tag, boolean isBare, Columns at) implements Piece {}

  /** A warning about the block's source. It shows nothing, and is reported at each render. */
  record Warning(String message, Columns at) implements Piece {}

  /** A caption's label, such as "Figure 2.", which depends on the captions above it. */
  record CaptionLabel(Caption caption) implements Placeholder {}

  /**
   * The place in the source of the placeholder that follows, in a search for snippets.
   *
   * @param start counts characters from the start of the block's first line, as {@code end} does
   */
  record Range(int start, int end) implements Placeholder {}

  /** A picture with any kind of URL, and its description, in a search for snippets. */
  record Picture(String url, String text) implements Placeholder {}

  /** A formula that Typst typesets. */
  record Typeset(TypstFormulas.Formula formula, Columns at) implements Piece {}
}
