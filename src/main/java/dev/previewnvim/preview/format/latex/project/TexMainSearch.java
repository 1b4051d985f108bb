package dev.previewnvim.preview.format.latex.project;

import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the main documents that a file belongs to. It caches what it reads, so create a new
 * instance for each search.
 */
public final class TexMainSearch {
  private static final int MAX_FOLDERS = 2_000;
  private static final int MAX_CANDIDATES = 10_000;
  static final Set<String> EXTENSIONS = Set.of("tex", "ltx", "latex");
  private static final Pattern SUBFILE =
      Pattern.compile("\\\\documentclass\\s*+\\[([^\\[\\]]{1,500}+)\\]\\s*+\\{subfiles\\}");

  private final Project project;
  private final Inclusions inclusions;
  private final Inclusions.Query hasClass;
  private final Map<Path, List<Path>> entries = new HashMap<>();
  private final Map<Path, List<Path>> defaultFiles = new HashMap<>();
  private final Map<Path, List<Path>> foldersAbove = new HashMap<>();

  /** The files whose main file has been searched for. This stops a cycle of subfiles. */
  private final Set<Path> asked = new HashSet<>();

  public TexMainSearch(Project project) {
    this.project = project;
    this.inclusions = new Inclusions(project.sources());
    this.hasClass = inclusions.havingClass();
  }

  public List<Path> of(Path file) {
    Path declared = declared(file);
    if (!asked.add(declared)) {
      return List.of();
    }
    // `declared` normally is the main file. It is a part that uses the subfiles class only if the
    // main file that it names does not exist, and then a main file is searched for.
    boolean named = !declared.equals(file) || magicRoot(file).isPresent();
    return !isSubfile(declared) && (named || isDocument(file))
        ? List.of(declared)
        : search(declared);
  }

  private List<Path> search(Path file) {
    List<Path> folders = project.foldersAbove(file);
    List<Path> marked = nearest(folders, this::markedIn);
    List<Path> defaults = nearest(folders, this::defaultFilesOf);
    Inclusions.Query reads = inclusions.reading(file);
    // Other formats use .bib files too, so a database belongs only to a document that names it.
    boolean takesAny = !FilePaths.extension(file).equals("bib");
    return Stream.<Supplier<List<Path>>>of(
            () -> marked.stream().filter(main -> reads.holdsFor(main, folderOf(main))).toList(),
            () -> takesAny ? marked : List.of(),
            () -> including(file, reads, defaults.stream()),
            () -> including(file, reads, folders.stream().flatMap(this::sourcesIn)),
            () -> including(file, reads, siblingFolders(folders).flatMap(this::sourcesIn)),
            () -> takesAny && !TexCode.hasClass(text(file)) ? defaults : List.of())
        .map(Supplier::get)
        .filter(mains -> !mains.isEmpty())
        .findFirst()
        .orElse(List.of(file));
  }

  private static List<Path> nearest(List<Path> folders, Function<Path, List<Path>> named) {
    return folders.stream()
        .map(named)
        .filter(files -> !files.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /**
   * Returns the folder that TeX runs in for {@code main}: that of the latexmkrc which lists the
   * document, or else the document's own.
   */
  public Path folderOf(Path main) {
    Path own = FilePaths.folder(main);
    for (Path folder : foldersAbove.computeIfAbsent(own, key -> project.foldersAbove(main))) {
      if (defaultFilesOf(folder).contains(main)) {
        return folder;
      }
    }
    return own;
  }

  private List<Path> defaultFilesOf(Path folder) {
    return defaultFiles.computeIfAbsent(folder, key -> Latexmkrc.in(key, project).defaultFiles());
  }

  /**
   * Returns the files in {@code folder} that a {@code .latexmain} file beside them marks as main
   * files.
   */
  private List<Path> markedIn(Path folder) {
    return entriesOf(folder).stream()
        .filter(file -> file.toString().endsWith(".latexmain"))
        .flatMap(marker -> beside(marker, FilePaths.stem(marker)).stream())
        .toList();
  }

  /**
   * Returns the file reached by following {@code % !TEX root} comments and the subfiles class from
   * {@code file} as far as they go.
   */
  private Path declared(Path file) {
    Set<Path> seen = new HashSet<>();
    Path current = file;
    while (seen.add(current)) {
      Matcher subfile = SUBFILE.matcher(code(current));
      Optional<String> name = magicRoot(current);
      if (name.isPresent()) {
        current = root(current, name.get());
      } else if (subfile.find()) {
        current = beside(current, subfile.group(1).strip()).orElse(current);
      }
    }
    return current;
  }

  private Optional<String> magicRoot(Path file) {
    return project.sources().read(file).flatMap(text -> TexCode.magic(text, "root"));
  }

  private static Path root(Path file, String name) {
    return beside(file, name)
        .orElseThrow(
            () ->
                new Refusal(
                    "%% !TEX root in %s names %s, which does not exist: correct it"
                        .formatted(FilePaths.name(file), name)));
  }

  private static Optional<Path> beside(Path file, String name) {
    return FilePaths.firstFile(
            List.of(FilePaths.folder(file)), Reference.Kind.TEXT.names(name.replace('\\', '/')))
        .map(FilePaths::real);
  }

  private List<Path> including(Path file, Inclusions.Query reads, Stream<Path> candidates) {
    List<Path> including =
        candidates
            .limit(MAX_CANDIDATES)
            .filter(main -> !main.equals(file) && reads.holdsFor(main, folderOf(main)))
            .filter(main -> hasClass.holdsFor(main, folderOf(main)))
            .sorted()
            .toList();
    return including.stream()
        .filter(main -> !isPreamble(main, including))
        .flatMap(main -> isSubfile(main) ? of(main).stream() : Stream.of(main))
        .distinct()
        .toList();
  }

  /**
   * Whether {@code part} is a preamble that another of {@code mains} includes. Such a file declares
   * the class, but is not a main file.
   */
  private boolean isPreamble(Path part, List<Path> mains) {
    if (isDocument(part)) {
      return false;
    }
    Inclusions.Query reads = inclusions.reading(part);
    return mains.stream()
        .anyMatch(main -> !main.equals(part) && reads.holdsFor(main, folderOf(main)));
  }

  /**
   * Returns the subfolders of the first two folders in {@code above}, which are the file's own
   * folder and its parent. The home folder is no project, so its subfolders are left out.
   */
  private Stream<Path> siblingFolders(List<Path> above) {
    return above.stream()
        .limit(2)
        .filter(folder -> !project.holdsHome(folder))
        .flatMap(folder -> entriesOf(folder).stream())
        .filter(path -> !FilePaths.name(path).startsWith(".") && !above.contains(path))
        .filter(Files::isDirectory)
        .limit(MAX_FOLDERS);
  }

  private List<Path> entriesOf(Path folder) {
    return entries.computeIfAbsent(folder, Disk::list);
  }

  private Stream<Path> sourcesIn(Path folder) {
    return entriesOf(folder).stream()
        .filter(file -> EXTENSIONS.contains(FilePaths.extension(file)));
  }

  private String text(Path file) {
    return project.sources().text(file).text();
  }

  private String code(Path file) {
    return TexCode.live(text(file));
  }

  private boolean isSubfile(Path file) {
    return text(file).contains("{subfiles}") && SUBFILE.matcher(code(file)).find();
  }

  private boolean isDocument(Path file) {
    return TexCode.hasClass(text(file)) && TexCode.BEGIN_DOCUMENT.matcher(code(file)).find();
  }
}
