package dev.previewnvim.preview.format.asciidoc;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Wraps the formulas in Asciidoctor's HTML in the {@code span.math} element that pandoc uses, so
 * that the preview page can draw them offline. Asciidoctor leaves formulas between bare delimiters
 * for MathJax from the network, which still finds them inside the element.
 */
final class Formulas {
  /** Matches an element that MathJax skips, a tag, a formula, or the start of AsciiMath. */
  private static final Pattern PIECE =
      Pattern.compile(
          "(?s)<(head|script|style|pre|code|textarea)[\\s>].*?(?:</\\1>|\\z)|<[^<>]*+>"
              + "|(\\\\\\([^<]{1,5000}?\\\\\\)|\\\\\\[[^<]{1,5000}?\\\\\\])|(\\\\\\$)");

  /**
   * Matches commands that make one formula depend on another. The preview page cannot support them,
   * since it draws each formula separately.
   */
  private static final Pattern SHARED =
      Pattern.compile("\\\\(?:label|(?:eq)?ref|(?:re)?newcommand|def|require)\\b");

  private Formulas() {}

  /**
   * Returns the HTML with its formulas wrapped. A document that needs MathJax is returned
   * unchanged, since the preview page drops MathJax from a document with wrapped formulas.
   */
  static String marked(String html) {
    if (!html.contains("text/x-mathjax-config")) {
      return html;
    }
    StringBuilder marked = new StringBuilder();
    int done = 0;
    for (Matcher piece = PIECE.matcher(html); piece.find(); ) {
      String formula = piece.group(2);
      if (piece.group(3) != null || (formula != null && SHARED.matcher(formula).find())) {
        return html;
      }
      if (formula != null) {
        String mode = formula.charAt(1) == '(' ? "inline" : "display";
        marked.append(html, done, piece.start());
        marked.append("<span class=\"math %s\">%s</span>".formatted(mode, formula));
        done = piece.end();
      }
    }
    return marked.append(html, done, html.length()).toString();
  }
}
