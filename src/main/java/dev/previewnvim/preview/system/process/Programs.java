package dev.previewnvim.preview.system.process;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds programs on the {@code PATH} of Neovim's current environment. The JVM would search the
 * {@code PATH} that it was started with, which may be outdated.
 */
public final class Programs {

  private Programs() {}

  public static Optional<Path> find(String name, Path cwd, Map<String, String> env) {
    return find(name, cwd, env, Platform.CURRENT);
  }

  /** Returns the installed Chrome, Chromium or Edge that prints and checks pages. */
  public static Optional<Path> findChromium(Path cwd, Map<String, String> env) {
    return Platform.CURRENT.chromiumBrowsers(env).stream()
        .flatMap(name -> find(name, cwd, env).stream())
        .findFirst();
  }

  static Optional<Path> find(String name, Path cwd, Map<String, String> env, Platform platform) {
    boolean windows = platform == Platform.WINDOWS;
    boolean isPath = name.contains("/") || (windows && name.contains("\\"));
    List<String> folders = isPath ? List.of(".") : split(platform.variable(env, "PATH"), platform);
    List<String> names = windows ? windowsNames(name, env) : List.of(name);
    return folders.stream()
        .flatMap(folder -> FilePaths.resolve(cwd, folder).stream())
        .flatMap(folder -> names.stream().flatMap(n -> FilePaths.resolve(folder, n).stream()))
        .filter(file -> Files.isRegularFile(file) && (windows || Files.isExecutable(file)))
        .findFirst();
  }

  /**
   * Returns the file names to try for {@code name} on Windows. A name without an extension is never
   * tried, because npm puts a POSIX script of that name beside each {@code .cmd} shim.
   */
  private static List<String> windowsNames(String name, Map<String, String> env) {
    String known = Platform.WINDOWS.variable(env, "PATHEXT");
    List<String> names = new ArrayList<>();
    for (String extension :
        split(known.isEmpty() ? ".com;.exe;.bat;.cmd" : known, Platform.WINDOWS)) {
      int start = name.length() - extension.length();
      if (name.regionMatches(true, start, extension, 0, extension.length())) {
        return List.of(name);
      }
      names.add(name + extension);
    }
    return names;
  }

  /** Splits a list such as {@code PATH}. On Windows, quotes around an entry are removed. */
  private static List<String> split(String list, Platform platform) {
    String plain = platform == Platform.WINDOWS ? list.replace("\"", "") : list;
    return Splitter.on(platform.listSeparator()).omitEmptyStrings().splitToList(plain);
  }
}
