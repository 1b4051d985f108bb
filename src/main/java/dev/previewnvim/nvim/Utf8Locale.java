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
 * A JVM names files in its locale's encoding, which is fixed at its start. One that a user started
 * under {@code LC_ALL=C} could not open {@code café.md}, so it starts itself again in UTF-8.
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

  /** Runs the main class again with these arguments, and gives its exit code. */
  public static int restart(Class<?> main, int argumentCount)
      throws IOException, InterruptedException {
    // This JVM has already mangled its arguments, and would mangle them again on the way out.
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

  /** The arguments as the user gave them. */
  public static List<String> arguments(String[] args) {
    return System.getenv(ORIGINAL) == null
        ? List.of(args)
        : Arrays.stream(args)
            .map(a -> new String(Base64.getUrlDecoder().decode(a), UTF_8))
            .toList();
  }

  /** Gives a child the user's own locale back. */
  static void restore(Map<String, String> env) {
    String original = env.remove(ORIGINAL);
    if (original != null) {
      env.compute("LC_ALL", (name, value) -> original.isEmpty() ? null : original);
    }
  }
}
