package dev.previewnvim.preview.editor;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The status that the Lua function {@code status()} returns in a document's buffers.
 *
 * @param buffers the document's buffers, starting with the one whose provider settings are used
 */
public record Status(
    int document,
    List<Integer> buffers,
    String provider,
    boolean compiling,
    boolean watching,
    boolean failed,
    int errors,
    int warnings,
    @Nullable Path output,
    @Nullable Duration took,
    @Nullable String url,
    @Nullable String slowBecause,
    @Nullable String residentNote) {

  /**
   * Whether {@code other} is an equal status. This avoids the record's generated {@code equals},
   * whose first call takes some milliseconds to link while the host is starting.
   */
  public boolean isSameAs(@Nullable Status other) {
    return other != null
        && buffers.equals(other.buffers)
        && Objects.equals(slowBecause, other.slowBecause)
        && Objects.equals(residentNote, other.residentNote)
        && toLua().equals(other.toLua());
  }

  Map<String, Object> toLua() {
    Map<String, Object> table = new HashMap<>();
    table.putAll(Map.of("provider", provider, "compiling", compiling, "watching", watching));
    table.putAll(Map.of("failed", failed, "errors", errors, "warnings", warnings));
    Optional.ofNullable(output).ifPresent(file -> table.put("output_file", file));
    Optional.ofNullable(took).ifPresent(time -> table.put("duration_ms", time.toMillis()));
    Optional.ofNullable(url).ifPresent(address -> table.put("url", address));
    return table;
  }
}
