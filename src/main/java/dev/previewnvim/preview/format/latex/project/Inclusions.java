package dev.previewnvim.preview.format.latex.project;

import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Answers which files include which others, during one search for a main file. Unlike building an
 * {@link Outline} for each candidate, it reads a file only once however many documents share it,
 * and stops as soon as it has the answer.
 */
final class Inclusions {
  private static final int MAX_DEPTH = 64;

  /**
   * A file, with the folders against which the names in it are resolved.
   *
   * @param folder TeX's working folder
   * @param base the folder in which names are looked for first, relative to {@code folder}
   */
  private record Visit(Path file, Path folder, String base) {}

  private final Sources sources;
  private final Map<Path, List<FileArguments.FileArgument>> arguments = new HashMap<>();
  private final Map<Path, Optional<Path>> existing = new HashMap<>();

  Inclusions(Sources sources) {
    this.sources = sources;
  }

  /**
   * Returns a query for whether a document declares a class, in its own text or in a file that it
   * includes.
   */
  Query havingClass() {
    return new Query(
        argument -> argument.kind() == Reference.Kind.TEXT,
        file -> TexCode.hasClass(sources.text(file).text()));
  }

  /** Returns a query for whether a document reads {@code file}, directly or indirectly. */
  Query reading(Path file) {
    Path real = FilePaths.real(file);
    return new Query(argument -> argument.kind() != Reference.Kind.IMAGE, real::equals);
  }

  /** A condition that is tested on many documents, with a cache of the answer for each file. */
  final class Query {
    private final Predicate<FileArguments.FileArgument> followed;
    private final Predicate<Path> wanted;
    private final Map<Visit, Boolean> answers = new HashMap<>();

    /**
     * The cached answers that are valid only for the current document, because they depend on its
     * job name, or on a search that was cut short by a cycle or the depth limit.
     */
    private final Set<Visit> documentSpecific = new HashSet<>();

    private final Deque<Visit> open = new ArrayDeque<>();
    private String jobName = "";

    private Query(Predicate<FileArguments.FileArgument> followed, Predicate<Path> wanted) {
      this.followed = followed;
      this.wanted = wanted;
    }

    boolean holdsFor(Path main, Path folder) {
      answers.keySet().removeAll(documentSpecific);
      documentSpecific.clear();
      jobName = FilePaths.stem(main);
      return existing(main)
          .filter(real -> wanted.test(real) || leadsThere(new Visit(real, folder, "")))
          .isPresent();
    }

    private boolean leadsThere(Visit visit) {
      Boolean known = answers.get(visit);
      if (known != null || open.size() > MAX_DEPTH || open.contains(visit)) {
        if (known == null || documentSpecific.contains(visit)) {
          documentSpecific.addAll(open);
        }
        return known != null && known;
      }
      open.push(visit);
      boolean answer = search(visit);
      open.pop();
      answers.put(visit, answer);
      return answer;
    }

    /**
     * Whether the visited file leads to a wanted file. All files that it names are tested before
     * any of them is opened.
     */
    private boolean search(Visit visit) {
      List<Visit> inner = new ArrayList<>();
      for (FileArguments.FileArgument argument : argumentsOf(visit.file())) {
        Path target = followed.test(argument) ? targetOf(argument, visit) : null;
        if (target != null && wanted.test(target)) {
          return true;
        }
        if (target != null && argument.kind().isCode()) {
          inner.add(new Visit(target, visit.folder(), argument.innerBase(visit.base())));
        }
      }
      return inner.stream().anyMatch(this::leadsThere);
    }

    private @Nullable Path targetOf(FileArguments.FileArgument argument, Visit visit) {
      if (argument.name().contains("\\jobname")) {
        documentSpecific.addAll(open);
      }
      Path sought = null;
      for (String name : argument.paths(visit.base(), jobName, List.of())) {
        Optional<Path> path = FilePaths.resolve(visit.folder(), name);
        Optional<Path> found = path.flatMap(Inclusions.this::existing);
        if (found.isPresent()) {
          return found.get();
        }
        sought = sought == null ? path.orElse(null) : sought;
      }
      // A missing file counts too, since it may be a new chapter that has not been saved yet.
      return sought == null || argument.kind().isInstalled() ? null : FilePaths.real(sought);
    }
  }

  private List<FileArguments.FileArgument> argumentsOf(Path file) {
    return arguments.computeIfAbsent(
        file, key -> FileArguments.in(TexCode.live(sources.text(key).text())));
  }

  /** Returns the real path of {@code file}, or empty if it is not a regular file. */
  private Optional<Path> existing(Path file) {
    return existing.computeIfAbsent(
        file, key -> Optional.of(key).filter(Files::isRegularFile).map(FilePaths::real));
  }
}
