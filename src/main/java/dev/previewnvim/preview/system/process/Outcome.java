package dev.previewnvim.preview.system.process;

import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The exit code and output of a finished program. Of very long output, only the start and the end
 * are kept.
 *
 * @param code the exit code, or 128 plus the signal's number if a signal ended the program
 */
public record Outcome(CommandLine command, int code, String stdout, String stderr) {
  public boolean succeeded() {
    return code == 0;
  }

  /** Returns standard output followed by standard error, which starts on a new line. */
  public String text() {
    boolean joined = stdout.isEmpty() || stderr.isEmpty() || stdout.endsWith("\n");
    return joined ? stdout + stderr : stdout + "\n" + stderr;
  }

  /**
   * Returns the signal that ended the program, or 0. Signal numbers go up to 64, so a code above
   * 192 is an ordinary exit code.
   */
  public int signal() {
    return Platform.CURRENT.hasSignals() && code > 128 && code <= 128 + 64 ? code - 128 : 0;
  }

  public Outcome withCode(int other) {
    return new Outcome(command, other, stdout, stderr);
  }

  /** Returns the outcome for a build of {@code main} that ran no program. */
  public static Outcome withoutProgram(Path main, int code, String stderr) {
    return new Outcome(
        new CommandLine(List.of(), FilePaths.folder(main), Map.of()), code, "", stderr);
  }
}
