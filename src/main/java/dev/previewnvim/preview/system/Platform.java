package dev.previewnvim.preview.system;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An operating system, with the facts that differ between systems. Logic that depends on the system
 * takes a {@code Platform} as a parameter, so that all three variants can be tested on any system.
 */
public enum Platform {
  /** Linux, and also the BSDs. */
  LINUX,
  MACOS,
  WINDOWS;

  public static final Platform CURRENT = named(System.getProperty("os.name", ""));

  static Platform named(String name) {
    return name.startsWith("Windows") ? WINDOWS : name.startsWith("Mac") ? MACOS : LINUX;
  }

  /** Returns the separator between the folders of a list such as {@code PATH}. */
  public String listSeparator() {
    return this == WINDOWS ? ";" : ":";
  }

  public boolean hasSignals() {
    return this != WINDOWS;
  }

  /** Whether {@code LD_PRELOAD} can load a library into another program. */
  public boolean preloadsLibraries() {
    return this == LINUX;
  }

  /** Whether a program that watches a named pipe can be told of a write to that pipe. */
  public boolean reportsPipeWrites() {
    return this == LINUX;
  }

  /**
   * Returns the value of an environment variable, or an empty string if it is not set. On Windows
   * the name's case is ignored.
   */
  public String variable(Map<String, String> env, String name) {
    return this == WINDOWS ? variableInAnyCase(env, name) : env.getOrDefault(name, "");
  }

  public static String variableInAnyCase(Map<String, String> env, String name) {
    return env.entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  public static String home(Map<String, String> env) {
    return env.getOrDefault(
        "HOME", env.getOrDefault("USERPROFILE", System.getProperty("user.home")));
  }

  /** Returns the folder in which programs keep their state between runs. */
  public Path stateFolder(Map<String, String> env) {
    String state = variable(env, "XDG_STATE_HOME");
    state = state.isEmpty() && this == WINDOWS ? variable(env, "LOCALAPPDATA") : state;
    return state.isEmpty() ? Path.of(home(env), ".local", "state") : Path.of(state);
  }

  /**
   * Returns the name of a UTF-8 locale that every installation of this system has, or empty on
   * Windows, which has no such locales.
   */
  public Optional<String> utf8Locale() {
    return this == WINDOWS
        ? Optional.empty()
        : Optional.of(this == MACOS ? "en_US.UTF-8" : "C.UTF-8");
  }

  /**
   * Whether this system needs X11 or Wayland to show a window, and {@code env} names neither
   * display.
   */
  public boolean lacksDisplay(Map<String, String> env) {
    return this == LINUX
        && variable(env, "DISPLAY").isEmpty()
        && variable(env, "WAYLAND_DISPLAY").isEmpty();
  }

  /** Whether all users may write to {@code folder}. Always false without POSIX permissions. */
  public static boolean isShared(Path folder) {
    try {
      return Files.getPosixFilePermissions(folder).contains(PosixFilePermission.OTHERS_WRITE);
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  /** Returns the program names and usual install paths of Chrome, Chromium and Edge. */
  public List<String> chromiumBrowsers(Map<String, String> env) {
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
    if (this == MACOS) {
      for (String app : List.of("Google Chrome", "Chromium", "Microsoft Edge")) {
        String program = "/Applications/" + app + ".app/Contents/MacOS/" + app;
        names.addAll(List.of(program, home(env) + program));
      }
    } else if (this == WINDOWS) {
      for (String name : List.of("ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA")) {
        String folder = variable(env, name);
        names.addAll(
            List.of(
                folder + "/Google/Chrome/Application/chrome.exe",
                folder + "/Chromium/Application/chrome.exe",
                folder + "/Microsoft/Edge/Application/msedge.exe"));
      }
    }
    return names;
  }

  public boolean isSuperuser() {
    return this != WINDOWS && System.getProperty("user.name", "").equals("root");
  }

  /**
   * If {@code program} is a snap, returns a folder that it can read and write. A snap cannot access
   * hidden folders or the system's temporary folder.
   */
  public static Optional<Path> snapFolder(Path program, Map<String, String> env) {
    // Ubuntu keeps the snaps' commands in /snap/bin, and Fedora and Arch in
    // /var/lib/snapd/snap/bin.
    return FilePaths.folder(program).endsWith("snap/bin")
        ? Optional.of(Path.of(home(env), "snap", FilePaths.name(program), "common"))
        : Optional.empty();
  }

  /** Returns how many hard links a file has, or 1 where the system does not tell. */
  public static int linkCount(Path file) throws IOException {
    boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    return unix ? (Integer) Files.getAttribute(file, "unix:nlink") : 1;
  }

  /** Gives a file the owner, group and mode of another, and returns whether that was allowed. */
  public static boolean copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view == null) {
      return true;
    }
    PosixFileAttributes wanted = Files.readAttributes(from, PosixFileAttributes.class);
    PosixFileAttributes present = view.readAttributes();
    try {
      if (!present.permissions().equals(wanted.permissions())) {
        view.setPermissions(wanted.permissions());
      }
      if (!present.group().equals(wanted.group())) {
        view.setGroup(wanted.group());
      }
      if (!present.owner().equals(wanted.owner())) {
        view.setOwner(wanted.owner());
      }
      return true;
    } catch (FileSystemException notAllowed) {
      return false;
    }
  }

  /** Creates a file that only its owner can read, where the system has such permissions. */
  public static void createPrivateFile(Path file) throws IOException {
    Files.createFile(file, mode(file, "rw-------"));
  }

  /**
   * Creates a folder and its missing parents so that only their owner can access them, where the
   * system has such permissions.
   */
  public static void createPrivateFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder, mode(folder, "rwx------"));
    }
  }

  private static FileAttribute<?>[] mode(Path path, String permissions) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
        }
        : new FileAttribute<?>[0];
  }
}
