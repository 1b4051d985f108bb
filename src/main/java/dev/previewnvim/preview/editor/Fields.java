package dev.previewnvim.preview.editor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import dev.previewnvim.api.Neovim;
import dev.previewnvim.nvim.Binder;
import dev.previewnvim.nvim.LuaModule;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.Settings;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.rpc.RawStrings;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a provider's fields in Neovim, calling those that are user functions. The methods block,
 * and throw a {@link Refusal} that names the field if a function fails.
 */
public final class Fields {
  private static final int PIECE_LINES = 1000;
  private static final int MAX_FILES = 500;

  /** Why the fields are read. */
  public enum Purpose {
    BUILD,
    WATCH,
    CLEAN,
    OPEN,
    SNIPPETS
  }

  /** The values that the user's functions receive in their context argument. */
  public record Scope(Buffer buffer, Path main, Layout layout) {}

  /**
   * The values of the provider's fields for one build.
   *
   * @param parses whether the user has an {@code error_parser} or an {@code errorformat}
   * @param parsesInPieces whether the compiler's output may be parsed a piece at a time
   * @param summarizes whether the user has a {@code failure_summary}
   * @param encodings the 'fileencoding' of each open file whose encoding cannot be detected
   * @param leftOut the modified buffers of this filetype whose text was not asked for
   */
  public record Resolved(
      Settings settings,
      @Nullable List<String> clean,
      Path cwd,
      @Nullable Path output,
      Map<String, String> env,
      boolean parses,
      boolean parsesInPieces,
      boolean summarizes,
      Map<String, String> unsaved,
      Map<String, String> encodings,
      List<Path> leftOut) {

    /**
     * Returns the provider's fields for a format that converts the buffer's text, such as Markdown.
     * The text is taken from {@code lines}, so Neovim need not be asked.
     */
    public static Resolved typed(
        BufferContext context, List<String> lines, Map<String, String> encodings) {
      Path file = context.buffer().file();
      Map<String, String> text = Map.of(file.toString(), String.join("\n", lines));
      return new Resolved(
          Settings.NONE,
          null,
          FilePaths.folder(file),
          null,
          context.env(),
          false,
          false,
          false,
          text,
          encodings,
          List.of());
    }

    /**
     * Returns the source texts of the build, including the unsaved ones.
     *
     * @param parts the lines of further buffers by real path, each list ending with an empty line
     */
    public Sources sources(Map<Path, List<String>> parts) {
      Map<Path, String> texts = new HashMap<>();
      parts.forEach((path, lines) -> texts.put(path, String.join("\n", lines)));
      unsaved.forEach((path, text) -> texts.put(FilePaths.real(Path.of(path)), text));
      Map<Path, String> byRealPath = new HashMap<>();
      encodings.forEach((path, name) -> byRealPath.put(FilePaths.real(Path.of(path)), name));
      return new Sources(texts, byRealPath);
    }
  }

  private record Parsed(
      @Nullable String file,
      int line,
      @Nullable Integer column,
      @Nullable Integer endLine,
      @Nullable Integer endColumn,
      boolean inCharacters,
      int severity,
      String message,
      @Nullable String source) {

    Problem problem(Scope scope, Sources sources) {
      Path path =
          Optional.ofNullable(file)
              .flatMap(name -> FilePaths.resolve(scope.layout().cwd(), name))
              .orElse(scope.buffer().file());
      int start = requireNonNullElse(column, Problem.UNKNOWN);
      if (inCharacters && start > 0 && sources.read(path).isPresent()) {
        start = sources.text(path).columnOfCodePoint(line, start);
      }
      int end = requireNonNullElse(endColumn, Problem.UNKNOWN);
      Span span = new Span(path, line, start, requireNonNullElse(endLine, line), end);
      return span.problem(Severity.ofLevel(severity), message).from(requireNonNullElse(source, ""));
    }
  }

  private final LuaModule fields;
  private final LuaModule parser;

  @Inject
  public Fields(Neovim neovim) {
    this.fields = new LuaModule(neovim, "preview.fields");
    this.parser = new LuaModule(neovim, "preview.parser");
  }

  /**
   * Reads the provider's fields for a build or a command.
   *
   * @param parts the real paths of the buffers whose unsaved text is wanted
   */
  public Resolved resolve(Scope scope, Format format, Purpose purpose, Set<Path> parts) {
    Map<String, Object> known = known(scope);
    known.put("for_snippets", purpose == Purpose.SNIPPETS);
    Map<?, ?> answer = ask(fields, "resolve", known, purpose.name(), parts);
    if (!Objects.equals(answer.get("preset"), format.name())) {
      throw new Refusal("the provider has changed: end the watch, and start it again");
    }
    Resolved resolved = (Resolved) requireNonNull(Binder.bind(answer, Resolved.class));
    resolved.unsaved().replaceAll((path, text) -> RawStrings.readable(text));
    return resolved;
  }

  /**
   * Parses compiler output with the user's parser. If {@code inPieces} is true, the output is
   * passed a batch of lines at a time, so that no call blocks Neovim for long. Parsing then stops
   * once the problems name too many files, since Neovim makes a buffer for each file.
   */
  public List<Problem> parse(Scope scope, Sources sources, String text, boolean inPieces) {
    if (!inPieces) {
      return parse(scope, sources, text);
    }
    Path own = scope.buffer().file();
    List<Problem> problems = new ArrayList<>();
    for (List<String> piece : Lists.partition(text.lines().toList(), PIECE_LINES)) {
      if (problems.stream().map(Problem::file).distinct().count() > MAX_FILES) {
        String rest = "the rest of the output was not read: it names too many files";
        problems.add(0, Span.line(own, 0).error(rest));
        break;
      }
      problems.addAll(parse(scope, sources, String.join("\n", piece)));
    }
    return problems;
  }

  private List<Problem> parse(Scope scope, Sources sources, String text) {
    Object problems = ask(parser, "parse", known(scope), text).get("problems");
    Parsed[] items = Binder.mapper().convertValue(problems, Parsed[].class);
    return Stream.of(items).map(item -> item.problem(scope, sources)).toList();
  }

  public Optional<String> summary(Scope scope, Outcome outcome) {
    Map<String, Object> result = new HashMap<>(resultOf(outcome));
    result.put("output", outcome.output());
    Object line = ask(fields, "summary", known(scope), result).get("line");
    return Optional.ofNullable(line).map(Object::toString);
  }

  /** Returns the command line from the user's {@code forward_search} or {@code refresh} field. */
  public List<String> command(Scope scope, String field, @Nullable Place place) {
    Map<String, Object> known = known(scope);
    if (place != null) {
      known.putAll(
          Map.of("file", place.file(), "line", place.line() + 1, "col", place.column() + 1));
    }
    return ask(fields, "command", known, field).get("words") instanceof List<?> words
        ? words.stream().map(String::valueOf).toList()
        : List.of();
  }

  /** Converts an outcome to the table that the Lua function {@code result()} returns. */
  static Map<String, Object> resultOf(Outcome outcome) {
    return Map.of(
        "cmd", outcome.command().argv(),
        "cwd", outcome.command().cwd(),
        "code", outcome.code(),
        "stdout", outcome.stdout(),
        "stderr", outcome.stderr());
  }

  private static Map<String, Object> known(Scope scope) {
    Map<String, Object> known = new HashMap<>();
    known.put("bufnr", scope.buffer().number());
    known.put("main", scope.main());
    known.put("cwd", scope.layout().cwd());
    if (scope.layout().output() != null) {
      known.put("output", scope.layout().output());
    }
    return known;
  }

  private static Map<?, ?> ask(LuaModule module, String function, Object... args) {
    Map<?, ?> answer = Front.refusing(module.call(Map.class, function, args)).join();
    if (Boolean.TRUE.equals(answer.get("gone"))) {
      throw new CancellationException();
    }
    if (answer.get("fault") instanceof String fault) {
      throw new Refusal(fault);
    }
    return answer;
  }
}
