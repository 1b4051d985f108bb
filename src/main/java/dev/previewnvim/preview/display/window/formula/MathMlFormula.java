package dev.previewnvim.preview.display.window.formula;

import java.util.List;
import org.jsoup.nodes.Element;

/** Translates presentation MathML into TeX. */
final class MathMlFormula {
  private MathMlFormula() {}

  static String translate(Element element, int depth) {
    if (depth > FormulaTooComplex.MAX_DEPTH) {
      throw new FormulaTooComplex();
    }
    List<String> parts =
        element.children().stream().map(child -> translate(child, depth + 1)).toList();
    String name = element.normalName().substring(element.normalName().indexOf(':') + 1);
    return switch (name) {
      case "mi", "mo" -> identifier(element);
      case "mn" -> text(element).replace(",", "{,}");
      case "mtext", "ms" ->
          "\\text{" + AsciiWords.escape(element.wholeText().replace('\u00a0', ' ')) + "}";
      case "mspace" -> "\\ ";
      case "annotation", "annotation-xml", "mphantom" -> "";
      case "msup" -> base(parts) + "^" + group(parts, 1);
      case "msub" -> base(parts) + "_" + group(parts, 1);
      case "msubsup", "munderover" -> base(parts) + "_" + group(parts, 1) + "^" + group(parts, 2);
      case "mover" -> stacked(parts, true);
      case "munder" -> stacked(parts, false);
      case "mfrac" ->
          element.attr("linethickness").matches("0[a-z]*")
              ? "{" + group(parts, 0) + "\\atop" + group(parts, 1) + "}"
              : "\\frac" + group(parts, 0) + group(parts, 1);
      case "msqrt" -> "\\sqrt{" + String.join(" ", parts) + "}";
      case "mroot" -> "\\sqrt[" + group(parts, 1) + "]" + group(parts, 0);
      case "mtable" -> "\\begin{matrix}" + String.join(" \\\\ ", parts) + "\\end{matrix}";
      case "mtr", "mlabeledtr" -> String.join(" & ", parts);
      case "mfenced" ->
          fenced(
              attribute(element, "open", "("),
              String.join(", ", parts),
              attribute(element, "close", ")"));
      default -> parts.isEmpty() ? text(element) : row(parts);
    };
  }

  /** Joins the parts of a row, and makes the brackets around a table as tall as the table. */
  private static String row(List<String> parts) {
    if ((parts.size() == 2 || parts.size() == 3)
        && parts.get(1).startsWith("\\begin{matrix}")
        && parts.get(0).matches("[(\\[|]|\\\\\\{")) {
      return fenced(parts.get(0), parts.get(1), parts.size() == 3 ? parts.get(2) : "");
    }
    return String.join(" ", parts);
  }

  private static String fenced(String left, String content, String right) {
    return "\\left"
        + (left.isEmpty() ? "." : left)
        + " "
        + content
        + " \\right"
        + (right.isEmpty() ? "." : right);
  }

  private static String attribute(Element element, String name, String fallback) {
    return element.hasAttr(name) ? AsciiWords.escape(element.attr(name)) : fallback;
  }

  /** Returns the element's text as TeX, without MathML's invisible operators. */
  private static String text(Element element) {
    return AsciiWords.escape(element.text().replaceAll("[\\x{2061}-\\x{2064}]", ""));
  }

  private static String identifier(Element element) {
    String text = text(element);
    String font =
        switch (element.attr("mathvariant")) {
          case "bold" -> "\\mathbf";
          case "bold-italic" -> "\\boldsymbol";
          case "double-struck" -> "\\mathbb";
          case "script" -> "\\mathcal";
          case "fraktur" -> "\\mathfrak";
          default -> text.matches("[a-zA-Z]{2,}") ? "\\operatorname" : "";
        };
    return font.isEmpty() ? text : font + "{" + text + "}";
  }

  private static String stacked(List<String> parts, boolean isAbove) {
    String accent =
        switch (parts.size() > 1 ? parts.get(1) : "") {
          case "\\textasciicircum{}", "ˆ" -> "\\hat";
          case "\\textasciitilde{}", "˜" -> "\\tilde";
          case "¯", "‾", "ˉ", "―", "\\_" -> isAbove ? "\\overline" : "\\underline";
          case "→", "\u20d7" -> isAbove ? "\\vec" : "";
          case "˙" -> "\\dot";
          case "¨" -> "\\ddot";
          case "⏞" -> "\\overbrace";
          case "⏟" -> "\\underbrace";
          default -> "";
        };
    return accent.isEmpty()
        ? base(parts) + (isAbove ? "^" : "_") + group(parts, 1)
        : accent + group(parts, 0);
  }

  /** Returns the base of a script. A single character has no braces, to keep its spacing class. */
  private static String base(List<String> parts) {
    return !parts.isEmpty() && parts.get(0).length() == 1 ? parts.get(0) : group(parts, 0);
  }

  private static String group(List<String> parts, int index) {
    return "{" + (index < parts.size() ? parts.get(index) : "") + "}";
  }
}
