package dev.previewnvim.nvim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/**
 * Restarts the JVM in a UTF-8 locale. A JVM encodes file names in the encoding of its locale, which
 * is fixed at start-up, so a JVM started under {@code LC_ALL=C} could not open {@code café.md}.
 */
public final class Utf8Locale {
  private static final String ORIGINAL = "PREVIEW_NVIM_LC_ALL";
  private static final Path COMMAND_LINE = Path.of("/proc/self/cmdline");

  private Utf8Locale() {}

  public static boolean needsRestart() {
    return !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))
        && System.getenv(ORIGINAL) == null
        && COMMAND_LINE.isAbsolute()
        && Files.isReadable(COMMAND_LINE);
  }

  /**
   * Runs {@code main} in a new JVM with the last {@code argumentCount} words of this process's
   * command line, and returns the exit code.
   */
  public static int restart(Class<?> main, int argumentCount)
      throws IOException, InterruptedException {
    // This JVM has already decoded its arguments wrongly, and would also encode them wrongly for
    // the child. The raw bytes are therefore read from /proc and passed in Base64.
    String raw = Files.readString(COMMAND_LINE, ISO_8859_1);
    List<String> words = Splitter.on('\0').splitToList(raw.substring(0, raw.length() - 1));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    for (String word : words.subList(words.size() - argumentCount, words.size())) {
      command.add(Base64.getUrlEncoder().encodeToString(word.getBytes(ISO_8859_1)));
    }
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    builder.environment().put(ORIGINAL, System.getenv().getOrDefault("LC_ALL", ""));
    builder.environment().put("LC_ALL", "C.UTF-8");
    Process process = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    return process.waitFor();
  }

  /** Returns the arguments as the user gave them, decoding them from Base64 after a restart. */
  public static List<String> arguments(String[] args) {
    return System.getenv(ORIGINAL) == null
        ? List.of(args)
        : Arrays.stream(args)
            .map(a -> new String(Base64.getUrlDecoder().decode(a), UTF_8))
            .toList();
  }

  /** Restores the user's original {@code LC_ALL} in the environment for a child process. */
  static void restore(Map<String, String> env) {
    String original = env.remove(ORIGINAL);
    if (original != null) {
      env.compute("LC_ALL", (name, value) -> original.isEmpty() ? null : original);
    }
  }
}
