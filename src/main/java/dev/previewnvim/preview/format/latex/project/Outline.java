package dev.previewnvim.preview.format.latex.project;

import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The files that a document names, directly or indirectly, as far as its sources show. File names
 * that macros produce are missing here, and appear only in a build's {@link Recording}.
 */
public final class Outline {
  private static final int MAX_DEPTH = 64;

  private final Path main;
  private final Path folder;
  private final Sources sources;
  private final Map<Path, String> code = new LinkedHashMap<>();
  private final Map<Path, ScannedSource> scans = new LinkedHashMap<>();
  private final List<Reference> references = new ArrayList<>();
  private final List<Path> chapters = new ArrayList<>();
  private final List<String> imageFolders = new ArrayList<>();

  /** Reads the document {@code main}, for which TeX runs in {@code folder}. */
  public Outline(Path main, Path folder, Sources sources) {
    this.main = main;
    this.folder = folder;
    this.sources = sources;
    scan(main, "", 0);
  }

  public Path main() {
    return main;
  }

  public Path folder() {
    return folder;
  }

  public List<Reference> references() {
    return references;
  }

  /** Returns the references that {@code file} contains, in order. */
  List<Reference> references(Path file) {
    return references.stream().filter(named -> named.from().equals(file)).toList();
  }

  /** Returns the first reference that includes {@code file} as TeX text. */
  public Optional<Reference> referenceTo(Path file) {
    return references.stream()
        .filter(named -> named.kind() == Reference.Kind.TEXT && file.equals(named.target()))
        .findFirst();
  }

  /** Returns the {@linkplain TexCode#live live} code of each source, with the main file first. */
  public Map<Path, String> code() {
    return code;
  }

  /** Returns the scan of {@code file}, which need not be one that the document names. */
  public ScannedSource scanOf(Path file) {
    ScannedSource known = scans.get(file);
    return known != null ? known : ScannedSource.of(file, sources.text(file));
  }

  /**
   * Returns the live code of the first source that passes {@code test}, which must be a constant.
   */
  public Optional<String> codeWith(Predicate<String> test) {
    return codesWith(test).findFirst();
  }

  /** Returns the live code of each source that passes {@code test}, which must be a constant. */
  public Stream<String> codesWith(Predicate<String> test) {
    return scans.values().stream().filter(scan -> scan.passes(test)).map(ScannedSource::code);
  }

  /** Returns the files that get an auxiliary file of their own, as with {@code \include}. */
  public List<Path> chapters() {
    return chapters;
  }

  public boolean isChapter(Path file) {
    return FilePaths.extension(file).equals("tex")
        && (chapters.contains(file)
            || chapters.contains(file.resolveSibling(FilePaths.stem(file))));
  }

  /** Returns the existing files of this {@code kind} that the document names. */
  public List<Path> targets(Reference.Kind kind) {
    return references.stream()
        .filter(reference -> reference.kind() == kind)
        .flatMap(reference -> Stream.ofNullable(reference.target()))
        .distinct()
        .toList();
  }

  /**
   * Returns the named files that exist, and each path that TeX tries for a missing one. Missing
   * classes, packages and styles are left out, since they are usually installed with TeX.
   */
  public Set<Path> files() {
    Set<Path> files = new LinkedHashSet<>(List.of(main));
    for (Reference reference : references) {
      if (reference.target() != null) {
        files.add(reference.target());
      } else if (!reference.kind().isInstalled()) {
        reference.paths().forEach(path -> FilePaths.resolve(folder, path).ifPresent(files::add));
      }
    }
    return files;
  }

  /** Returns every path whose creation, deletion or change would alter what the document reads. */
  public Set<Path> candidates() {
    Set<Path> files = files();
    references.stream()
        .flatMap(reference -> reference.paths().stream())
        .forEach(path -> FilePaths.resolve(folder, path).ifPresent(files::add));
    return files;
  }

  /**
   * Reads {@code file} and the files that it names. Names are looked for under {@code base} first,
   * as the import and subfiles packages do.
   */
  private void scan(Path file, String base, int depth) {
    if (code.containsKey(file) || depth > MAX_DEPTH) {
      return;
    }
    ScannedSource scan = scanOf(file);
    scans.put(file, scan);
    code.put(file, scan.code());
    imageFolders.addAll(scan.imageFolders());
    scan.arguments().forEach(argument -> follow(argument, file, base, depth + 1));
  }

  private void follow(FileArguments.FileArgument argument, Path file, String base, int depth) {
    if (argument.isChapter()) {
      FilePaths.resolve(folder, argument.base(base) + argument.name().strip())
          .filter(chapter -> Files.isDirectory(FilePaths.folder(chapter)))
          .ifPresent(chapters::add);
    }
    Reference.Kind kind = argument.kind();
    List<String> others =
        kind == Reference.Kind.IMAGE ? imageFolders.stream().limit(50).toList() : List.of();
    List<String> paths = argument.paths(base, FilePaths.stem(main), others);
    Path target =
        paths.stream()
            .flatMap(path -> FilePaths.resolve(folder, path).stream())
            .filter(path -> Files.isRegularFile(path) || sources.unsaved().containsKey(path))
            .findFirst()
            .orElse(null);
    if (!paths.isEmpty()) {
      references.add(new Reference(kind, argument.name(), file, argument.offset(), paths, target));
    }
    if (target != null && kind.isCode()) {
      scan(target, argument.innerBase(base), depth);
    }
  }
}
