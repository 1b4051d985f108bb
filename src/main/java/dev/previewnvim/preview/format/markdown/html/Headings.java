package dev.previewnvim.preview.format.markdown.html;

import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A document's headings, with their ids as GitHub spells them. */
public final class Headings {
  private final List<Placeholder.Anchor> all = new ArrayList<>();
  private final IdentityHashMap<Placeholder.Anchor, String> ids = new IdentityHashMap<>();
  private final Map<String, Integer> repeats = new HashMap<>();
  private boolean listed;

  /** In lower case, with a hyphen for each space and without punctuation or symbols. */
  static String slug(String title) {
    StringBuilder slug = new StringBuilder();
    String lower = title.toLowerCase(Locale.ROOT);
    for (int i = 0; i < lower.length(); i = lower.offsetByCodePoints(i, 1)) {
      int point = lower.codePointAt(i);
      if (point == ' ' || point == '-') {
        slug.append('-');
      } else if (isPartOfWord(point)) {
        slug.appendCodePoint(point);
      }
    }
    return slug.toString();
  }

  private static boolean isPartOfWord(int point) {
    return switch (Character.getType(point)) {
      case Character.NON_SPACING_MARK,
          Character.COMBINING_SPACING_MARK,
          Character.ENCLOSING_MARK,
          Character.CONNECTOR_PUNCTUATION,
          Character.DECIMAL_DIGIT_NUMBER ->
          true;
      default -> Character.isAlphabetic(point);
    };
  }

  /** Takes the headings in the document's order. A repeated id gets a number. */
  public void add(Placeholder.Anchor heading) {
    if (ids.containsKey(heading)) {
      return;
    }
    String id = heading.slug();
    while (repeats.putIfAbsent(id, 0) != null) {
      id = heading.slug() + "-" + repeats.merge(heading.slug(), 1, Integer::sum);
    }
    all.add(heading);
    ids.put(heading, id);
  }

  public String idOf(Placeholder.Anchor heading) {
    return ids.getOrDefault(heading, heading.slug());
  }

  /** The table of contents. There is one to a document, lest it multiply the document's size. */
  public String contents(int line) {
    if (listed) {
      return "<nav class=\"toc\"" + Markup.mark(line) + "></nav>";
    }
    int top = all.stream().mapToInt(Placeholder.Anchor::level).min().orElse(1);
    StringBuilder html = new StringBuilder("<nav class=\"toc\"" + Markup.mark(line) + ">");
    for (Placeholder.Anchor heading : all) {
      html.append("<a href=\"#")
          .append(idOf(heading))
          .append("\" style=\"--depth:")
          .append(heading.level() - top)
          .append("\">")
          .append(Markup.escape(heading.title()))
          .append("</a>");
    }
    listed = true;
    return html.append("</nav>").toString();
  }
}
