package dev.previewnvim.preview.display.outside.viewers;

import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.Programs;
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
public interface Viewer {
  /** Names on the PATH, and usual places, which may start with a {@code $VARIABLE}. */
  List<String> programs();

  List<List<String>> open(Launch launch);

  /** Also opens the viewer if it is closed. The line counts from 1. */
  default List<List<String>> forward(Launch launch, String source, int line) {
    return List.of();
  }

  /** Must never open a window. */
  default List<List<String>> refresh(Launch launch) {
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
                    .replaceFirst(
                        m -> Matcher.quoteReplacement(Platform.variable(env, m.group(1), true))))
        .flatMap(program -> Programs.find(program, cwd, env).stream())
        .findFirst();
  }
}
