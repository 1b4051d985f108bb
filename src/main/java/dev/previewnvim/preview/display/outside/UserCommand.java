package dev.previewnvim.preview.display.outside;

import dev.previewnvim.preview.source.Place;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fills in the placeholders of the user's {@code forward_search} and {@code refresh} commands. */
final class UserCommand {
  /**
   * Matches a placeholder. Ours use angle brackets, since viewers use braces and percent signs for
   * their own.
   */
  private static final Pattern NAME = Pattern.compile("<(output|file|line|col|pid)>");

  private UserCommand() {}

  /**
   * Returns {@code argv} with its placeholders replaced. Returns an empty list if the command needs
   * the viewer's process id and {@code pid} is empty.
   */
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
