package dev.previewnvim.preview.system;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What differs between Linux, macOS and Windows, apart from programs and processes. */
public final class Platform {
  private static final String NAME = System.getProperty("os.name", "");

  public static final boolean WINDOWS = File.separatorChar == '\\';

  /** What stands between the folders of a list such as {@code PATH}. */
  public static final String LIST_SEPARATOR = File.pathSeparator;

  private Platform() {}

  /** The value, or an empty one. Windows spells its variables in any case. */
  public static String variable(Map<String, String> env, String name, boolean windows) {
    return env.entrySet().stream()
        .filter(e -> windows ? e.getKey().equalsIgnoreCase(name) : e.getKey().equals(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  public static String home(Map<String, String> env) {
    return env.getOrDefault(
        "HOME", env.getOrDefault("USERPROFILE", System.getProperty("user.home")));
  }

  /** Where programs keep their state between runs. */
  public static Path stateFolder(Map<String, String> env) {
    String state = env.getOrDefault("XDG_STATE_HOME", "");
    state = state.isEmpty() && WINDOWS ? env.getOrDefault("LOCALAPPDATA", "") : state;
    return state.isEmpty() ? Path.of(home(env), ".local", "state") : Path.of(state);
  }

  /** The name of a UTF-8 locale that every installation has. */
  public static String utf8Locale() {
    return NAME.startsWith("Mac") ? "en_US.UTF-8" : "C.UTF-8";
  }

  /** Whether windows need X11 or Wayland here, and the environment names neither. */
  public static boolean lacksDisplay(Map<String, String> env) {
    return NAME.matches("Linux|.*BSD")
        && env.getOrDefault("DISPLAY", "").isEmpty()
        && env.getOrDefault("WAYLAND_DISPLAY", "").isEmpty();
  }

  /** Whether other users may write to the folder, where the system has such permissions. */
  public static boolean isShared(Path folder) {
    try {
      return Files.getPosixFilePermissions(folder).contains(PosixFilePermission.OTHERS_WRITE);
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  /** The names and the usual places of Chrome, Chromium and Edge. */
  public static List<String> chromiumBrowsers(Map<String, String> env) {
    List<String> names =
        new ArrayList<>(
            List.of(
                "google-chrome",
                "google-chrome-stable",
                "chromium",
                "chromium-browser",
                "microsoft-edge",
                "microsoft-edge-stable",
                "chrome",
                "msedge"));
    for (String app :
        NAME.startsWith("Mac")
            ? List.of("Google Chrome", "Chromium", "Microsoft Edge")
            : List.<String>of()) {
      String program = "/Applications/" + app + ".app/Contents/MacOS/" + app;
      names.addAll(List.of(program, home(env) + program));
    }
    for (String variable :
        WINDOWS
            ? List.of("ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA")
            : List.<String>of()) {
      String folder = variable(env, variable, true);
      names.addAll(
          List.of(
              folder + "/Google/Chrome/Application/chrome.exe",
              folder + "/Chromium/Application/chrome.exe",
              folder + "/Microsoft/Edge/Application/msedge.exe"));
    }
    return names;
  }

  public static boolean isSuperuser() {
    return !WINDOWS && System.getProperty("user.name", "").equals("root");
  }

  /**
   * The folder that a program can read and write if it is a snap, which sees no other hidden or
   * temporary one.
   */
  public static Optional<Path> snapFolder(Path program, Map<String, String> env) {
    return program.startsWith("/snap")
        ? Optional.of(Path.of(home(env), "snap", FilePaths.name(program), "common"))
        : Optional.empty();
  }
}
