package dev.previewnvim.preview.viewer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SIGHUP, which the JVM cannot send, and which kills a viewer that is still starting. */
final class Hangup {
  /** The mask's lowest bit is SIGHUP. */
  private static final Pattern CAUGHT = Pattern.compile("SigCgt:\\s*\\p{XDigit}*(\\p{XDigit})");

  private static final Duration START = Duration.ofSeconds(2);

  private Hangup() {}

  /** The shell's {@code kill}, since the program of that name is not installed everywhere. */
  static List<String> command(ProcessHandle process) {
    // A viewer that the user has closed meanwhile is no failure.
    String script = "kill -HUP \"$1\" || ! kill -0 \"$1\"";
    return List.of("/bin/sh", "-c", script, "sh", String.valueOf(process.pid()));
  }

  /** Linux tells; elsewhere the process's age has to do. */
  static boolean isHandledBy(ProcessHandle process) {
    try {
      Path status = Path.of("/proc", String.valueOf(process.pid()), "status");
      Matcher caught = CAUGHT.matcher(Files.readString(status, ISO_8859_1));
      return caught.find() ? Integer.parseInt(caught.group(1), 16) % 2 == 1 : isOld(process);
    } catch (IOException e) {
      return isOld(process);
    }
  }

  private static boolean isOld(ProcessHandle process) {
    return process.info().startInstant().orElse(Instant.EPOCH).plus(START).isBefore(Instant.now());
  }
}
