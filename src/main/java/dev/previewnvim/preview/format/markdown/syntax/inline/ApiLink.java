package dev.previewnvim.preview.format.markdown.syntax.inline;

import com.google.common.base.CharMatcher;
import java.util.Map;
import java.util.regex.Pattern;
import org.commonmark.parser.InlineParserContext;
import org.commonmark.parser.beta.LinkInfo;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * Parses mkdocstrings's link to a class or a function, such as {@code [text][package.Class]}. Only
 * the site's build knows the address, so the link leads nowhere and its tooltip says why.
 */
public final class ApiLink {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.-]*+");

  private ApiLink() {}

  /** Must run after the processor that resolves the labels which the document defines. */
  public static @Nullable LinkResult process(
      LinkInfo link, Scanner scanner, InlineParserContext context) {
    if (link.label() == null || link.marker() != null) {
      return LinkResult.none();
    }
    String text = link.text(scanner);
    String name = link.label().isEmpty() ? CharMatcher.is('`').trimFrom(text) : link.label();
    // A plain word as the label is more likely an index, as in a[i][j], or a mistyped label.
    boolean namesCode = link.label().isEmpty() || name.contains(".") || text.startsWith("`");
    return namesCode && NAME.matcher(name).matches()
        ? LinkResult.wrapTextIn(
            new InlineElement("a", Map.of("title", name + " is linked when the site is built")),
            scanner.position())
        : LinkResult.none();
  }
}
