package dev.previewnvim.preview.editor;

import com.google.common.base.CaseFormat;
import dev.previewnvim.preview.system.process.Outcome;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@code User} autocommand event, with its data and an optional message to show to the user. */
public record Event(Type type, int bufnr, Map<String, Object> details, @Nullable String message) {
  /** The type of event. Its autocommand pattern is "Preview" plus the name in camel case. */
  public enum Type {
    COMPILE_STARTED,
    COMPILE_SUCCESS,
    COMPILE_FAILED,
    COMPILE_CANCELLED,
    WATCH_STARTED,
    WATCH_STOPPED
  }

  public Event(Type type, int bufnr) {
    this(type, bufnr, Map.of(), null);
  }

  public static Event success(int bufnr, @Nullable Path output, @Nullable String message) {
    return new Event(
        Type.COMPILE_SUCCESS, bufnr, Map.of("output", output == null ? "" : output), message);
  }

  public static Event failure(int bufnr, Outcome outcome, String message) {
    Map<String, Object> details = Map.of("code", outcome.code(), "stderr", outcome.stderr());
    return new Event(Type.COMPILE_FAILED, bufnr, details, message);
  }

  Map<String, Object> toLua(String provider) {
    Map<String, Object> data = new HashMap<>(details);
    data.put("bufnr", bufnr);
    if (type != Type.WATCH_STOPPED) {
      data.put("provider", provider);
    }
    String name = CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, type.name());
    return message == null
        ? Map.of("event", name, "data", data)
        : Map.of("event", name, "data", data, "message", message);
  }
}
