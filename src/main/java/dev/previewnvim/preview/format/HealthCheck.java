package dev.previewnvim.preview.format;

import dev.previewnvim.preview.system.process.Runner;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A format's own section of {@code :checkhealth}, for what only the host can find out. Each is
 * named under {@code health_checks} in {@code formats.lua}.
 */
public interface HealthCheck {
  /**
   * One line of the section.
   *
   * @param level the name of the function in {@code vim.health} that prints the line
   */
  record Line(String level, String message, List<String> advice) {
    public static Line ok(String message) {
      return new Line("ok", message, List.of());
    }

    public static Line info(String message) {
      return new Line("info", message, List.of());
    }

    public static Line warning(String message, String advice) {
      return new Line("warn", message, List.of(advice));
    }
  }

  /** Returns the section's lines, or none if it is to be left out. Blocks. */
  List<Line> run(Map<String, String> env, Path cache, Runner runner);
}
