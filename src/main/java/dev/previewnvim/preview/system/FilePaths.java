package dev.previewnvim.preview.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Small questions about paths. */
public final class FilePaths {
  private FilePaths() {}

  /** The one name by which a file is known: absolute, with links resolved as far as it exists. */
  public static Path real(Path path) {
    return real(path, Platform.CURRENT);
  }

  static Path real(Path path, Platform platform) {
    Path absolute = path.toAbsolutePath();
    try {
      Path real = absolute.toRealPath();
      // Before version 20, Java on macOS takes apart the accents of a name that it gets as text,
      // and not of one that it reads from the disk. Only in that form is it equal to other paths.
      return platform == Platform.MACOS ? real.getFileSystem().getPath(real.toString()) : real;
    } catch (IOException e) {
      Path parent = absolute.getParent();
      return parent == null ? absolute : real(parent, platform).resolve(name(absolute)).normalize();
    }
  }

  /**
   * Resolves a name from a document or a tool's output. The answer is empty if no file can have
   * that name.
   */
  public static Optional<Path> resolve(Path folder, String name) {
    try {
      return Optional.of(folder.resolve(name).normalize());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** The folder that holds an absolute path. The root holds itself. */
  public static Path folder(Path path) {
    Path parent = path.getParent();
    return parent == null ? path : parent;
  }

  public static String name(Path path) {
    Path name = path.getFileName();
    return name == null ? "" : name.toString();
  }

  /** The name without its last extension. */
  public static String stem(Path path) {
    String name = name(path);
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  /** The last extension, in lower case and without its dot, or empty if there is none. */
  public static String extension(Path path) {
    String name = name(path);
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
  }

  /** The name by which a program in that folder finds the file, and takes it for no option. */
  public static String argument(Path folder, Path file) {
    String name = slashed(file.startsWith(folder) ? folder.relativize(file) : file);
    return name.isEmpty() ? "." : name.startsWith("-") ? "./" + name : name;
  }

  /** The path with {@code /} between its names on every system. */
  public static String slashed(Path path) {
    return path.toString().replace(path.getFileSystem().getSeparator(), "/");
  }

  /** The first of these names, each tried in each folder, that is a regular file. */
  public static Optional<Path> firstFile(List<Path> folders, List<String> names) {
    return folders.stream()
        .flatMap(folder -> names.stream().flatMap(name -> resolve(folder, name).stream()))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** Whether both are one file, by any name or link. Neither need exist. */
  public static boolean isSame(Path one, Path other) throws IOException {
    return real(one).equals(real(other))
        || (Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other));
  }
}
