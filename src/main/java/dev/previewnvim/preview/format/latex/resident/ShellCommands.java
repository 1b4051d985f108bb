package dev.previewnvim.preview.format.latex.resident;

import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.project.TexCode;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Detects whether a document's own sources run programs through shell escape. Installed packages
 * run programs only to fill a cache, which is harmless if done early or twice. Nothing is known
 * about the effects of the user's own commands.
 */
final class ShellCommands {
  private static final Predicate<String> RUNS =
      Pattern.compile(
              "\\\\(?:write ?18|(?:Delayed)?ShellEscape|sys_(?:get_)?shell)|\\\\@{0,2}input[ {]{0,3}+\"?\\||os\\.(?:execute|spawn)|io\\.popen")
          .asPredicate();

  private ShellCommands() {}

  static boolean areRun(TexBuild build) {
    return build.outline().codeWith(RUNS).isPresent();
  }

  static boolean areRunByPreamble(TexBuild build, Breakpoint body) {
    return build.outline().code().entrySet().stream()
        .anyMatch(
            source -> {
              String prefix = body.prefixes().get(source.getKey());
              return prefix != null
                  ? RUNS.test(TexCode.live(prefix))
                  : RUNS.test(source.getValue())
                      && (build.outline().referenceTo(source.getKey()).isEmpty()
                          || Breakpoint.before(build, source.getKey(), 0) == null);
            });
  }
}
