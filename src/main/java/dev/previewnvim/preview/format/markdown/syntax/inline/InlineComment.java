package dev.previewnvim.preview.format.markdown.syntax.inline;

import org.commonmark.node.Node;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** Parses a comment within a paragraph, such as {@code %%comment%%}. */
public final class InlineComment extends InlineSyntax {
  private final String opener;
  private final String closer;

  public InlineComment(String opener, String closer) {
    super(opener.charAt(0));
    this.opener = opener;
    this.closer = closer;
  }

  @Override
  @Nullable Node read(Scanner scanner) {
    return scanner.next(opener) && takeUntil(scanner, closer, 20 * MAX_LOOKAHEAD) != null
        ? InlineElement.nothing()
        : null;
  }
}
