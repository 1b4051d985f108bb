package dev.previewnvim.preview.provider.latex;

import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.SourceText;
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

/** The sources of a document, searched for where something is named or defined. */
final class Sheets {
  private static final String BEFORE_KEY = "@\\w{1,30}+\\s{0,9}+[{(]\\s{0,99}+";
  private static final Pattern ANY_ENTRY = Pattern.compile(BEFORE_KEY + "([^\\s,}]++)");

  private final Build build;
  private final Map<Path, Sheet> sheets = new HashMap<>();

  Sheets(Build build) {
    this.build = build;
  }

  Sheet main() {
    return of(build.home().source());
  }

  Sheet of(Path file) {
    return sheets.computeIfAbsent(file, this::read);
  }

  private Sheet read(Path file) {
    SourceText text = build.job().sources().read(file).orElseGet(() -> SourceText.of(""));
    String code = build.outline().code().get(file);
    boolean database = FilePaths.extension(file).equals("bib");
    return new Sheet(
        file, text, code != null ? code : database ? text.text() : TexCode.live(text.text()));
  }

  /** The document's TeX sources, the main first. */
  Stream<Sheet> all() {
    return build.outline().code().keySet().stream().map(this::of);
  }

  Optional<Sheet.Span> inDatabases(Pattern pattern) {
    return find(pattern, build.outline().targets(Reference.Kind.DATABASE));
  }

  /** The first match in the document's TeX sources. */
  Optional<Sheet.Span> find(Pattern pattern) {
    return find(pattern, build.outline().code().keySet());
  }

  private Optional<Sheet.Span> find(Pattern pattern, Collection<Path> files) {
    return files.stream().flatMap(file -> of(file).first(pattern).stream()).findFirst();
  }

  Optional<Sheet.Span> label(String key) {
    return find(Pattern.compile("\\\\label\\{(" + Pattern.quote(key) + ")\\}"));
  }

  /** The key of a bibliography's entry, in its database. */
  Optional<Sheet.Span> entry(String key) {
    return entry(key, "");
  }

  /** The same, looked for first in the databases that a message names. */
  Optional<Sheet.Span> entry(String key, String message) {
    List<Path> databases =
        build.outline().targets(Reference.Kind.DATABASE).stream()
            .sorted(Comparator.comparing(file -> !message.contains(FilePaths.name(file))))
            .toList();
    Pattern entry = Pattern.compile(BEFORE_KEY + "(" + Pattern.quote(key) + ")\\s{0,9}+[,}]");
    return key.isEmpty() ? Optional.empty() : find(entry, databases);
  }

  /** The key of the entry that holds this line of a database. */
  Optional<Sheet.Span> entryAt(Sheet.Span line) {
    Sheet sheet = of(line.file());
    return sheet.last(ANY_ENTRY, sheet.reached(line.line(), ""), Integer.MAX_VALUE);
  }

  /** The name in the first such command. */
  Optional<Sheet.Span> reference(Predicate<Reference> wanted) {
    return build.outline().references().stream()
        .filter(wanted)
        .findFirst()
        .map(
            found -> of(found.from()).span(found.offset(), found.offset() + found.name().length()));
  }

  /** The command that names the bibliography's databases, else the top of the document. */
  Sheet.Span bibliography() {
    return reference(reference -> reference.kind() == Reference.Kind.DATABASE)
        .orElseGet(() -> main().line(0));
  }
}
