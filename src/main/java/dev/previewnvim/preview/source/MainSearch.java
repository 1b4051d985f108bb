package dev.previewnvim.preview.source;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Searches the files near a file for the documents that include it, directly or indirectly. */
public final class MainSearch {
  private static final int MAX_FOLDERS = 200;
  private static final int MAX_CANDIDATES = 5_000;
  private static final Set<String> SKIPPED_FOLDERS =
      Set.of("node_modules", "target", "_site", "_book");

  private MainSearch() {}

  /**
   * Returns the documents that include {@code file} and are not themselves included by another such
   * document, or {@code file} itself if nothing includes it.
   *
   * @param parts returns all the source files that a given document consists of
   */
  public static List<Path> of(
      Path file, Project project, Set<String> extensions, Function<Path, Set<Path>> parts) {
    Path real = FilePaths.real(file);
    Map<Path, Path> reals = new HashMap<>();
    Map<Path, Set<Path>> includers = new LinkedHashMap<>();
    for (Path candidate : candidates(real, project, extensions)) {
      Set<Path> made =
          parts.apply(candidate).stream()
              .map(part -> reals.computeIfAbsent(part, FilePaths::real))
              .collect(Collectors.toSet());
      made.remove(candidate);
      if (made.contains(real)) {
        includers.put(candidate, made);
      }
    }
    List<Path> outermost =
        includers.keySet().stream()
            .filter(main -> includers.values().stream().noneMatch(made -> made.contains(main)))
            .toList();
    return outermost.isEmpty() ? List.of(file) : outermost;
  }

  /**
   * Returns the files that might include {@code file}. Files in its own and its ancestor folders
   * come first, so that the limit on the number of candidates drops the less likely ones.
   */
  private static List<Path> candidates(Path file, Project project, Set<String> extensions) {
    List<Path> above = project.foldersAbove(file);
    List<Path> entries = above.stream().flatMap(folder -> Disk.list(folder).stream()).toList();
    // For a file directly in the home folder or above it, no subfolders are searched, because they
    // are unrelated to that file.
    int maxFolders = project.holdsHome(FilePaths.folder(file)) ? 0 : MAX_FOLDERS;
    List<Path> subfolders =
        entries.stream()
            .filter(entry -> !FilePaths.name(entry).startsWith(".") && !above.contains(entry))
            .filter(
                entry ->
                    !SKIPPED_FOLDERS.contains(FilePaths.name(entry)) && Files.isDirectory(entry))
            .limit(maxFolders)
            .toList();
    return Stream.concat(entries.stream(), subfolders.stream().flatMap(f -> Disk.list(f).stream()))
        .filter(entry -> extensions.contains(FilePaths.extension(entry)))
        .map(FilePaths::real)
        .distinct()
        .limit(MAX_CANDIDATES)
        .toList();
  }
}
