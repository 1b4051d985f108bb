package dev.previewnvim.preview.format.markdown.syntax;

import com.google.common.base.CharMatcher;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a label in square brackets stands for: a link's target, a footnote, or nothing.
 *
 * @param key the normalized label. A footnote's key starts with a newline, which no link's key can.
 */
public record Definition(String key, boolean exists, String url, @Nullable String title) {
  /** Normalizes a label, so that labels match regardless of case and spacing. */
  static String key(String label) {
    return CharMatcher.anyOf(" \t\n")
        .trimAndCollapseFrom(label, ' ')
        .toLowerCase(Locale.ROOT)
        .toUpperCase(Locale.ROOT);
  }

  public static String noteKey(String label) {
    return "\n" + key(label);
  }

  public static Definition find(Map<String, Definition> definitions, String key) {
    Definition found = definitions.get(key);
    return found == null ? new Definition(key, false, "", null) : found;
  }

  /** Returns the number of characters that each use of the label adds to the page. */
  public int length() {
    return url.length() + (title == null ? 0 : title.length());
  }

  /**
   * Compares all fields by hand, because the first call of a record's generated {@code equals}
   * slows a cold start.
   */
  public boolean isSameAs(Definition other) {
    return key.equals(other.key)
        && exists == other.exists
        && url.equals(other.url)
        && Objects.equals(title, other.title);
  }
}
