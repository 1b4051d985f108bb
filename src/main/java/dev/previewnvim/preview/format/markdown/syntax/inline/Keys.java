package dev.previewnvim.preview.format.markdown.syntax.inline;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * Parses MkDocs's keyboard keys, such as {@code ++ctrl+c++}. A key in quotes is shown as written.
 */
public final class Keys extends InlineSyntax {
  private static final Pattern KEY = Pattern.compile("[\\w-]++|\"[^\"\\n]++\"|'[^'\\n]++'");
  private static final Pattern KEYS =
      Pattern.compile("\\+\\+((?:" + KEY + ")(?:\\+(?:" + KEY + ")){0,9}+)\\+\\+");

  public Keys() {
    super('+');
  }

  @Override
  @Nullable Node read(Scanner scanner) {
    MatchResult keys =
        Character.isLetterOrDigit(scanner.peekPreviousCodePoint()) ? null : take(scanner, KEYS);
    if (keys == null) {
      return null;
    }
    Node all = new InlineElement("span", Map.of());
    for (String key : KEY.matcher(keys.group(1)).results().map(MatchResult::group).toList()) {
      all.appendChild(new Text(all.getFirstChild() == null ? "" : "+"));
      String name =
          CharMatcher.anyOf("\"'").matches(key.charAt(0))
              ? key.substring(1, key.length() - 1)
              : Ascii.toUpperCase(key.substring(0, 1)) + key.substring(1).replace('-', ' ');
      all.appendChild(new InlineElement("kbd", Map.of()).withText(name));
    }
    return all;
  }
}
