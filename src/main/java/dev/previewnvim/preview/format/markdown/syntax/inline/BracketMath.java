package dev.previewnvim.preview.format.markdown.syntax.inline;

import com.google.common.base.CharMatcher;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** Parses LaTeX's {@code \(x\)} and {@code \[x\]} within a paragraph. */
final class BracketMath extends InlineSyntax {
  static final BracketMath SINGLE = new BracketMath("\\", false);

  /** Jupyter's form, in which only the delimiters have doubled backslashes. */
  static final BracketMath DOUBLED = new BracketMath("\\\\", false);

  /** mdBook's form, in which Markdown's escapes apply to the delimiters and to the formula. */
  static final BracketMath ESCAPED = new BracketMath("\\\\", true);

  private final String backslashes;
  private final boolean hasEscapes;

  private BracketMath(String backslashes, boolean hasEscapes) {
    super('\\');
    this.backslashes = backslashes;
    this.hasEscapes = hasEscapes;
  }

  @Override
  @Nullable Node read(Scanner scanner) {
    boolean display = scanner.next(backslashes + "[");
    String tex =
        display || scanner.next(backslashes + "(")
            ? takeUntil(scanner, backslashes + (display ? "]" : ")"), InlineMath.MAX_LENGTH)
            : null;
    if (tex == null || tex.isBlank()) {
      return null;
    }
    // Escaped square brackets around plain words are common, so such a formula must contain a sign
    // of TeX.
    if (display && backslashes.length() == 1 && CharMatcher.anyOf("\\^_=").matchesNoneOf(tex)) {
      return null;
    }
    return new InlineMath.Formula(
        hasEscapes ? tex.replaceAll("\\\\(\\p{Punct})", "$1") : tex, display);
  }
}
