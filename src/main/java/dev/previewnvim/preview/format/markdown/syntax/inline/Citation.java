package dev.previewnvim.preview.format.markdown.syntax.inline;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Node;
import org.commonmark.parser.InlineParserContext;
import org.commonmark.parser.beta.LinkInfo;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * A citation in pandoc's syntax: {@code [see @key, p. 3; -@other]}, or {@code @key [p. 3]} in
 * running text.
 */
public final class Citation extends CustomNode {
  private static final String KEY =
      "@(?:\\{([^\\s{}]++)}|([\\p{L}\\p{N}_](?:[\\p{L}\\p{N}_]|[:.#$%&+?<>~/-](?=[\\p{L}\\p{N}_]))*+))";
  private static final Pattern IN_TEXT =
      Pattern.compile(KEY + "(?: ?\\[([^\\[\\]@^]++)](?![(\\[{]))?");
  private static final Pattern IN_BRACKETS = Pattern.compile("(?<![\\p{L}\\p{N}\\\\/`])(-?)" + KEY);

  /** One cited work, with the text before and after its key. */
  public record Item(String prefix, String key, String suffix, boolean namesAuthor) {}

  /** The citation as it was typed. */
  public final String written;

  public final List<Item> items;

  private Citation(String written, List<Item> items) {
    this.written = written;
    this.items = items;
  }

  public boolean isInText() {
    return written.startsWith("@");
  }

  public static @Nullable LinkResult process(
      LinkInfo link, Scanner scanner, InlineParserContext context) {
    String text = link.destination() == null ? link.text(scanner) : "";
    if (text.indexOf('@') < 0
        || text.indexOf('[') >= 0
        || (link.marker() != null && link.marker().getLiteral().equals("^"))) {
      return LinkResult.none();
    }
    List<Item> items = new ArrayList<>();
    for (String part : Splitter.on(';').split(text)) {
      Matcher key = IN_BRACKETS.matcher(part);
      if (!key.find()) {
        return LinkResult.none();
      }
      String name = key.group(key.group(2) == null ? 3 : 2);
      items.add(
          new Item(
              part.substring(0, key.start()).strip(),
              name,
              part.substring(key.end()).stripTrailing(),
              key.group(1).isEmpty()));
    }
    return LinkResult.replaceWith(new Citation("[" + text + "]", items), link.afterTextBracket());
  }

  /** Parses citations in running text, whose key is not in brackets. */
  public static final class InText extends InlineSyntax {
    public InText() {
      super('@');
    }

    @Override
    @Nullable Node read(Scanner scanner) {
      int previous = scanner.peekPreviousCodePoint();
      // An at sign in an email address or a URL starts no citation.
      MatchResult found =
          Character.isLetterOrDigit(previous) || "/._".indexOf(previous) >= 0
              ? null
              : take(scanner, IN_TEXT);
      if (found == null) {
        return null;
      }
      String suffix = found.group(3) == null ? "" : ", " + found.group(3);
      return new Citation(
          found.group(),
          List.of(new Item("", found.group(found.group(1) == null ? 2 : 1), suffix, true)));
    }
  }
}
