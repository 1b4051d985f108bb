package dev.previewnvim.preview.viewer;

import dev.previewnvim.preview.process.Programs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How to drive one outside viewer. An action is a list of command lines, each of which is tried
 * only if the one before it failed. With none, the viewer cannot do it or does not need it.
 */
interface Viewer {
  /** Names on the PATH, and usual places, which may start with a {@code $VARIABLE}. */
  List<String> programs();

  List<List<String>> open(Request request);

  /** Also opens the viewer if it is closed. The line counts from 1. */
  default List<List<String>> forward(Request request, String source, int line) {
    return List.of();
  }

  /** Must never open a window. */
  default List<List<String>> refresh(Request request) {
    return List.of();
  }

  /** Whether a second launch brings up the first one's window, which may show something else. */
  default boolean handsOver() {
    return true;
  }

  /** Whether SIGHUP makes it read the file again. */
  default boolean reloadsOnHangup() {
    return false;
  }

  default Optional<Path> find(Path cwd, Map<String, String> env) {
    Pattern variable = Pattern.compile("^\\$(\\w+)");
    return programs().stream()
        .map(
            place ->
                variable
                    .matcher(place)
                    .replaceFirst(m -> Matcher.quoteReplacement(valueOf(m.group(1), env))))
        .flatMap(program -> Programs.find(program, cwd, env).stream())
        .findFirst();
  }

  /** Windows spells its variables in any case. */
  private static String valueOf(String name, Map<String, String> env) {
    return env.entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }
}
