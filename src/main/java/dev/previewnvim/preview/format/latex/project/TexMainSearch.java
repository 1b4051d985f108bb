package dev.previewnvim.preview.format.latex.project;

import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the main documents that a file belongs to. */
public final class TexMainSearch {
  private static final int MAX_CANDIDATES = 500;
  static final Set<String> EXTENSIONS = Set.of("tex", "ltx", "latex");
  private static final Pattern CLASS = Pattern.compile("\\\\document(?:class|style)\\b");
  private static final Pattern SUBFILE =
      Pattern.compile("\\\\documentclass\\s*+\\[([^\\[\\]]{1,500}+)\\]\\s*+\\{subfiles\\}");

  private final Project project;

  public TexMainSearch(Project project) {
    this.project = project;
  }

  public List<Path> of(Path file) {
    Path declared = declared(file);
    if (!declared.equals(file) || isDocument(code(file)) || magicRoot(file).isPresent()) {
      return List.of(declared);
    }
    List<Path> folders = project.foldersAbove(file);
    List<Path> defaults =
        folders.stream()
            .map(folder -> Latexmkrc.in(folder, project).defaultFiles())
            .filter(files -> !files.isEmpty())
            .findFirst()
            .orElse(List.of());
    return Stream.<Supplier<List<Path>>>of(
            () -> including(file, defaults.stream()),
            () -> including(file, folders.stream().flatMap(TexMainSearch::sourcesIn)),
            () -> including(file, besides(folders).flatMap(TexMainSearch::sourcesIn)),
            () -> CLASS.matcher(code(file)).find() ? List.of() : defaults)
        .map(Supplier::get)
        .filter(mains -> !mains.isEmpty())
        .findFirst()
        .orElse(List.of(file));
  }

  /** Where TeX runs: beside the latexmkrc that lists this document, else beside the document. */
  public Path folderOf(Path main) {
    return project.foldersAbove(main).stream()
        .filter(folder -> Latexmkrc.in(folder, project).defaultFiles().contains(main))
        .findFirst()
        .orElse(FilePaths.folder(main));
  }

  /** Follows {@code % !TEX root} and the subfiles class to their end. */
  private Path declared(Path file) {
    Set<Path> seen = new HashSet<>();
    Path current = file;
    while (seen.add(current)) {
      Matcher subfile = SUBFILE.matcher(code(current));
      Optional<String> name = magicRoot(current);
      if (name.isPresent()) {
        current = named(current, name.get(), "% !TEX root");
      } else if (subfile.find()) {
        current = named(current, subfile.group(1).strip(), "the subfiles class");
      }
    }
    return current;
  }

  private Optional<String> magicRoot(Path file) {
    return project.sources().read(file).flatMap(text -> TexCode.magic(text, "root"));
  }

  private static Path named(Path file, String name, String how) {
    return FilePaths.firstFile(
            List.of(FilePaths.folder(file)), Reference.Kind.TEXT.names(name.replace('\\', '/')))
        .map(FilePaths::real)
        .orElseThrow(
            () ->
                new Refusal(
                    "%s in %s names %s, which does not exist: correct it"
                        .formatted(how, FilePaths.name(file), name)));
  }

  private List<Path> including(Path file, Stream<Path> candidates) {
    Path real = FilePaths.real(file);
    Map<Path, Outline> including = new TreeMap<>();
    for (Path candidate : candidates.limit(MAX_CANDIDATES).toList()) {
      Outline outline = new Outline(candidate, folderOf(candidate), project.sources());
      if (outline.files().stream().map(FilePaths::real).anyMatch(real::equals)
          && outline.code().values().stream().anyMatch(code -> CLASS.matcher(code).find())) {
        including.put(candidate, outline);
      }
    }
    // A preamble in a file of its own has the class, yet is a part of the file that reads it.
    Predicate<Path> isPart =
        part ->
            !isDocument(code(part))
                && including.entrySet().stream()
                    .anyMatch(
                        e -> !e.getKey().equals(part) && e.getValue().code().containsKey(part));
    return including.keySet().stream()
        .filter(isPart.negate())
        .map(main -> SUBFILE.matcher(code(main)).find() ? declared(main) : main)
        .distinct()
        .toList();
  }

  /** The folders beside the file and beside its own folder. */
  private static Stream<Path> besides(List<Path> above) {
    return above.stream()
        .limit(2)
        .flatMap(folder -> Disk.list(folder).stream())
        .filter(path -> !FilePaths.name(path).startsWith(".") && !above.contains(path))
        .filter(Files::isDirectory)
        .limit(MAX_CANDIDATES);
  }

  private static Stream<Path> sourcesIn(Path folder) {
    return Disk.list(folder).stream().filter(f -> EXTENSIONS.contains(FilePaths.extension(f)));
  }

  private String code(Path file) {
    return TexCode.live(project.sources().text(file).text());
  }

  private static boolean isDocument(String code) {
    return CLASS.matcher(code).find() && TexCode.BEGIN_DOCUMENT.matcher(code).find();
  }
}
