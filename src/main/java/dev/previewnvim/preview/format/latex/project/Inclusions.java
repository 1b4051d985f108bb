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
 * Which files lead to which, for one search. Unlike an {@link Outline} for each candidate, it reads
 * a file once however many documents share it, and stops as soon as it has its answer.
 */
final class Inclusions {
  private static final int MAX_DEPTH = 64;

  /**
   * A file as TeX reads it.
   *
   * @param folder where TeX runs
   * @param base where names in it are looked for first
   */
  private record Visit(Path file, Path folder, String base) {}

  private final Sources sources;
  private final Map<Path, List<Mentions.Mention>> mentions = new HashMap<>();
  private final Map<Path, Optional<Path>> existing = new HashMap<>();

  Inclusions(Sources sources) {
    this.sources = sources;
  }

  /** Asks of documents whether they have a class, in their own text or in a file that they read. */
  Question havingClass() {
    return new Question(
        mention -> mention.kind() == Reference.Kind.TEXT,
        file -> TexCode.hasClass(sources.text(file).text()));
  }

  /** Asks of documents whether they read the file, directly or not. */
  Question reading(Path file) {
    Path real = FilePaths.real(file);
    return new Question(mention -> mention.kind() != Reference.Kind.IMAGE, real::equals);
  }

  /** One question, and the answers that it has had. */
  final class Question {
    private final Predicate<Mentions.Mention> followed;
    private final Predicate<Path> wanted;
    private final Map<Visit, Boolean> answers = new HashMap<>();

    /** The answers that hold for the present document alone, since they depend on its name. */
    private final Set<Visit> passing = new HashSet<>();

    private final Deque<Visit> open = new ArrayDeque<>();
    private String jobName = "";

    private Question(Predicate<Mentions.Mention> followed, Predicate<Path> wanted) {
      this.followed = followed;
      this.wanted = wanted;
    }

    boolean holdsFor(Path main, Path folder) {
      answers.keySet().removeAll(passing);
      passing.clear();
      jobName = FilePaths.stem(main);
      return existing(main)
          .filter(real -> wanted.test(real) || leadsThere(new Visit(real, folder, "")))
          .isPresent();
    }

    private boolean leadsThere(Visit visit) {
      Boolean known = answers.get(visit);
      if (known != null || open.size() > MAX_DEPTH || open.contains(visit)) {
        if (known == null || passing.contains(visit)) {
          passing.addAll(open);
        }
        return known != null && known;
      }
      open.push(visit);
      boolean answer = search(visit);
      open.pop();
      answers.put(visit, answer);
      return answer;
    }

    /** All that the file names is looked at before any of it is read. */
    private boolean search(Visit visit) {
      List<Visit> inner = new ArrayList<>();
      for (Mentions.Mention mention : mentionsOf(visit.file())) {
        Path target = followed.test(mention) ? targetOf(mention, visit) : null;
        if (target != null && wanted.test(target)) {
          return true;
        }
        if (target != null && mention.kind().isCode()) {
          inner.add(new Visit(target, visit.folder(), mention.innerBase(visit.base())));
        }
      }
      return inner.stream().anyMatch(this::leadsThere);
    }

    private @Nullable Path targetOf(Mentions.Mention mention, Visit visit) {
      if (mention.name().contains("\\jobname")) {
        passing.addAll(open);
      }
      Path sought = null;
      for (String name : mention.paths(visit.base(), jobName, List.of())) {
        Optional<Path> path = FilePaths.resolve(visit.folder(), name);
        Optional<Path> found = path.flatMap(Inclusions.this::existing);
        if (found.isPresent()) {
          return found.get();
        }
        sought = sought == null ? path.orElse(null) : sought;
      }
      // A new chapter may not have been saved yet.
      return sought == null || mention.kind().isInstalled() ? null : FilePaths.real(sought);
    }
  }

  private List<Mentions.Mention> mentionsOf(Path file) {
    return mentions.computeIfAbsent(
        file, key -> Mentions.in(TexCode.live(sources.text(key).text())));
  }

  /** Its real path, if it is a file. */
  private Optional<Path> existing(Path file) {
    return existing.computeIfAbsent(
        file, key -> Optional.of(key).filter(Files::isRegularFile).map(FilePaths::real));
  }
}
