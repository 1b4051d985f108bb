package dev.previewnvim.preview.format.markdown.syntax.inline;

import org.commonmark.node.Node;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** A comment within a paragraph, such as {@code %%this%%}. */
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
    return scanner.next(opener) && takeUntil(scanner, closer, 20 * REACH) != null
        ? InlineElement.nothing()
        : null;
  }
}
