package dev.previewnvim.preview.format.markdown.html;

import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A block's HTML with placeholders in it. It returns the same string until a placeholder's filling
 * changes.
 */
public final class Template {
  /** No document can spell this, not even with character references. */
  private static final String SECRET =
      "pv" + Long.toHexString(ThreadLocalRandom.current().nextLong() | Long.MIN_VALUE);

  private static final String MARKUP = SECRET + "m";
  private static final String TEXT = SECRET + "t";

  /** From the start of its chunk. */
  public final int line;

  public final List<Placeholder> placeholders = new ArrayList<>(0);
  private final List<String> texts = new ArrayList<>(1);
  private String[] fillings;
  private @Nullable String html;

  /** Takes HTML in which each placeholder is its {@link #token}. */
  Template(int line, String draft, List<Placeholder> all) {
    this.line = line;
    int from = 0;
    for (int at = draft.indexOf(SECRET); at >= 0; at = draft.indexOf(SECRET, from)) {
      texts.add(draft.substring(from, at));
      from = draft.indexOf(';', at) + 1;
      placeholders.add(all.get(Integer.parseInt(draft, at + TEXT.length(), from - 1, 10)));
    }
    texts.add(draft.substring(from));
    fillings = new String[placeholders.size()];
    html = placeholders.isEmpty() ? draft : null;
  }

  /** Adds a placeholder to the list, and returns the word that stands for it in a draft. */
  static String token(Placeholder placeholder, List<Placeholder> all) {
    all.add(placeholder);
    return (placeholder instanceof Placeholder.Piece ? MARKUP : TEXT) + (all.size() - 1) + ";";
  }

  static boolean hasPlaceholder(String text) {
    return text.contains(SECRET);
  }

  static String withoutPlaceholders(String text) {
    return hasPlaceholder(text) ? text.replaceAll(SECRET + ".\\d+;", "") : text;
  }

  static boolean hasMarkupPlaceholder(String text) {
    return text.contains(MARKUP);
  }

  /** Whether an element has this id or name, other than a heading. */
  public boolean hasId(String id) {
    String value = "=\"" + Markup.escape(id) + "\"";
    return texts.stream()
        .anyMatch(text -> text.contains(" id" + value) || text.contains(" name" + value));
  }

  /** The filler may fill this very template meanwhile, as a note does that embeds itself. */
  public String fill(Function<Placeholder, String> filler) {
    String[] next = fillings.length == 0 ? fillings : new String[fillings.length];
    for (int i = 0; i < next.length; i++) {
      next[i] = filler.apply(placeholders.get(i));
    }
    if (!Arrays.equals(next, fillings)) {
      fillings = next;
      html = null;
    }
    if (html == null) {
      StringBuilder joined = new StringBuilder(texts.get(0));
      for (int i = 0; i < fillings.length; i++) {
        joined.append(fillings[i]).append(texts.get(i + 1));
      }
      html = joined.toString();
    }
    return html;
  }
}
