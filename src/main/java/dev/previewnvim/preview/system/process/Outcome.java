package dev.previewnvim.preview.system.process;

import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The exit code and output of a finished program. Of very long output, only the start and the end
 * are kept.
 *
 * @param code the exit code, or 128 plus the signal's number if a signal ended the program
 * @param output the lines of both streams, in the order in which they arrived
 */
public record Outcome(CommandLine command, int code, String stdout, String stderr, String output) {
  /** Creates an outcome in which all of standard output comes before standard error. */
  public Outcome(CommandLine command, int code, String stdout, String stderr) {
    this(command, code, stdout, stderr, join(stdout, stderr));
  }

  public boolean succeeded() {
    return code == 0;
  }

  /** Returns standard output followed by standard error, which starts on a new line. */
  public String text() {
    return join(stdout, stderr);
  }

  private static String join(String stdout, String stderr) {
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
    return new Outcome(command, other, stdout, stderr, output);
  }

  public Outcome withCommand(CommandLine other) {
    return new Outcome(other, code, stdout, stderr, output);
  }

  /** Returns this outcome with {@code change} applied to all that the program printed. */
  public Outcome withText(UnaryOperator<String> change) {
    return new Outcome(
        command, code, change.apply(stdout), change.apply(stderr), change.apply(output));
  }

  /** Returns the outcome for a build of {@code main} that ran no program. */
  public static Outcome withoutProgram(Path main, int code, String stderr) {
    return new Outcome(
        new CommandLine(List.of(), FilePaths.folder(main), Map.of()), code, "", stderr);
  }
}
