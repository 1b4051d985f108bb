package dev.previewnvim.preview.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The user's {@code options} that concern the preview page in the browser.
 *
 * @param own the options that only the document's format has, keyed by the names that the format
 *     declares
 */
public record Options(
    int port,
    String theme,
    @Nullable Path css,
    boolean syncScroll,
    boolean follow,
    Map<String, Object> own) {
  public Options(int port, String theme, @Nullable Path css, boolean syncScroll, boolean follow) {
    this(port, theme, css, syncScroll, follow, Map.of());
  }

  /** Returns a string option of the format, or an empty string if it is not set. */
  public String text(String name) {
    return own.get(name) instanceof String text ? text : "";
  }

  /** Whether a boolean option of the format is on, as it is unless the user has set it to false. */
  public boolean isOn(String name) {
    return !Boolean.FALSE.equals(own.get(name));
  }

  public List<String> list(String name) {
    return own.get(name) instanceof List<?> items
        ? items.stream().map(String::valueOf).toList()
        : List.of();
  }
}
