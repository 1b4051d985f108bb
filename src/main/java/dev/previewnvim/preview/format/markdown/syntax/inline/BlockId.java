package dev.previewnvim.preview.format.markdown.syntax.inline;

import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** Parses Obsidian's {@code ^name} at the end of a block, which lets links refer to that block. */
public final class BlockId extends InlineSyntax {
  private static final Pattern ID = Pattern.compile("(\\^[A-Za-z0-9-]++)\\s*+\\z");

  public BlockId() {
    super('^');
  }

  @Override
  @Nullable Node read(Scanner scanner) {
    MatchResult id =
        followsSpace(scanner) || scanner.peekPreviousCodePoint() == ']' ? take(scanner, ID) : null;
    return id == null
        ? null
        : new InlineElement("span", Map.of("id", id.group(1).toLowerCase(Locale.ROOT)));
  }
}
