package dev.previewnvim.preview.document;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import dev.previewnvim.api.Neovim;
import dev.previewnvim.nvim.Binder;
import dev.previewnvim.nvim.LuaModule;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.problem.Severity;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.provider.Layout;
import dev.previewnvim.preview.provider.Refusal;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.Sources;
import dev.previewnvim.rpc.RawStrings;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a provider's fields, and so calls the user's functions, in Neovim. Its methods block, and
 * throw a {@link Refusal} that names the field if a function fails.
 */
final class Fields {
  private static final int PIECE_LINES = 1000;
  private static final int MAX_FILES = 500;

  /**
   * The fields for one build.
   *
   * @param parses the user has an {@code error_parser} or an {@code errorformat}
   * @param parsesInPieces the output may be read a piece at a time
   * @param summarizes the user has a {@code failure_summary}
   */
  record Resolved(
      @Nullable String preset,
      @Nullable List<String> cmd,
      @Nullable List<String> args,
      @Nullable List<String> extraArgs,
      @Nullable List<String> reload,
      @Nullable List<String> clean,
      Path cwd,
      @Nullable Path output,
      boolean outputChosen,
      Map<String, String> env,
      boolean stdin,
      boolean resident,
      boolean parses,
      boolean parsesInPieces,
      boolean summarizes,
      @Nullable Map<String, String> unsaved) {

    Sources sources() {
      Map<Path, String> texts = new HashMap<>();
      if (unsaved != null) {
        unsaved.forEach((path, text) -> texts.put(Path.of(path), RawStrings.readable(text)));
      }
      return new Sources(texts);
    }
  }

  private record Parsed(
      @Nullable String file,
      @Nullable Integer line,
      @Nullable Integer column,
      @Nullable Integer endLine,
      @Nullable Integer endColumn,
      boolean inCharacters,
      int severity,
      String message,
      @Nullable String source) {}

  private final LuaModule fields;
  private final LuaModule parser;

  @Inject
  Fields(Neovim neovim) {
    this.fields = new LuaModule(neovim, "preview.fields");
    this.parser = new LuaModule(neovim, "preview.parser");
  }

  /** The purpose is {@code build}, {@code watch}, {@code clean} or {@code open}. */
  Resolved resolve(Task task, Layout layout, String purpose) {
    Map<?, ?> answer = ask(fields, "resolve", known(task, layout), purpose);
    Resolved resolved = Binder.mapper().convertValue(answer, Resolved.class);
    if (!Objects.equals(resolved.preset(), task.subject().provider().preset())) {
      throw new Refusal("the provider has changed: end the watch, and start it again");
    }
    return resolved;
  }

  /** Neovim is busy for as long as one piece takes, and makes a buffer for each file named. */
  List<Problem> parse(Task task, Layout layout, Sources sources, String text, boolean inPieces) {
    if (!inPieces) {
      return parse(task, layout, sources, text);
    }
    List<Problem> problems = new ArrayList<>();
    for (List<String> piece : Lists.partition(text.lines().toList(), PIECE_LINES)) {
      if (problems.stream().map(Problem::file).distinct().count() > MAX_FILES) {
        String rest = "the rest of the output was not read: it names too many files";
        problems.add(0, Problem.onLine(task.file(), 0, Severity.ERROR, rest));
        break;
      }
      problems.addAll(parse(task, layout, sources, String.join("\n", piece)));
    }
    return problems;
  }

  private List<Problem> parse(Task task, Layout layout, Sources sources, String text) {
    Object problems = ask(parser, "parse", known(task, layout), text).get("problems");
    List<Problem> result = new ArrayList<>();
    for (Parsed item : Binder.mapper().convertValue(problems, Parsed[].class)) {
      Path file =
          item.file() == null
              ? task.file()
              : FilePaths.resolve(layout.cwd(), item.file()).orElse(task.file());
      int line = requireNonNullElse(item.line(), 0);
      int given = requireNonNullElse(item.column(), Problem.UNKNOWN);
      int column =
          item.inCharacters() && given > 0
              ? sources
                  .read(file)
                  .map(source -> source.columnOfCodePoint(line, given))
                  .orElse(given)
              : given;
      result.add(
          new Problem(
              file,
              line,
              column,
              requireNonNullElse(item.endLine(), line),
              requireNonNullElse(item.endColumn(), Problem.UNKNOWN),
              Severity.ofLevel(item.severity()),
              item.message(),
              requireNonNullElse(item.source(), "")));
    }
    return result;
  }

  Optional<String> summary(Task task, Layout layout, Outcome outcome) {
    Object line = ask(fields, "summary", known(task, layout), resultOf(outcome)).get("line");
    return Optional.ofNullable(line).map(Object::toString);
  }

  /** The user's {@code forward_search} or {@code refresh}. */
  List<String> command(Task task, Layout layout, String field, @Nullable Place place) {
    Map<String, Object> known = known(task, layout);
    if (place != null) {
      known.putAll(
          Map.of("file", place.file(), "line", place.line() + 1, "col", place.column() + 1));
    }
    return ask(fields, "command", known, field).get("words") instanceof List<?> words
        ? words.stream().map(String::valueOf).toList()
        : List.of();
  }

  /** The table that {@code result()} gives. */
  static Map<String, Object> resultOf(Outcome outcome) {
    return Map.of(
        "cmd", outcome.command().argv(),
        "cwd", outcome.command().cwd(),
        "code", outcome.code(),
        "stdout", outcome.stdout(),
        "stderr", outcome.stderr());
  }

  private static Map<String, Object> known(Task task, Layout layout) {
    Map<String, Object> known = new HashMap<>();
    known.put("bufnr", task.subject().buffer().number());
    known.put("main", task.main());
    known.put("cwd", layout.cwd());
    if (layout.output() != null) {
      known.put("output", layout.output());
    }
    return known;
  }

  private static Map<?, ?> ask(LuaModule module, String function, Object... args) {
    Map<?, ?> answer = module.call(Map.class, function, args).join();
    if (Boolean.TRUE.equals(answer.get("gone"))) {
      throw new CancellationException();
    }
    if (answer.get("fault") instanceof String fault) {
      throw new Refusal(fault);
    }
    return answer;
  }
}
