package dev.previewnvim.preview.format.markdown.html;

import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A block's HTML with placeholders in it. Filling it returns the same string object until the value
 * of a placeholder changes.
 */
public final class Template {
  /**
   * The prefix of the tokens that stand for placeholders in HTML. It is random, so that no document
   * can contain it, even spelled as character references.
   */
  private static final String TOKEN_PREFIX =
      "pv" + Long.toHexString(ThreadLocalRandom.current().nextLong() | Long.MIN_VALUE);

  private static final String MARKUP = TOKEN_PREFIX + "m";
  private static final String TEXT = TOKEN_PREFIX + "t";

  /**
   * The block's first line, counted from the start of its chunk (the run of Markdown lines that is
   * parsed as a unit).
   */
  public final int line;

  public final List<Placeholder> placeholders = new ArrayList<>(0);
  private final List<String> texts = new ArrayList<>(1);
  private String[] values;
  private @Nullable String html;

  /**
   * Creates a template from {@code tokenized}, which is HTML with a {@link #token} for each
   * placeholder.
   */
  Template(int line, String tokenized, List<Placeholder> all) {
    this.line = line;
    int from = 0;
    for (int at = tokenized.indexOf(TOKEN_PREFIX);
        at >= 0;
        at = tokenized.indexOf(TOKEN_PREFIX, from)) {
      texts.add(tokenized.substring(from, at));
      from = tokenized.indexOf(';', at) + 1;
      placeholders.add(all.get(Integer.parseInt(tokenized, at + TEXT.length(), from - 1, 10)));
    }
    texts.add(tokenized.substring(from));
    values = new String[placeholders.size()];
    html = placeholders.isEmpty() ? tokenized : null;
  }

  /**
   * Adds a placeholder to {@code all}, and returns the token that stands for it in the block's
   * HTML.
   */
  static String token(Placeholder placeholder, List<Placeholder> all) {
    all.add(placeholder);
    return (placeholder instanceof Placeholder.Piece ? MARKUP : TEXT) + (all.size() - 1) + ";";
  }

  static boolean hasPlaceholder(String text) {
    return text.contains(TOKEN_PREFIX);
  }

  static String withoutPlaceholders(String text) {
    return hasPlaceholder(text) ? text.replaceAll(TOKEN_PREFIX + ".\\d+;", "") : text;
  }

  static boolean hasMarkupPlaceholder(String text) {
    return text.contains(MARKUP);
  }

  /** Whether an element has {@code id} as its id or name. The ids of headings do not count. */
  public boolean hasId(String id) {
    String value = "=\"" + Markup.escape(id) + "\"";
    return texts.stream()
        .anyMatch(text -> text.contains(" id" + value) || text.contains(" name" + value));
  }

  /**
   * Returns the HTML with each placeholder filled. The method is reentrant, because {@code filler}
   * fills this same template when a note embeds itself.
   */
  public String fill(Function<Placeholder, String> filler) {
    String[] next = values.length == 0 ? values : new String[values.length];
    for (int i = 0; i < next.length; i++) {
      next[i] = filler.apply(placeholders.get(i));
    }
    if (!Arrays.equals(next, values)) {
      values = next;
      html = null;
    }
    if (html == null) {
      StringBuilder joined = new StringBuilder(texts.get(0));
      for (int i = 0; i < values.length; i++) {
        joined.append(values[i]).append(texts.get(i + 1));
      }
      html = joined.toString();
    }
    return html;
  }
}
