package dev.previewnvim.preview.format.markdown.syntax.inline;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.regex.Pattern;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Text;
import org.commonmark.parser.InlineParserContext;
import org.commonmark.parser.beta.LinkInfo;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * Obsidian's link {@code [[Note#Heading|label]]}. With a {@code !} before it, the link embeds its
 * target.
 */
public final class WikiLink extends CustomNode {
  private static final Pattern FILE =
      Pattern.compile(
          "(?i)\\.(?:png|jpe?g|gif|webp|avif|bmp|svg|mp[34]|m4a|wav|ogg|flac|webm|ogv|mov|mkv)\\z");

  /** The name of the target note or file, or empty for a link within the same note. */
  public final String name;

  /** The heading or block id in the target, which follows the first {@code #}. */
  public final String place;

  /** The text after the bar, which is the link's label or a picture's size. */
  public final String label;

  public final boolean embeds;

  /** Creates a link from the text between its double brackets. */
  public WikiLink(String inside, boolean embeds) {
    int bar = (inside + "|").indexOf('|');
    String target = CharMatcher.is('\\').trimTrailingFrom(inside.substring(0, bar));
    int hash = (target + "#").indexOf('#');
    this.name = target.substring(0, hash).strip();
    this.place = target.substring(Math.min(hash + 1, target.length())).strip();
    this.label = inside.substring(Math.min(bar + 1, inside.length())).strip();
    this.embeds = embeds;
  }

  /**
   * Parses a wiki link. The parser has no hook for an opening bracket, so this method handles the
   * inner pair of brackets, and empties the text node that the outer bracket has become.
   */
  public static @Nullable LinkResult process(
      LinkInfo link, Scanner scanner, InlineParserContext context) {
    if (!(link.openingBracket().getPrevious() instanceof Text outer
        && outer.getLiteral().equals("[")
        && link.destination() == null
        && link.label() == null
        && scanner.peek() == ']')) {
      return LinkResult.none();
    }
    String inside = link.text(scanner);
    if (inside.isBlank() || inside.contains("\n")) {
      return LinkResult.none();
    }
    outer.setLiteral("");
    boolean embeds = false;
    if (outer.getPrevious() instanceof Text marker && marker.getLiteral().equals("!")) {
      marker.setLiteral("");
      embeds = true;
    }
    scanner.next();
    return LinkResult.replaceWith(new WikiLink(inside, embeds), scanner.position());
  }

  public boolean isMedia() {
    return FILE.matcher(name).find();
  }

  public String text() {
    return !label.isEmpty() && !(embeds && isMedia())
        ? label
        : String.join(" > ", Splitter.on('#').omitEmptyStrings().split(name + "#" + place));
  }
}
