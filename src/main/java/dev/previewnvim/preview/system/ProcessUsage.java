package dev.previewnvim.preview.system;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a process uses of the machine. Every figure is 0 on a system that has no /proc. */
public final class ProcessUsage {
  private static final Pattern ANONYMOUS = Pattern.compile("RssAnon:\\s*(\\d+)");
  private static final Pattern WRITTEN = Pattern.compile("wchar:\\s*(\\d+)");

  private ProcessUsage() {}

  /** Returns a lower bound of the resident bytes outside the Java heap. */
  public static long nativeBytes() {
    return Math.max(
        0, 1024 * figure("/proc/self/status", ANONYMOUS) - Runtime.getRuntime().totalMemory());
  }

  /** Returns the resident bytes of another process, without the files that it has mapped. */
  public static long anonymousBytes(long pid) {
    return 1024 * figure("/proc/" + pid + "/status", ANONYMOUS);
  }

  /** Returns the bytes that this process has written since it started. */
  public static long writtenBytes() {
    return figure("/proc/self/io", WRITTEN);
  }

  private static long figure(String file, Pattern line) {
    try {
      Matcher found = line.matcher(Files.readString(Path.of(file), StandardCharsets.ISO_8859_1));
      return found.find() ? Long.parseLong(found.group(1)) : 0;
    } catch (IOException e) {
      return 0;
    }
  }
}
