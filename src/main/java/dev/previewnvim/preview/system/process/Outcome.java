package dev.previewnvim.preview.system.process;

import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * How a program ended. Of very long output, the start and the end are kept.
 *
 * @param code the exit code, or 128 plus the signal's number after death by a signal
 */
public record Outcome(CommandLine command, int code, String stdout, String stderr) {
  public boolean succeeded() {
    return code == 0;
  }

  /** Standard output, then standard error on a line of its own. */
  public String text() {
    boolean joined = stdout.isEmpty() || stderr.isEmpty() || stdout.endsWith("\n");
    return joined ? stdout + stderr : stdout + "\n" + stderr;
  }

  /** The signal that ended it, or 0. Signals end at 64, and higher codes are the program's own. */
  public int signal() {
    return Platform.CURRENT.hasSignals() && code > 128 && code <= 128 + 64 ? code - 128 : 0;
  }

  public Outcome withCode(int other) {
    return new Outcome(command, other, stdout, stderr);
  }

  /** The outcome of a build of this document that ran no program. */
  public static Outcome withoutProgram(Path main, int code, String stderr) {
    return new Outcome(
        new CommandLine(List.of(), FilePaths.folder(main), Map.of()), code, "", stderr);
  }
}
