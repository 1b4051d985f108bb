package dev.previewnvim.preview.format.latex.problems;

import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexInputs;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.format.latex.project.TexCode;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The sources of a document, which can be searched for where something is named or defined. */
final class TexSources {
  private static final String BEFORE_KEY = "@\\w{1,30}+\\s{0,9}+[{(]\\s{0,99}+";
  private static final Pattern ANY_ENTRY = Pattern.compile(BEFORE_KEY + "([^\\s,}]++)");

  private final TexRun run;
  private final TexBuild build;
  private final Map<String, Optional<TexSource>> byName = new HashMap<>();
  private final Map<Path, TexSource> sources = new HashMap<>();

  TexSources(TexRun run) {
    this.run = run;
    this.build = run.build();
  }

  /**
   * Returns the user's file that {@code name} refers to in a log, or empty for a generated,
   * installed or missing file.
   */
  Optional<TexSource> named(String name) {
    return byName.computeIfAbsent(
        name,
        key ->
            run.find(key)
                .filter(file -> !run.generated().contains(file))
                .map(run::outside)
                .filter(file -> !TexInputs.isInstalled(file, build.userPaths()))
                .map(this::of));
  }

  TexSource main() {
    return of(build.userPaths().source());
  }

  Span nowhere() {
    return Span.nowhere(build.userPaths().source());
  }

  TexSource of(Path file) {
    return sources.computeIfAbsent(file, this::read);
  }

  private TexSource read(Path file) {
    SourceText text = build.job().sources().text(file);
    String code = build.outline().code().get(file);
    boolean database = FilePaths.extension(file).equals("bib");
    return new TexSource(
        file, text, code != null ? code : database ? text.text() : TexCode.live(text.text()));
  }

  /** Returns the document's TeX sources, with the main file first. */
  Stream<TexSource> all() {
    return build.outline().code().keySet().stream().map(this::of);
  }

  Optional<Span> inDatabases(Pattern pattern) {
    return find(pattern, build.outline().targets(Reference.Kind.DATABASE))
        .or(() -> find(pattern, build.outline().targets(Reference.Kind.TERMS)));
  }

  /** Returns the first match of {@code pattern} in the document's TeX sources. */
  Optional<Span> find(Pattern pattern) {
    return find(pattern, build.outline().code().keySet());
  }

  private Optional<Span> find(Pattern pattern, Collection<Path> files) {
    return files.stream().flatMap(file -> of(file).first(pattern).stream()).findFirst();
  }

  Optional<Span> label(String key) {
    return find(Pattern.compile("\\\\label\\{(" + Pattern.quote(key) + ")\\}"));
  }

  /**
   * Returns the place of the entry's {@code key}, searching first the databases that {@code
   * message} names.
   */
  Optional<Span> entry(String key, String message) {
    List<Path> databases =
        build.outline().targets(Reference.Kind.DATABASE).stream()
            .sorted(Comparator.comparing(file -> !message.contains(FilePaths.name(file))))
            .toList();
    Pattern entry = Pattern.compile(BEFORE_KEY + "(" + Pattern.quote(key) + ")\\s{0,9}+[,}]");
    return key.isEmpty() ? Optional.empty() : find(entry, databases);
  }

  /** Returns the key of the database entry that contains {@code line}. */
  Optional<Span> entryAt(Span line) {
    TexSource source = of(line.file());
    return source.last(ANY_ENTRY, source.reached(source.lineOf(line), ""), Integer.MAX_VALUE);
  }

  /** Returns the place of the file name in the first reference that is {@code wanted}. */
  Optional<Span> reference(Predicate<Reference> wanted) {
    return build.outline().references().stream()
        .filter(wanted)
        .findFirst()
        .map(
            found -> of(found.from()).span(found.offset(), found.offset() + found.name().length()));
  }

  /** Returns the place where the document first names a database, or no place if it names none. */
  Span bibliography() {
    return reference(reference -> reference.kind() == Reference.Kind.DATABASE)
        .orElseGet(this::nowhere);
  }
}
