package dev.previewnvim.preview.display.window.formula;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Translates the common part of mhchem's notation into TeX. */
final class ChemistryNotation {
  private static final int MAX_LENGTH = 2_000;

  private static final Pattern PART =
      Pattern.compile(
          "(?<arrow><=>>?|<<=>|<-->|<->|->|<-)(?:\\[(?<above>[^]]*+)])?(?:\\[(?<below>[^]]*+)])?"
              + "|\\$(?<math>[^$]*+)\\$"
              + "|(?<verbatim>\\\\[a-zA-Z]++ ?|[_^]\\{[^{}]*+})"
              + "|\\^(?<raised>\\d++[+-]?|[+-])"
              + "|(?<=[a-zA-Z)\\]}])(?<count>\\d++)"
              + "|(?<=[a-zA-Z)\\]\\d])(?<charge>[+-])(?=$|[ )]|\\((?:aq|[slg])\\))"
              + "|(?<=\\S)(?<bond>[-=#])(?=[^\\s>])"
              + "|(?<= )(?<phase>[v^])(?= |$)"
              + "|(?<dot>\\*|(?<=[a-zA-Z)]\\d?)\\.(?=\\w))"
              + "| ");

  private ChemistryNotation() {}

  /** Translates the argument of \ce. */
  static String equation(String source) {
    checkLength(source);
    StringBuilder tex = new StringBuilder();
    Matcher part = PART.matcher(source);
    while (part.find()) {
      part.appendReplacement(tex, Matcher.quoteReplacement(translate(part)));
    }
    return part.appendTail(tex).toString();
  }

  private static String translate(Matcher part) {
    if (part.group("arrow") != null) {
      String arrow =
          switch (part.group("arrow")) {
            case "->" -> "→";
            case "<-" -> "←";
            case "<->" -> "↔";
            case "<-->" -> "⇄";
            default -> "⇌";
          };
      return arrow + label("^", part.group("above")) + label("_", part.group("below"));
    } else if (part.group("math") != null) {
      return "{" + part.group("math") + "}";
    } else if (part.group("verbatim") != null) {
      return part.group();
    } else if (part.group("raised") != null) {
      return "^{" + part.group("raised") + "}";
    } else if (part.group("count") != null) {
      return "_{" + part.group() + "}";
    } else if (part.group("charge") != null) {
      return "^{" + part.group() + "}";
    } else if (part.group("bond") != null) {
      return "{" + part.group().replace("#", "≡") + "}";
    } else if (part.group("phase") != null) {
      return part.group().equals("v") ? "{↓}" : "{↑}";
    }
    return part.group("dot") != null ? "{\\cdot}" : "\\ ";
  }

  private static String label(String mark, @Nullable String text) {
    return text == null ? "" : mark + "{\\ce{" + text + "}}";
  }

  /** Translates the argument of \pu. */
  static String quantity(String source) {
    checkLength(source);
    return source
        .replaceAll("(?<=\\d)[eE]\\+?(-?\\d+)", "×10^{$1}")
        .replaceAll("(?<=[a-zA-Z])\\^?(-?\\d+)", "^{$1}")
        .replaceAll("(?<=[a-zA-Z}])[.*](?=[a-zA-Z])", "{⋅}")
        .replace("//", "/")
        .replace(" ", "\\ ");
  }

  private static void checkLength(String source) {
    if (source.length() > MAX_LENGTH) {
      throw new FormulaTooComplex();
    }
  }
}
