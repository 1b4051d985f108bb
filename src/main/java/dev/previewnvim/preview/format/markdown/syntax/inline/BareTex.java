package dev.previewnvim.preview.format.markdown.syntax.inline;

import dev.previewnvim.preview.format.markdown.syntax.block.DelimitedBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * Parses the TeX that needs no delimiters in a paragraph: a reference to an equation, and a math
 * environment.
 */
final class BareTex extends InlineSyntax {
  private static final int MAX_NAME = 100;

  /** Whether an environment may start in the middle of a line. */
  private final boolean isAnywhere;

  BareTex(boolean isAnywhere) {
    super('\\');
    this.isAnywhere = isAnywhere;
  }

  @Override
  @Nullable Node read(Scanner scanner) {
    boolean startsLine = scanner.peekPreviousCodePoint() == '\n';
    if (scanner.next("\\begin{")) {
      return isAnywhere || startsLine ? environment(scanner) : null;
    }
    String opener = scanner.next("\\eqref{") ? "\\eqref{" : scanner.next("\\ref{") ? "\\ref{" : "";
    String label = opener.isEmpty() ? null : takeUntil(scanner, "}", MAX_NAME);
    return label == null || !label.matches("[^{#\\\\\\n]+")
        ? null
        : InlineMath.Formula.bareReference(opener + label + "}");
  }

  private static @Nullable Node environment(Scanner scanner) {
    String name = takeUntil(scanner, "}", MAX_NAME);
    if (name == null || !DelimitedBlock.isMathEnvironment(name)) {
      return null;
    }
    String closer = "\\end{" + name + "}";
    String body = takeUntil(scanner, closer, InlineMath.MAX_LENGTH);
    return body == null || body.contains("`")
        ? null
        : new InlineMath.Formula("\\begin{" + name + "}" + body + closer, true);
  }
}
