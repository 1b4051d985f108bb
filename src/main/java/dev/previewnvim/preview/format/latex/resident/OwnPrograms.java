package dev.previewnvim.preview.format.latex.resident;

import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.project.TexCode;
import java.util.regex.Pattern;

/**
 * Finds where a document with shell escape runs programs by itself. Packages run theirs to fill a
 * cache, which bears being done early or twice. Of the user's own, nothing is known.
 */
final class OwnPrograms {
  private static final Pattern RUNS =
      Pattern.compile(
          "\\\\(?:write ?18|(?:Delayed)?ShellEscape|sys_(?:get_)?shell)|\\\\@{0,2}input[ {]{0,3}+\"?\\||os\\.(?:execute|spawn)|io\\.popen");

  private OwnPrograms() {}

  static boolean areRun(TexBuild build) {
    return build.outline().code().values().stream().anyMatch(code -> RUNS.matcher(code).find());
  }

  static boolean areRunByPreamble(TexBuild build, Gate body) {
    return build.outline().code().entrySet().stream()
        .anyMatch(
            source -> {
              String head = body.heads().get(source.getKey());
              return head != null
                  ? RUNS.matcher(TexCode.live(head)).find()
                  : RUNS.matcher(source.getValue()).find()
                      && (build.outline().referenceTo(source.getKey()).isEmpty()
                          || Gate.before(build, source.getKey(), 0) == null);
            });
  }
}
