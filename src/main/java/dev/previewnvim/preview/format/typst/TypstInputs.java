package dev.previewnvim.preview.format.typst;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the files that a Typst document reads, from its text: old versions cannot list them, and
 * the root has to be known before the compiler starts.
 */
final class TypstInputs {
  private static final Set<String> MODULES = Set.of("import", "include");
  private static final Set<String> READERS =
      Set.of(
          "image", "read", "csv", "json", "yaml", "toml", "xml", "cbor", "plugin", "bibliography");
  private static final Set<String> BIBLIOGRAPHIES = Set.of("bib", "yml", "yaml");
  private static final Set<String> READABLE =
      Set.of("png", "jpg", "jpeg", "gif", "svg", "webp", "csv", "json", "yaml", "yml");

  /** A search scans many documents that share files. A text is dropped when its build is. */
  private static final LoadingCache<SourceText, List<TypstStrings.Literal>> LITERALS =
      CacheBuilder.newBuilder()
          .weakKeys()
          .build(CacheLoader.from(text -> TypstStrings.in(text.text())));

  private final Path root;
  private final Inputs inputs = new Inputs();

  private int lacking;

  /** Scans the document with this root. */
  TypstInputs(Path root, Path main, Sources sources) {
    this.root = root;
    inputs.readParts(
        main, sources, (file, text) -> LITERALS.getUnchecked(text).forEach(s -> add(file, s)));
  }

  /**
   * Scans the document with the root that suits it: the one where the fewest files are missing or
   * out of reach. Among equals it is the top of a repository, which also serves names that are
   * computed. With no repository it is the narrowest.
   */
  static TypstInputs of(Path main, Project project) {
    List<Path> roots = new ArrayList<>(project.foldersAbove(main));
    if (project.isRepositoryOf(main)) {
      roots.add(0, roots.remove(roots.size() - 1));
    }
    TypstInputs best = new TypstInputs(roots.get(0), main, project.sources());
    for (int i = 1; i < roots.size() && best.lacking > 0; i++) {
      TypstInputs other = new TypstInputs(roots.get(i), main, project.sources());
      best = other.lacking < best.lacking ? other : best;
    }
    return best;
  }

  Path root() {
    return root;
  }

  Inputs inputs() {
    return inputs;
  }

  private void add(Path from, TypstStrings.Literal literal) {
    String name = literal.value();
    boolean rooted = name.startsWith("/");
    Optional<Path> found =
        name.startsWith("@") || literal.context().equals("link")
            ? Optional.empty()
            : Inputs.local(rooted ? root : FilePaths.folder(from), name.substring(rooted ? 1 : 0));
    if (found.isEmpty()) {
      return;
    }
    Path file = found.get();
    boolean module = MODULES.contains(literal.context());
    if (literal.continued()) {
      addFamily(name.endsWith("/") ? file : FilePaths.folder(file), name, module);
    } else if (module || READERS.contains(literal.context())) {
      count(file, rooted);
      if (module) {
        inputs.addPart(file);
      } else if (literal.context().equals("bibliography")) {
        inputs.addText(file);
      } else {
        inputs.add(file);
      }
    } else if (!FilePaths.extension(file).isEmpty() && Files.isRegularFile(file)) {
      addPossible(file);
    }
  }

  private void count(Path file, boolean rooted) {
    if (!file.startsWith(root) || (rooted && !Files.exists(file))) {
      lacking++;
    }
  }

  /** A name that is computed, such as {@code "chapters/" + name}, may be any in that folder. */
  private void addFamily(Path folder, String start, boolean modules) {
    if (start.contains("/") && Files.isDirectory(folder)) {
      String prefix = start.substring(start.lastIndexOf('/') + 1);
      for (Path file : Disk.list(folder)) {
        if ((modules ? Set.of("typ") : READABLE).contains(FilePaths.extension(file))
            && FilePaths.name(file).startsWith(prefix)) {
          addPossible(file);
        }
      }
    }
  }

  /** A file's name that is handed on, say to a template. */
  private void addPossible(Path file) {
    count(file, false);
    if (FilePaths.extension(file).equals("typ")) {
      inputs.addPart(file);
    } else if (BIBLIOGRAPHIES.contains(FilePaths.extension(file))) {
      inputs.addText(file);
    } else {
      inputs.guess(file);
    }
  }
}
