package dev.previewnvim.preview.system.process;

import com.google.common.base.Splitter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the state of another process from Linux's {@code /proc}. On other systems, each method
 * falls back to an assumption.
 */
public record ProcessState(ProcessHandle process) {
  private static final Duration START = Duration.ofSeconds(2);

  /** The index of the start time in {@code /proc/PID/stat}, where the program's name is 0. */
  private static final int START_FIELD = 20;

  /**
   * Whether the process has a handler for SIGHUP, which is the lowest bit of its {@code SigCgt}
   * mask. Without {@code /proc}, a process is assumed to have one once it is two seconds old.
   */
  public boolean catchesHangup() {
    return field("status", "SigCgt")
        .map(mask -> Character.digit(mask.charAt(mask.length() - 1), 16) % 2 == 1)
        .orElseGet(this::isOld);
  }

  public boolean isAsleep() {
    return field("status", "State").map("S"::equals).orElse(true);
  }

  /** Whether the process is alive and not a zombie. */
  public boolean isRunning() {
    return ProcessTrees.runs(process);
  }

  /**
   * Returns the process's resident memory in bytes, or 0 if that is unknown. Memory that several
   * processes share, as they do after a fork, is divided among them.
   */
  public long residentBytes() {
    return field("smaps_rollup", "Pss")
            .or(() -> field("status", "VmRSS"))
            .map(Long::parseLong)
            .orElse(0L)
        * 1024;
  }

  /**
   * Returns a counter that changes whenever the process reads a file, or empty if the kernel keeps
   * no such count.
   */
  public Optional<String> reads() {
    return field("io", "syscr").filter(count -> !count.equals("0"));
  }

  /**
   * Returns the start time of the process as a number that every other process reads alike. On
   * Linux it counts clock ticks since the boot, because the JVM's start instant there shifts
   * whenever the clock is set.
   */
  OptionalLong startStamp() {
    String stat = ProcessTrees.proc(process, "stat");
    List<String> fields = Splitter.on(' ').splitToList(stat.substring(stat.lastIndexOf(')') + 1));
    if (fields.size() > START_FIELD) {
      return OptionalLong.of(Long.parseLong(fields.get(START_FIELD)));
    }
    try {
      return process.info().startInstant().stream().mapToLong(Instant::toEpochMilli).findFirst();
    } catch (RuntimeException e) {
      // Java on macOS throws if the system refuses to describe the process.
      return OptionalLong.empty();
    }
  }

  private boolean isOld() {
    return process.info().startInstant().orElse(Instant.EPOCH).plus(START).isBefore(Instant.now());
  }

  private Optional<String> field(String file, String name) {
    Matcher value =
        Pattern.compile("(?m)^" + name + ":\\s*(\\w+)").matcher(ProcessTrees.proc(process, file));
    return value.find() ? Optional.of(value.group(1)) : Optional.empty();
  }
}
