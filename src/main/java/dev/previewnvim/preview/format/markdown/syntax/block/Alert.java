package dev.previewnvim.preview.format.markdown.syntax.block;

import java.util.Optional;

/** The styles of callouts. Each style lists the type names that the various tools use for it. */
public enum Alert {
  NOTE("note info todo", "M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5M8 7.5V11M8 5v.01"),
  TIP(
      "tip hint",
      "M6 11.5c0-2-2.25-2.5-2.25-5.5a4.25 4.25 0 0 1 8.5 0c0 3-2.25 3.5-2.25 5.5zM6.5 14.25h3"),
  IMPORTANT("important", "M2 2.25h12v9.5H8l-3 2.75v-2.75H2zM8 4.5v2.75M8 9.5v.01"),
  WARNING("warning attention", "M8 2l6.5 11.75h-13zM8 6.5v3M8 11.75v.01"),
  CAUTION(
      "caution danger error bug",
      "M5.4 1.75h5.2l3.65 3.65v5.2l-3.65 3.65H5.4L1.75 10.6V5.4zM8 4.75v3.75M8 11v.01"),
  ABSTRACT("abstract summary tldr", "M3.25 1.75h9.5v12.5h-9.5zM5.75 5h4.5M5.75 8h4.5M5.75 11h2.5"),
  SUCCESS("success check done", "M2.5 8.5l3.5 3.5 7.5-8"),
  QUESTION(
      "question help faq",
      "M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5M6.25 6.5A1.75 1.75 0 1 1 8 8.25v.5M8 11.25v.01"),
  FAILURE("failure fail missing", "M3.5 3.5l9 9M12.5 3.5l-9 9"),
  EXAMPLE("example", "M2.5 4h.01M2.5 8h.01M2.5 12h.01M5.5 4h8M5.5 8h8M5.5 12h8"),
  QUOTE("quote cite", "M6.5 8.5h-4V4h4v5.5L4.5 12M13.5 8.5h-4V4h4v5.5l-2 2.5"),
  DETAILS("details", "");

  private final String types;

  /** The SVG path of the style's icon, in a box of 16 by 16. */
  public final String icon;

  Alert(String types, String icon) {
    this.types = " " + types + " ";
    this.icon = icon;
  }

  /** Returns the style for a callout's type, which must be in lower case. */
  public static Optional<Alert> of(String type) {
    for (Alert alert : values()) {
      if (alert.types.contains(" " + type + " ")) {
        return Optional.of(alert);
      }
    }
    return Optional.empty();
  }
}
