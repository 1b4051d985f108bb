package dev.previewnvim.preview.format.markdown;

import dev.previewnvim.preview.format.markdown.html.Placeholder;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.typst.TypstFormulas;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.web.Markup;

/** Writes the HTML of a formula that Typst has typeset. */
final class TypesetMath {
  private TypesetMath() {}

  /** Returns the formula's HTML, and reports the formula's error if it has one. */
  static String html(
      Placeholder.Typeset formula, TypstFormulas.Typeset typeset, int blockLine, RenderPass pass) {
    String error = "";
    if (!typeset.error().isEmpty()) {
      int line = blockLine + formula.at().line() + typeset.line();
      pass.report(
          line,
          column(formula, typeset, line, pass),
          Problem.UNKNOWN,
          Severity.ERROR,
          typeset.error());
      error = " data-error=\"" + Markup.escape(typeset.error()) + "\"";
    }
    String kind = formula.formula().display() ? "typeset display" : "typeset";
    return "<span class=\""
        + kind
        + "\""
        + Markup.mark(formula.at().line())
        + error
        + ">"
        + typeset.image()
        + "</span>";
  }

  /**
   * Returns the column of a formula's error in the source file. The Markdown parser has removed
   * delimiters and indentation from the formula, so the formula's line is searched for within the
   * file's line.
   */
  private static int column(
      Placeholder.Typeset formula, TypstFormulas.Typeset typeset, int line, RenderPass pass) {
    Span place = pass.lineMap().toSource(Span.line(pass.job.file(), line));
    SourceText source = pass.job.sources().text(place.file());
    SourceText own = SourceText.of(formula.formula().source());
    int from =
        typeset.line() == 0
            ? source.charOfColumn(place.line(), Math.max(0, formula.at().start()))
            : 0;
    int start = source.line(place.line()).indexOf(own.line(typeset.line()), from);
    return start < 0 || typeset.column() < 0
        ? Problem.UNKNOWN
        : source.columnOfChar(place.line(), start)
            + own.columnOfCodePoint(typeset.line(), typeset.column());
  }
}
