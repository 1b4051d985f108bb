package dev.previewnvim.preview.source;

import java.util.Locale;
import java.util.stream.Stream;

/**
 * The severity of a problem. The most severe comes first, as in {@code vim.diagnostic.severity}.
 */
public enum Severity {
  ERROR(1),
  WARNING(2),
  INFO(3),
  HINT(4);

  private final int level;

  Severity(int level) {
    this.level = level;
  }

  /** Returns the number of this severity in {@code vim.diagnostic.severity}. */
  public int level() {
    return level;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns the severity with Neovim's number {@code level}, or {@link #ERROR} for an unknown
   * number.
   */
  public static Severity ofLevel(int level) {
    return Stream.of(values()).filter(each -> each.level == level).findFirst().orElse(ERROR);
  }
}
