package dev.previewnvim.preview.process;

/**
 * How a program ended. Of very long output, the start and the end are kept.
 *
 * @param code the exit code; 128 plus the signal's number after death by a signal
 */
public record Outcome(Command command, int code, String stdout, String stderr) {
  public boolean succeeded() {
    return code == 0;
  }

  /** Standard output, then standard error on a line of its own. */
  public String text() {
    boolean joined = stdout.isEmpty() || stderr.isEmpty() || stdout.endsWith("\n");
    return joined ? stdout + stderr : stdout + "\n" + stderr;
  }
}
