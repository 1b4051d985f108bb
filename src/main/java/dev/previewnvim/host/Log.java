package dev.previewnvim.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Redirects SLF4J's output, and anything that a library prints, to a log file that several hosts
 * may append to.
 */
final class Log {
  private static final long MAX_BYTES = 2 << 20;
  private static final String OPTION = "org.slf4j.simpleLogger.";

  private Log() {}

  /**
   * Configures SLF4J, and so must run before the first logger is created. Until {@link #open} is
   * called, the log goes to standard error.
   */
  static void prepare() {
    System.setOut(System.err);
    System.setProperty(OPTION + "showShortLogName", "true");
    // Silence PDFBox, which would log every flaw that it works around, for every page it draws.
    System.setProperty(OPTION + "log.org.apache", "off");
  }

  private static void rotate(Path file) {
    try {
      if (Files.isRegularFile(file) && Files.size(file) > MAX_BYTES) {
        Files.move(file, Path.of(file + ".old"), StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException e) {
      // Windows cannot move a file that another host has open, so a later host will rotate the log.
    }
  }

  /**
   * Starts logging to {@code file}. The debug level applies only to loggers that are created after
   * this call, which include those of the plugins.
   */
  static void open(Path file, boolean debug) {
    if (debug) {
      System.setProperty(OPTION + "log.dev.previewnvim", "debug");
    }
    try {
      Files.createDirectories(file.resolve("..").normalize());
      // A debug log may be a file that the user named, so it is never rotated.
      if (!debug) {
        rotate(file);
      }
      // Add the timestamps in this stream. SLF4J's own timestamps would load the locale data, which
      // takes 5% of the start-up time.
      PrintStream stream =
          new PrintStream(new FileOutputStream(file.toFile(), true), true, UTF_8) {
            @Override
            public void println(@Nullable String line) {
              super.println(Instant.now() + " " + line);
            }
          };
      System.setErr(stream);
      System.setOut(stream);
    } catch (IOException e) {
      System.err.println("cannot write the log " + file + ": " + e);
    }
  }
}
