package dev.previewnvim.preview.format.typst.snippet;

import dev.previewnvim.preview.format.typst.markup.TypstNames;
import dev.previewnvim.preview.format.typst.markup.TypstStatement;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The broken statements of a job, which are left out of the generated sources. */
final class TypstFaults {
  /** A statement of a file. */
  record Ref(TypstFile file, int index) {
    TypstStatement statement() {
      return file.statement(index);
    }

    String where() {
      return file.where(statement().start(), 0);
    }
  }

  private final TypstSurroundings surroundings;
  private final Map<String, String> remembered;
  private final Map<Ref, Optional<String>> known = new HashMap<>();

  /**
   * Creates the faults of one job.
   *
   * @param remembered the messages of the statements that earlier jobs have found broken
   */
  TypstFaults(TypstSurroundings surroundings, Map<String, String> remembered) {
    this.surroundings = surroundings;
    this.remembered = remembered;
  }

  void add(Ref ref, String message) {
    remembered.put(key(ref), message);
    known.clear();
  }

  private String key(Ref ref) {
    return surroundings.digest() + ref.where() + ref.file().digestOf(ref.index());
  }

  /**
   * Returns the error of a statement, or of a definition that it uses. Asking for statements in
   * ascending order keeps the recursion shallow.
   */
  Optional<String> of(Ref ref) {
    Optional<String> fault = known.get(ref);
    if (fault == null) {
      fault =
          ref.statement().isUnclosed()
              ? Optional.of(ref.where() + ": unclosed delimiter")
              : Optional.ofNullable(remembered.get(key(ref)))
                  .or(
                      () ->
                          ofDefinitions(
                              ref.file(),
                              ref.file().code(ref.index()),
                              ref.file().definitionsFor(ref.index())));
      known.put(ref, fault);
    }
    return fault;
  }

  /** Returns the error of a definition without which the fragment cannot be drawn. */
  Optional<String> preventing(TypstFragment fragment) {
    TypstFile file = surroundings.file();
    neededBy(fragment)
        .forEach(
            ref -> {
              var unused = of(ref);
            });
    String code = fragment.source();
    return ofDefinitions(file, code, file.definitionsFor(code, fragment.region().scope()));
  }

  /** Returns why one of the definitions that {@code code} uses gives its variable no value. */
  private Optional<String> ofDefinitions(TypstFile file, String code, List<Integer> definitions) {
    return definitions.stream()
        .filter(file::isRepetition)
        .flatMap(index -> file.statement(index).names().stream().sorted())
        .filter(name -> TypstNames.mentionedIn(code).contains(name))
        .findFirst()
        .map(
            name ->
                "`"
                    + name
                    + "` has no single value here, since this is inside a loop or a function")
        .or(() -> first(refs(file, definitions)));
  }

  /** Returns the error of a rule or an import without which the fragment is drawn. */
  Optional<String> affecting(TypstFragment fragment) {
    return first(neededBy(fragment).filter(ref -> ref.statement().affectsAll()));
  }

  /** Returns the error of an import in the scope that may have defined any name. */
  Optional<String> ofImports(TypstFile file, int scope) {
    return first(
        refs(file, file.neededBy("", scope))
            .filter(ref -> ref.statement().kind() == TypstStatement.Kind.IMPORT));
  }

  /** Returns the statements that run before a fragment, in the order in which they run. */
  Stream<Ref> neededBy(TypstFragment fragment) {
    TypstFile file = surroundings.file();
    return Stream.concat(
        surroundings.includers().stream()
            .flatMap(outer -> refs(outer.file(), outer.file().neededBy("", outer.scope()))),
        refs(file, file.neededBy(fragment.source(), fragment.region().scope())));
  }

  private Optional<String> first(Stream<Ref> refs) {
    return refs.flatMap(ref -> of(ref).stream()).findFirst();
  }

  private static Stream<Ref> refs(TypstFile file, Collection<Integer> indexes) {
    return indexes.stream().map(index -> new Ref(file, index));
  }
}
