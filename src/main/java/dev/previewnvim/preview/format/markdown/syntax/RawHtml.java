package dev.previewnvim.preview.format.markdown.syntax;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.markdown.html.Sanitizer;
import dev.previewnvim.preview.format.render.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Scans the tags of raw HTML in Markdown. Safety does not depend on this class, since {@link
 * Sanitizer} runs afterwards.
 */
public final class RawHtml {
  /** Matches a comment, or a tag with its closing slash, if any, and its name as groups. */
  public static final Pattern TAG =
      Pattern.compile(
          "<!--(?s:.*?)(?:-->|\\z)|<(/?)([a-zA-Z][a-zA-Z0-9-]*+)(?:[^<>\"']++|\"[^\"]*+\"|'[^']*+')*+>");

  /** The elements that people wrap around Markdown. */
  private static final Set<String> CONTAINERS =
      Set.of(
          "details",
          "div",
          "center",
          "table",
          "blockquote",
          "section",
          "article",
          "aside",
          "header",
          "footer",
          "figure",
          "ul",
          "ol",
          "dl");

  private RawHtml() {}

  /**
   * Tracks which container elements, such as {@code <details>}, are open in the HTML read so far.
   */
  public static final class Nesting {
    private final List<String> open = new ArrayList<>();

    public int depth() {
      return open.size();
    }

    public void read(String html) {
      for (Matcher tag = TAG.matcher(html); tag.find() && depth() <= Limits.MAX_NESTING; ) {
        String name = tag.group(2) == null ? "" : tag.group(2).toLowerCase(Locale.ROOT);
        if (CONTAINERS.contains(name) && tag.group(1).isEmpty()) {
          open.add(name);
        } else if (open.contains(name)) {
          open.subList(open.lastIndexOf(name), open.size()).clear();
        }
      }
    }
  }

  /**
   * Returns the HTML with an attribute added to each start tag, which holds the tag's line number.
   */
  public static String markLines(String html, String attribute, int firstLine) {
    StringBuilder marked = new StringBuilder();
    int line = firstLine;
    int copied = 0;
    for (Matcher tag = TAG.matcher(html); tag.find(); ) {
      if ("".equals(tag.group(1))) {
        String before = html.substring(copied, tag.end(2));
        line += CharMatcher.is('\n').countIn(before);
        marked.append(before).append(' ').append(attribute).append('=').append(line).append(' ');
        copied = tag.end(2);
      }
    }
    return marked.append(html, copied, html.length()).toString();
  }
}
