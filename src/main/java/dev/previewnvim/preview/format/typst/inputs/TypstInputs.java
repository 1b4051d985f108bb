package dev.previewnvim.preview.format.typst.inputs;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.compiler.Arguments;
import dev.previewnvim.preview.format.typst.copy.TypstCopy;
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
 * Finds the files that a Typst document reads by scanning its text. Typst cannot be asked instead:
 * old versions cannot list the files, and the project root must be known before the compiler
 * starts.
 */
public final class TypstInputs {
  private static final Set<String> MODULES = Set.of("import", "include");
  private static final Set<String> READERS =
      Set.of(
          "image", "read", "csv", "json", "yaml", "toml", "xml", "cbor", "plugin", "bibliography");
  private static final Set<String> BIBLIOGRAPHIES = Set.of("bib", "yml", "yaml");
  private static final Set<String> READABLE =
      Set.of("png", "jpg", "jpeg", "gif", "svg", "webp", "csv", "json", "yaml", "yml");

  /**
   * Caches each text's string literals, since the search for a main file scans many documents that
   * share files. The keys are weak, so an entry goes away with the build that read the text.
   */
  private static final LoadingCache<SourceText, List<TypstStrings.Literal>> LITERALS =
      CacheBuilder.newBuilder()
          .weakKeys()
          .build(CacheLoader.from(text -> TypstStrings.in(text.text())));

  private final Path root;
  private final Inputs inputs = new Inputs();

  private int unresolved;

  /** Scans the document, resolving names that start with a slash against {@code root}. */
  public TypstInputs(Path root, Path main, Sources sources) {
    this.root = root;
    inputs.addPart(main);
    readParts(sources);
  }

  private TypstInputs(Path root) {
    this.root = root;
  }

  /** Returns the files that a piece of code in {@code file} reads, directly or through imports. */
  public static Inputs readBy(String code, Path file, Path root, Sources sources) {
    TypstInputs scan = new TypstInputs(root);
    TypstStrings.in(code).forEach(literal -> scan.add(file, literal));
    scan.readParts(sources);
    return scan.inputs;
  }

  private void readParts(Sources sources) {
    inputs.readParts(
        sources, (file, text) -> LITERALS.getUnchecked(text).forEach(s -> add(file, s)));
  }

  /** Scans the job's document, with the project root that the user has set, if any. */
  public static TypstInputs of(Job job) {
    return Arguments.lastFile(job, "--root")
        .or(() -> Inputs.local(job.cwd(), job.project().env().getOrDefault(TypstCopy.ROOT, "")))
        .map(root -> new TypstInputs(FilePaths.real(root), job.main(), job.sources()))
        .orElseGet(() -> of(job.main(), job.project()));
  }

  /**
   * Scans the document with the project root that leaves the fewest files missing or outside the
   * root. On a tie, the top of the repository wins, since it also covers file names that are
   * computed. Outside a repository, the innermost folder wins.
   */
  public static TypstInputs of(Path main, Project project) {
    List<Path> roots = new ArrayList<>(project.foldersAbove(main));
    if (project.isRepositoryOf(main)) {
      roots.add(0, roots.remove(roots.size() - 1));
    }
    TypstInputs best = new TypstInputs(roots.get(0), main, project.sources());
    for (int i = 1; i < roots.size() && best.unresolved > 0; i++) {
      TypstInputs other = new TypstInputs(roots.get(i), main, project.sources());
      best = other.unresolved < best.unresolved ? other : best;
    }
    return best;
  }

  public Path root() {
    return root;
  }

  public Inputs inputs() {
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
      addComputed(name.endsWith("/") ? file : FilePaths.folder(file), name, module);
    } else if (module || READERS.contains(literal.context())) {
      countIfUnresolved(file, rooted);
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

  private void countIfUnresolved(Path file, boolean rooted) {
    if (!file.startsWith(root) || (rooted && !Files.exists(file))) {
      unresolved++;
    }
  }

  /**
   * Adds every file that a computed name, such as {@code "chapters/" + name}, could refer to,
   * judging by the literal start of the name.
   */
  private void addComputed(Path folder, String start, boolean modules) {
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

  /**
   * Adds a file that the document may read indirectly, for example by passing its name to a
   * template.
   */
  private void addPossible(Path file) {
    countIfUnresolved(file, false);
    if (FilePaths.extension(file).equals("typ")) {
      inputs.addPart(file);
    } else if (BIBLIOGRAPHIES.contains(FilePaths.extension(file))) {
      inputs.addText(file);
    } else {
      inputs.guess(file);
    }
  }
}
