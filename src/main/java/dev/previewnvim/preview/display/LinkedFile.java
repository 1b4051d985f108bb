package dev.previewnvim.preview.display;

import dev.previewnvim.preview.source.ProjectFiles;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the project file that a link in a document names. */
public final class LinkedFile {
  /** Matches a link's fragment that names lines, such as {@code #L10} or {@code #L10-L20}. */
  private static final Pattern LINES = Pattern.compile("#L([1-9]\\d{0,8})(?:[C-].*)?");

  private LinkedFile() {}

  /**
   * Returns the file at {@code name}, which is relative to the project's root. As on GitHub, a
   * folder stands for its README. Blocks.
   *
   * @throws Refusal if there is no such file, or it is not allowed
   */
  public static Path find(String name, ProjectFiles allowed) {
    String folder = name.isEmpty() ? "" : name + "/";
    return Stream.of(
            name,
            folder + "README.md",
            folder + "readme.md",
            folder + "index.md",
            folder + "index.html")
        .map(allowed::find)
        .flatMap(Optional::stream)
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(() -> new Refusal(whyNotOpened(name, allowed)));
  }

  /** Returns the line, from 0, that a fragment such as {@code #L10} names. */
  public static Optional<Integer> lineOf(String hash) {
    Matcher lines = LINES.matcher(hash);
    return lines.matches() ? Optional.of(Integer.parseInt(lines.group(1)) - 1) : Optional.empty();
  }

  private static String whyNotOpened(String name, ProjectFiles allowed) {
    if (allowed.find(name).filter(Files::isDirectory).isPresent()) {
      return (name.isEmpty() ? "The project" : name) + " is a folder with no README.md or index.md";
    }
    // A path outside the project is judged without any access to the disk, since Windows would
    // connect to the server in a UNC path.
    Optional<Path> file =
        FilePaths.resolve(allowed.root(), name)
            .map(Path::normalize)
            .filter(path -> path.startsWith(allowed.root()));
    if (file.isEmpty()) {
      return name + " is outside the project " + allowed.root();
    }
    return allowed.nameOf(file.get()).isPresent()
        ? name + " does not exist"
        : name + " " + allowed.reasonRefused(file.get());
  }
}
