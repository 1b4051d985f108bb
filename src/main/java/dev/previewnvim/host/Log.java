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

/** Sends SLF4J, and whatever a library prints, to a file that several hosts may append to. */
final class Log {
  private static final long MAX_BYTES = 2 << 20;
  private static final String OPTION = "org.slf4j.simpleLogger.";

  private Log() {}

  /** Must run before the first logger is made. Until {@link #open}, the log is standard error. */
  static void prepare() {
    System.setOut(System.err);
    System.setProperty(OPTION + "showShortLogName", "true");
    // PDFBox reports each flaw that it works around, in every page that it draws.
    System.setProperty(OPTION + "log.org.apache", "off");
  }

  private static void trim(Path file) {
    try {
      if (Files.isRegularFile(file) && Files.size(file) > MAX_BYTES) {
        Files.move(file, Path.of(file + ".old"), StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException e) {
      // Windows moves no file that another host has open, so it is left to a later one.
    }
  }

  /** The debug level reaches the loggers that are made from now on, which are the plugins'. */
  static void open(Path file, boolean debug) {
    if (debug) {
      System.setProperty(OPTION + "log.dev.previewnvim", "debug");
    }
    try {
      Files.createDirectories(file.resolve("..").normalize());
      // A debug log may be a file that the user named, and is theirs to trim.
      if (!debug) {
        trim(file);
      }
      // SLF4J's own dates would load the locale data, which is a twentieth of the start.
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
