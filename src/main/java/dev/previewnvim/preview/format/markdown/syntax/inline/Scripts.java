package dev.previewnvim.preview.format.markdown.syntax.inline;

import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * Parses superscripts and subscripts, such as {@code 2^10^} and {@code H~2~O}. A space inside one
 * must be escaped with a backslash.
 */
public final class Scripts extends InlineSyntax {
  private static final Pattern SCRIPT =
      Pattern.compile("([~^])((?:\\\\ |[^\\s~^\\[\\]`$/]|/(?![\\w.]{4}))++)\\1");

  public Scripts() {
    super('^', '~');
  }

  @Override
  @Nullable Node read(Scanner scanner) {
    int previous = scanner.peekPreviousCodePoint();
    MatchResult script = previous == scanner.peek() ? null : take(scanner, SCRIPT);
    return script == null
        ? null
        : new InlineElement(script.group(1).equals("^") ? "sup" : "sub", Map.of())
            .withText(script.group(2).replace("\\ ", " "));
  }
}
