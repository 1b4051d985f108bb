package dev.previewnvim.preview.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Utility methods for paths. */
public final class FilePaths {
  private FilePaths() {}

  /**
   * Returns the canonical form of {@code path}: absolute, and with links resolved in the part of
   * the path that exists.
   */
  public static Path real(Path path) {
    return real(path, Platform.CURRENT);
  }

  static Path real(Path path, Platform platform) {
    Path absolute = path.toAbsolutePath();
    try {
      Path real = absolute.toRealPath();
      // Before version 20, Java on macOS decomposes the accents in a path made from a string, but
      // not in a path read from the disk. The path is remade from its string so that it compares
      // equal to other paths.
      return platform == Platform.MACOS ? real.getFileSystem().getPath(real.toString()) : real;
    } catch (IOException e) {
      Path parent = absolute.getParent();
      return parent == null ? absolute : real(parent, platform).resolve(name(absolute)).normalize();
    }
  }

  /**
   * Resolves a file name from a document or a tool's output against {@code folder}. Returns empty
   * if the name is not a valid path.
   */
  public static Optional<Path> resolve(Path folder, String name) {
    try {
      return Optional.of(folder.resolve(name).normalize());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Returns the parent folder of an absolute path, or the path itself if it is a root. */
  public static Path folder(Path path) {
    Path parent = path.getParent();
    return parent == null ? path : parent;
  }

  public static boolean isHtml(Path file) {
    return Set.of("html", "htm", "xhtml").contains(extension(file));
  }

  public static String name(Path path) {
    Path name = path.getFileName();
    return name == null ? "" : name.toString();
  }

  /** Returns the file name without its last extension. */
  public static String stem(Path path) {
    String name = name(path);
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  /**
   * Returns the last extension, in lower case and without its dot, or an empty string if there is
   * none.
   */
  public static String extension(Path path) {
    String name = name(path);
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
  }

  /**
   * Returns {@code file} as an argument for a program that runs in {@code folder}. The argument
   * never starts with a dash, so the program cannot take it for an option.
   */
  public static String argument(Path folder, Path file) {
    String name = slashed(file.startsWith(folder) ? folder.relativize(file) : file);
    return name.isEmpty() ? "." : name.startsWith("-") ? "./" + name : name;
  }

  /** Returns the path with {@code /} as its separator on every system. */
  public static String slashed(Path path) {
    return path.toString().replace(path.getFileSystem().getSeparator(), "/");
  }

  /**
   * Returns the first regular file found by trying all {@code names} in each of {@code folders} in
   * turn.
   */
  public static Optional<Path> firstFile(List<Path> folders, List<String> names) {
    return folders.stream()
        .flatMap(folder -> names.stream().flatMap(name -> resolve(folder, name).stream()))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /**
   * Whether two paths name the same file, also through symbolic or hard links. Neither path needs
   * to exist.
   */
  public static boolean isSame(Path one, Path other) throws IOException {
    return real(one).equals(real(other))
        || (Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other));
  }
}
