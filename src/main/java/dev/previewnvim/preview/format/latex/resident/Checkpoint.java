package dev.previewnvim.preview.format.latex.resident;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.DraftSyncTex;
import dev.previewnvim.preview.format.latex.resident.EngineInputs.Tolerance;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A TeX process that has reached a breakpoint, with what the host must know to let it go on.
 *
 * @param position the breakpoint's position in {@link ReadingOrder}
 * @param given for each source that is open, the text that TeX has been given, with its pauses
 * @param written the auxiliary files that TeX had made or changed when it paused
 */
record Checkpoint(
    TexProcess.Pause pause,
    EngineInputs inputs,
    int position,
    Map<Path, String> given,
    AuxFiles written,
    DraftSyncTex syncTex) {

  Breakpoint breakpoint() {
    return inputs.breakpoint();
  }

  /** Whether {@code other} is this checkpoint. Unlike {@code equals}, this compares no texts. */
  boolean isSameAs(@Nullable Checkpoint other) {
    return other != null && pause.equals(other.pause);
  }

  /** Whether the process lives, and a new TeX would have read the same up to the breakpoint. */
  boolean isValid(TexBuild build, AuxFiles aux, Tolerance tolerance) {
    return pause.isAlive()
        && inputs.suits(build, tolerance)
        && inputs.isUnchanged(build, aux, tolerance);
  }

  /**
   * Returns the auxiliary files that TeX goes on with. LaTeX reads them when the body begins, so a
   * checkpoint inside the body keeps those that it began with.
   */
  AuxFiles auxToGoOn(AuxFiles latest) {
    return breakpoint().opensBody() ? latest : inputs.initialAux();
  }

  /** Whether TeX, going on from here, comes to {@code target}, or is there already. */
  boolean leadsTo(Breakpoint target) {
    Map<Path, String> open = breakpoint().prefixes();
    for (Map.Entry<Path, String> wanted : target.prefixes().entrySet()) {
      String prefix = open.get(wanted.getKey());
      if (prefix == null
          ? inputs.hasRead(wanted.getKey())
          : !wanted.getValue().startsWith(prefix)) {
        return false;
      }
    }
    return target.equals(breakpoint())
        || target.offset() >= open.getOrDefault(target.file(), "").length();
  }

  /**
   * Returns the texts with which TeX goes on from here.
   *
   * @param next for each file that is open at the next pause, its text up to that pause, or null if
   *     TeX is to run to the end
   */
  Map<Path, String> textsToGoOn(
      TexBuild build, Tolerance tolerance, @Nullable Map<Path, String> next) {
    Map<Path, String> texts = next == null ? new HashMap<>() : new HashMap<>(next);
    inputs
        .remainders(build, tolerance)
        .forEach(
            (file, remainder) -> {
              int done = requireNonNull(breakpoint().prefixes().get(file)).length();
              String cut = texts.get(file);
              texts.put(file, given.get(file) + (cut == null ? remainder : cut.substring(done)));
            });
    return texts;
  }
}
