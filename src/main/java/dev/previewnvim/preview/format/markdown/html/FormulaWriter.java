package dev.previewnvim.preview.format.markdown.html;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.markdown.equation.Equation;
import dev.previewnvim.preview.format.markdown.equation.EquationParser;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.RawHtml;
import dev.previewnvim.preview.format.markdown.syntax.inline.HtmlFormulas;
import dev.previewnvim.preview.format.markdown.syntax.inline.InlineMath;
import dev.previewnvim.preview.format.typst.TypstFormulas;
import dev.previewnvim.preview.web.Markup;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a block's formulas. A formula becomes a placeholder if Typst typesets it, or if it depends
 * on the other formulas.
 */
final class FormulaWriter {
  /**
   * Matches a percent sign that was hardly meant as a comment: it directly follows a number, or
   * ends the formula. A line with a URL is left out, since a percent sign is ordinary there.
   */
  private static final Pattern PERCENTAGE =
      Pattern.compile("(?m)^(?!.*://)[^%\\n]*+(?:(?<=\\d)%|(?<!\\\\)%\\z)");

  private final Set<Feature> features;
  private final List<Placeholder> placeholders;
  private final RangeWriter ranges;

  FormulaWriter(Set<Feature> features, List<Placeholder> placeholders, RangeWriter ranges) {
    this.ranges = ranges;
    this.features = features;
    this.placeholders = placeholders;
  }

  /**
   * Returns the HTML of a formula in the language that the user chose.
   *
   * @param at where the formula's source starts
   */
  String html(String tag, InlineMath.Formula formula, Placeholder.Columns at) {
    return features.contains(Feature.TYPST_MATH)
        ? Template.token(
            new Placeholder.Typeset(new TypstFormulas.Formula(formula.tex, formula.display), at),
            placeholders)
        : tex(tag, formula, at);
  }

  /** Returns the HTML of a formula in TeX. */
  String tex(String tag, InlineMath.Formula formula, Placeholder.Columns at) {
    Equation equation = EquationParser.parse(formula.tex, formula.display);
    String html =
        equation.isSelfContained() && !features.contains(Feature.SNIPPETS)
            ? Markup.math(tag, equation.plainText(), equation.display(), at.line())
            : Template.token(
                new Placeholder.Numbered(equation, tag, formula.isBare, at), placeholders);
    return html + percentWarning(formula.tex, at);
  }

  /** Returns a warning's placeholder if a percentage starts a comment by mistake, or else "". */
  private String percentWarning(String tex, Placeholder.Columns at) {
    if (tex.indexOf('%') < 0) {
      return "";
    }
    Matcher percentage = PERCENTAGE.matcher(tex);
    if (!percentage.find()) {
      return "";
    }
    int line = CharMatcher.is('\n').countIn(tex.substring(0, percentage.end()));
    return Template.token(
        new Placeholder.Warning(
            "in a formula, % hides the rest of the line; write \\% for a percent sign",
            line == 0 ? at : Placeholder.Columns.unknown(at.line() + line)),
        placeholders);
  }

  /**
   * Returns raw HTML with its formulas written, and with a source line on each start tag.
   *
   * @param indexes converts an offset in {@code html} to an index into the parsed text
   */
  String withinHtml(String html, int firstLine, IntUnaryOperator indexes) {
    StringBuilder written = new StringBuilder();
    int line = firstLine;
    int copied = 0;
    for (HtmlFormulas.Found found : HtmlFormulas.in(html, features)) {
      String before = html.substring(copied, found.start());
      written.append(marked(before, copied, line, indexes));
      line += CharMatcher.is('\n').countIn(before);
      written.append(ranges.of(indexes.applyAsInt(found.start()), indexes.applyAsInt(found.end())));
      written.append(html("span", found.formula(), Placeholder.Columns.unknown(line)));
      line += CharMatcher.is('\n').countIn(html.substring(found.start(), found.end()));
      copied = found.end();
    }
    return written.append(marked(html.substring(copied), copied, line, indexes)).toString();
  }

  /** Returns the HTML between two formulas, which starts at {@code offset} in its block. */
  private String marked(String html, int offset, int line, IntUnaryOperator indexes) {
    String located = ranges.withPictures(html, within -> indexes.applyAsInt(offset + within));
    return RawHtml.markLines(located, "data-l", line);
  }
}
