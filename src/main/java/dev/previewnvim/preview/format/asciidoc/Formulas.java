package dev.previewnvim.preview.format.asciidoc;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Asciidoctor leaves formulas between bare delimiters, for MathJax from the network. Inside the
 * {@code span.math} that pandoc uses, MathJax still finds them, and the page draws them offline.
 */
final class Formulas {
  /** An element in which MathJax does not look, a tag, a formula, or the start of AsciiMath. */
  private static final Pattern PIECE =
      Pattern.compile(
          "(?s)<(head|script|style|pre|code|textarea)[\\s>].*?(?:</\\1>|\\z)|<[^<>]*+>"
              + "|(\\\\\\([^<]{1,5000}?\\\\\\)|\\\\\\[[^<]{1,5000}?\\\\\\])|(\\\\\\$)");

  /** These tie one formula to another, and the page draws each by itself. */
  private static final Pattern SHARED =
      Pattern.compile("\\\\(?:label|(?:eq)?ref|(?:re)?newcommand|def|require)\\b");

  private Formulas() {}

  /** The page drops MathJax for a marked document, so one that needs it stays as it is. */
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
