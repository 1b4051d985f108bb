package dev.previewnvim.preview.editor;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.nvim.LuaModule;
import dev.previewnvim.preview.source.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Publishes the problems of all documents to Neovim. They are kept in one place because documents
 * may share a file. This class is confined to one thread, and each returned future must complete
 * before the next call.
 */
public final class ProblemPublisher {
  /**
   * One document's problems. A problem that does not name the tool that reported it is attributed
   * to {@code provider}.
   */
  public record Batch(List<Problem> problems, String provider, boolean toQuickfix) {
    Batch in(Path file) {
      return new Batch(
          problems.stream().filter(problem -> problem.file().equals(file)).toList(),
          provider,
          toQuickfix);
    }

    /**
     * Returns the problems for the quickfix list. A problem with no position is always among them,
     * since it cannot be shown as a diagnostic.
     */
    Stream<Problem> listed() {
      return problems.stream().filter(problem -> toQuickfix || !problem.hasPlace());
    }
  }

  /**
   * Why problems are being published, which decides whether the quickfix window opens or closes.
   */
  public enum Reason {
    FAILURE,
    WARNINGS,
    SUCCESS,
    TYPING
  }

  private final Neovim neovim;
  private final Executor thread;
  private final Buffers buffers;
  private final Map<Integer, Batch> batches = new TreeMap<>();

  /** The files in which an edit may have moved the extmarks away from their problems' positions. */
  private final Set<Path> staleMarks = new HashSet<>();

  private final JoinedLines joined = new JoinedLines();

  ProblemPublisher(Neovim neovim, Executor thread, Buffers buffers) {
    this.neovim = neovim;
    this.thread = thread;
    this.buffers = buffers;
  }

  /**
   * Replaces a document's problems. The future completes once every update has been sent to Neovim.
   */
  CompletableFuture<?> replace(int document, Batch batch, Reason reason) {
    Batch old =
        batch.problems().isEmpty() ? batches.remove(document) : batches.put(document, batch);
    Set<Path> files = new LinkedHashSet<>();
    Stream.concat(Stream.ofNullable(old), Stream.of(batch))
        .forEach(each -> each.problems().forEach(problem -> files.add(problem.file())));
    if (reason == Reason.TYPING && old != null) {
      files.removeIf(file -> !staleMarks.contains(file) && old.in(file).equals(batch.in(file)));
    }
    if (files.isEmpty()) {
      return CompletableFuture.completedFuture(null);
    }
    if (batch.toQuickfix() || (old != null && old.toQuickfix())) {
      boolean othersRemain = reason == Reason.SUCCESS && batch.problems().size() < listed().size();
      list(othersRemain ? Reason.TYPING : reason);
    } else if (Stream.concat(Stream.ofNullable(old), Stream.of(batch))
        .flatMap(Batch::listed)
        .findAny()
        .isPresent()) {
      // The user did not ask for quickfix output. Publishing as TYPING updates the list without
      // opening or closing its window.
      list(Reason.TYPING);
    }
    return publish(files);
  }

  private List<Problem> listed() {
    return batches.values().stream().flatMap(Batch::listed).toList();
  }

  private void list(Reason reason) {
    List<Map<String, Object>> items = listed().stream().map(joined::shown).map(this::item).toList();
    new LuaModule(neovim, "preview.quickfix")
        .send("publish", items, reason.name().toLowerCase(Locale.ROOT));
  }

  /**
   * Records that the lines from {@code first} to {@code last} (exclusive) were replaced by {@code
   * count} lines. Extmarks move with their text and vanish with it, so those that the edit affects
   * must be drawn again when problems are next published.
   */
  void edited(int bufnr, int first, int last, int count) {
    boolean shifts = last < 0 || count != last - first;
    Predicate<Problem> moved =
        problem -> problem.endLine() >= first && (shifts || problem.line() < last);
    buffers
        .realOf(bufnr)
        .filter(
            file ->
                batches.values().stream()
                    .anyMatch(batch -> batch.in(file).problems().stream().anyMatch(moved)))
        .ifPresent(staleMarks::add);
  }

  /** Publishes a file's problems again, if it has any. This is needed when the file is opened. */
  CompletableFuture<?> refresh(Path file) {
    return in(file, false).isEmpty() && in(file, true).isEmpty()
        ? CompletableFuture.completedFuture(null)
        : publish(Set.of(file));
  }

  private CompletableFuture<Void> publish(Set<Path> files) {
    staleMarks.removeAll(files);
    List<Map<String, Object>> entries = new ArrayList<>();
    for (Path file : files) {
      List<Map<String, Object>> diagnostics =
          in(file, false).stream().map(ProblemPublisher::diagnostic).toList();
      Map<String, Object> entry = new HashMap<>(Map.of("path", file, "diagnostics", diagnostics));
      entry.put("empty", diagnostics.isEmpty() && in(file, true).isEmpty());
      buffers.numberOf(file).ifPresent(number -> entry.put("bufnr", number));
      entries.add(entry);
    }
    return new LuaModule(neovim, "preview.diagnostics")
        .call(MarkTarget[].class, "publish", entries)
        .thenComposeAsync(this::markAll, thread);
  }

  private CompletableFuture<Void> markAll(MarkTarget[] targets) {
    Set<Path> moved = new HashSet<>();
    for (MarkTarget target : targets) {
      if (joined.note(target)) {
        moved.add(target.path());
      } else {
        mark(target);
      }
    }
    if (moved.isEmpty()) {
      return CompletableFuture.completedFuture(null);
    }
    if (!listed().isEmpty()) {
      list(Reason.TYPING);
    }
    return publish(moved);
  }

  /** Draws the extmarks for the problems of one file. */
  void mark(MarkTarget target) {
    Marks.draw(neovim, target, in(target.path(), false), in(target.path(), true));
  }

  private List<Problem> in(Path file, boolean quickfix) {
    return batches.values().stream()
        .filter(batch -> batch.toQuickfix() == quickfix)
        .flatMap(
            batch ->
                batch.in(file).problems().stream()
                    .map(
                        problem ->
                            problem.source().isEmpty() ? problem.from(batch.provider()) : problem))
        .filter(Problem::hasPlace)
        .map(joined::shown)
        .distinct()
        .toList();
  }

  private static Map<String, Object> diagnostic(Problem problem) {
    return Map.of(
        "lnum", problem.line(),
        "col", problem.column(),
        "end_lnum", problem.endLine(),
        "end_col", problem.endColumn(),
        "severity", problem.severity().level(),
        "message", problem.message(),
        "source", problem.source());
  }

  private Map<String, Object> item(Problem problem) {
    Map<String, Object> item = new HashMap<>();
    buffers
        .numberOf(problem.file())
        .ifPresentOrElse(
            number -> item.put("bufnr", number), () -> item.put("filename", problem.file()));
    item.put("lnum", problem.line() + 1);
    item.put("col", problem.column() + 1);
    item.put("end_lnum", problem.endLine() + 1);
    item.put("end_col", problem.endColumn() + 1);
    item.put("valid", 1);
    item.put("text", problem.message());
    item.put("type", List.of("E", "W", "I", "N").get(problem.severity().level() - 1));
    return item;
  }
}
