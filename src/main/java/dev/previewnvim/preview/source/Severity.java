package dev.previewnvim.preview.source;

import java.util.Locale;

/** How bad a problem is, worst first. */
public enum Severity {
  ERROR(1),
  WARNING(2),
  INFO(3),
  HINT(4);

  private final int level;

  Severity(int level) {
    this.level = level;
  }

  /** The number in {@code vim.diagnostic.severity}. */
  public int level() {
    return level;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The severity of that number; an unknown one is an error. */
  public static Severity ofLevel(int level) {
    for (Severity severity : values()) {
      if (severity.level == level) {
        return severity;
      }
    }
    return ERROR;
  }
}
