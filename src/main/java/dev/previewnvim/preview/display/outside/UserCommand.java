package dev.previewnvim.preview.display.outside;

import dev.previewnvim.preview.source.Place;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fills in the user's {@code forward_search} and {@code refresh}. */
final class UserCommand {
  /** Angle brackets, since viewers use braces and percent signs for placeholders of their own. */
  private static final Pattern NAME = Pattern.compile("<(output|file|line|col|pid)>");

  private UserCommand() {}

  /** No command at all if it needs the viewer's process and there is none. */
  static List<String> fill(
      List<String> argv, String output, @Nullable Place place, OptionalLong pid) {
    if (pid.isEmpty() && argv.stream().anyMatch(word -> word.contains("<pid>"))) {
      return List.of();
    }
    Map<String, String> values = new HashMap<>(Map.of("output", output));
    pid.ifPresent(number -> values.put("pid", String.valueOf(number)));
    if (place != null) {
      values.put("file", place.file().toString());
      values.put("line", String.valueOf(place.line() + 1));
      values.put("col", String.valueOf(place.column() + 1));
    }
    return argv.stream()
        .map(
            word ->
                NAME.matcher(word)
                    .replaceAll(
                        m -> Matcher.quoteReplacement(values.getOrDefault(m.group(1), m.group()))))
        .toList();
  }
}
