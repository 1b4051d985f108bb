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
    List<InlineSyntax> parsers = new ArrayList<>(List.of(new InlineMath()));
    if (features.contains(Feature.BRACKET_MATH)) {
      parsers.add(new BracketMath());
    }
    return parsers;
  }
}
