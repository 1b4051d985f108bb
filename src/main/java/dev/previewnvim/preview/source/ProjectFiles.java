package dev.previewnvim.preview.source;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;

/**
 * Decides which files a document may show or include: those inside its project that are not hidden.
 */
public final class ProjectFiles {
  /** The extensions of the pictures, style sheets, scripts and fonts that a web page loads. */
  private static final Set<String> PAGE_ASSETS =
      Set.of(
          "png", "jpg", "jpeg", "gif", "svg", "webp", "avif", "ico", "css", "js", "mjs", "woff",
          "woff2", "ttf", "otf");

  private final Path root;

  public ProjectFiles(Path root) {
    this.root = FilePaths.real(root);
  }

  public Path root() {
    return root;
  }

  /**
   * Returns the path of {@code file} relative to the root, with links resolved and {@code /} as the
   * separator, or empty if the file is not allowed.
   */
  public Optional<String> nameOf(Path file) {
    Path real = FilePaths.real(file);
    if (!real.startsWith(root)) {
      return Optional.empty();
    }
    StringJoiner name = new StringJoiner("/");
    root.relativize(real).forEach(part -> name.add(part.toString()));
    return Optional.of(name.toString()).filter(ProjectFiles::isVisible);
  }

  /**
   * Returns the file at {@code name}, a URL-decoded path relative to the root, if that file exists
   * and is allowed.
   */
  public Optional<Path> find(String name) {
    return Optional.of(name)
        .filter(ProjectFiles::isVisible)
        .flatMap(visible -> FilePaths.resolve(root, visible))
        // This check precedes all disk access, because Windows would connect to the server in a UNC
        // path.
        .filter(file -> file.startsWith(root))
        .map(FilePaths::real)
        .filter(file -> Files.exists(file) && nameOf(file).isPresent());
  }

  /**
   * Does what {@link #find} does, for an HTML document whose scripts can read the answer. The file
   * must also pass {@link #scriptFilter}.
   */
  public Optional<Path> findForScripts(String name, Path document, Map<String, String> env) {
    return find(name).filter(scriptFilter(document, env));
  }

  /**
   * Returns a test of which allowed files an HTML document may load, given that its scripts can
   * read them. If the root is the home folder or above it, the document gets only the pictures,
   * style sheets, scripts and fonts directly beside it or in the root, and the folder {@code
   * NAME_files} that browsers save with a page. With any other root, every file passes.
   *
   * @param env Neovim's environment, which names the home folder
   */
  public Predicate<Path> scriptFilter(Path document, Map<String, String> env) {
    if (!HomeFolder.isWithin(root, env)) {
      return file -> true;
    }
    Path folder = FilePaths.real(FilePaths.folder(document));
    Path saved = folder.resolve(savedFolderName(document));
    return file -> {
      Path real = FilePaths.real(file);
      return real.startsWith(saved)
          || ((folder.equals(real.getParent()) || root.equals(real.getParent()))
              && PAGE_ASSETS.contains(FilePaths.extension(real)));
    };
  }

  /**
   * Returns the reason why a file fails the {@link #scriptFilter} of {@code document}, and the
   * remedy, worded to follow the file's name in a message.
   */
  public static String reasonWithheld(Path document) {
    return "is left out, since the page's scripts could read it and the home folder is not a"
        + " project: move it into "
        + savedFolderName(document)
        + "/, or move the page and its files into a folder of their own";
  }

  private static String savedFolderName(Path document) {
    return FilePaths.stem(document) + "_files";
  }

  /**
   * Returns the reason why {@code file} is not allowed, worded to follow the file's name in a
   * message.
   */
  public String reasonRefused(Path file) {
    return FilePaths.real(file).startsWith(root)
        ? "is hidden, and dot-files are never shown"
        : "is outside the project " + root;
  }

  private static boolean isVisible(String name) {
    return Splitter.on('/').splitToStream(name).noneMatch(part -> part.startsWith("."));
  }
}
