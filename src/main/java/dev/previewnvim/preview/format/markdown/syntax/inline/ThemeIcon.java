package dev.previewnvim.preview.format.markdown.syntax.inline;

import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * Parses an icon code of Material for MkDocs. The icon sets are not bundled, so a Unicode symbol is
 * shown instead.
 */
public final class ThemeIcon extends InlineSyntax {
  private static final Pattern ICON =
      Pattern.compile(":(?:material|octicons|fontawesome|simple)-([a-z0-9-]++):");

  public ThemeIcon() {
    super(':');
  }

  @Override
  @Nullable Node read(Scanner scanner) {
    MatchResult icon = take(scanner, ICON);
    if (icon == null) {
      return null;
    }
    String name = icon.group(1);
    String sign =
        name.contains("check")
            ? "✓"
            : name.contains("close") ? "✕" : name.contains("arrow-right") ? "→" : "◇";
    return new InlineElement("span", Map.of("title", name)).withText(sign);
  }
}
