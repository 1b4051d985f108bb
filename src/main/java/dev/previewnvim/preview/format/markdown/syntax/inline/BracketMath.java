package dev.previewnvim.preview.format.markdown.syntax.inline;

import com.google.common.base.CharMatcher;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** Parses LaTeX's {@code \(x\)} and {@code \[x\]} within a paragraph. */
public final class BracketMath extends InlineSyntax {
  public BracketMath() {
    super('\\');
  }

  @Override
  @Nullable Node read(Scanner scanner) {
    boolean display = scanner.next("\\[");
    String tex =
        display || scanner.next("\\(")
            ? takeUntil(scanner, display ? "\\]" : "\\)", 4 * MAX_LOOKAHEAD)
            : null;
    // Escaped square brackets around plain words are common, so display math must contain a sign of
    // TeX.
    boolean isMath =
        tex != null && !tex.isBlank() && (!display || CharMatcher.anyOf("\\^_=").matchesAnyOf(tex));
    return tex != null && isMath ? new InlineMath.Formula(tex, display) : null;
  }
}
