package dev.previewnvim.preview.system.process;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Linux tells about another process, and what is assumed on other systems. */
public record ProcessState(ProcessHandle process) {
  private static final Duration START = Duration.ofSeconds(2);

  /** The mask's lowest bit is SIGHUP. Elsewhere the process's age has to do. */
  public boolean catchesHangup() {
    return field("status", "SigCgt")
        .map(mask -> Character.digit(mask.charAt(mask.length() - 1), 16) % 2 == 1)
        .orElseGet(this::isOld);
  }

  public boolean isAsleep() {
    return field("status", "State").map("S"::equals).orElse(true);
  }

  /** The memory that it holds, or 0 if that is not known. */
  public long residentBytes() {
    return field("status", "VmRSS").map(Long::parseLong).orElse(0L) * 1024;
  }

  /** Changes whenever the process reads a file. A kernel that keeps no count gives nothing. */
  public Optional<String> reads() {
    return field("io", "syscr").filter(count -> !count.equals("0"));
  }

  private boolean isOld() {
    return process.info().startInstant().orElse(Instant.EPOCH).plus(START).isBefore(Instant.now());
  }

  private Optional<String> field(String file, String name) {
    Matcher value =
        Pattern.compile("(?m)^" + name + ":\\s*(\\w+)").matcher(Trees.proc(process, file));
    return value.find() ? Optional.of(value.group(1)) : Optional.empty();
  }
}
