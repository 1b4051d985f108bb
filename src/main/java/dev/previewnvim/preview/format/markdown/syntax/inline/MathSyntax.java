package dev.previewnvim.preview.format.markdown.syntax.inline;

import dev.previewnvim.preview.format.markdown.syntax.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Chooses the parsers of formulas within a line of text. */
public final class MathSyntax {
  private MathSyntax() {}

  /** Returns the parsers for a paragraph in a dialect that has {@code features}. */
  public static List<InlineSyntax> inMarkdown(Set<Feature> features) {
    List<InlineSyntax> parsers = new ArrayList<>(List.of(new InlineMath(features)));
    if (features.contains(Feature.BRACKET_MATH)) {
      parsers.add(BracketMath.SINGLE);
    } else if (features.contains(Feature.JUPYTER_MATH)) {
      parsers.add(BracketMath.DOUBLED);
    } else if (features.contains(Feature.MDBOOK_MATH)) {
      parsers.add(BracketMath.ESCAPED);
    }
    if (!features.contains(Feature.TYPST_MATH)) {
      parsers.add(new BareTex(hasBrackets(features)));
    }
    return parsers;
  }

  /**
   * Returns the parsers for the text of raw HTML. Markdown's escapes do not apply there, so a
   * bracket needs only one backslash in every dialect that has such delimiters.
   */
  static List<InlineSyntax> inHtml(Set<Feature> features) {
    List<InlineSyntax> parsers = inMarkdown(features);
    if (hasBrackets(features) && !parsers.contains(BracketMath.SINGLE)) {
      parsers.add(BracketMath.SINGLE);
    }
    return parsers;
  }

  private static boolean hasBrackets(Set<Feature> features) {
    return features.contains(Feature.BRACKET_MATH)
        || features.contains(Feature.JUPYTER_MATH)
        || features.contains(Feature.MDBOOK_MATH);
  }
}
