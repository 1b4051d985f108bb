package dev.previewnvim.preview.source;

import java.util.Locale;
import java.util.stream.Stream;

/** How bad a problem is, worst first, as in {@code vim.diagnostic.severity}. */
public enum Severity {
  ERROR(1),
  WARNING(2),
  INFO(3),
  HINT(4);

  private final int level;

  Severity(int level) {
    this.level = level;
  }

  /** Its number in Neovim. */
  public int level() {
    return level;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The severity of that number. An unknown one is an error. */
  public static Severity ofLevel(int level) {
    return Stream.of(values()).filter(each -> each.level == level).findFirst().orElse(ERROR);
  }
}
