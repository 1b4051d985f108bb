package dev.previewnvim.preview.problem;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.nvim.LuaModule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Puts all documents' problems into Neovim. Documents may share a file, so it keeps them together.
 * It is confined to one thread, and each future must complete before the next call.
 */
public final class Publisher {
  /** One document's problems; its provider's name stands in for an empty source. */
  public record Batch(List<Problem> problems, String provider, boolean toQuickfix) {}

  /** What the quickfix window is to do about a batch. */
  public enum News {
    FAILURE,
    WARNINGS,
    SUCCESS,
    TYPING
  }

  private final Neovim neovim;
  private final Executor thread;
  private final Function<Path, Optional<Integer>> bufferOf;
  private final Map<Integer, Batch> batches = new TreeMap<>();

  public Publisher(Neovim neovim, Executor thread, Function<Path, Optional<Integer>> bufferOf) {
    this.neovim = neovim;
    this.thread = thread;
    this.bufferOf = bufferOf;
  }

  /** Replaces a document's problems. Completes once all that shows them has been sent. */
  public CompletableFuture<?> replace(int document, Batch batch, News news) {
    Batch old =
        batch.problems().isEmpty() ? batches.remove(document) : batches.put(document, batch);
    if (old == null && batch.problems().isEmpty()) {
      return CompletableFuture.completedFuture(null);
    }
    if (batch.toQuickfix() || (old != null && old.toQuickfix())) {
      List<Map<String, Object>> items = new ArrayList<>();
      batches.values().stream()
          .filter(Batch::toQuickfix)
          .forEach(each -> each.problems().forEach(problem -> items.add(item(problem))));
      boolean othersRemain = news == News.SUCCESS && batch.problems().size() < items.size();
      String word = (othersRemain ? News.TYPING : news).name().toLowerCase(Locale.ROOT);
      new LuaModule(neovim, "preview.quickfix").send("publish", items, word);
    }
    Set<Path> files = new LinkedHashSet<>();
    Stream.concat(Stream.ofNullable(old), Stream.of(batch))
        .forEach(each -> each.problems().forEach(problem -> files.add(problem.file())));
    return publish(files);
  }

  /** Shows a file's problems again, if it has any, such as when it has been opened. */
  public CompletableFuture<?> refresh(Path file) {
    return in(file, false).isEmpty() && in(file, true).isEmpty()
        ? CompletableFuture.completedFuture(null)
        : publish(Set.of(file));
  }

  private CompletableFuture<?> publish(Set<Path> files) {
    List<Map<String, Object>> entries = new ArrayList<>();
    for (Path file : files) {
      List<Map<String, Object>> diagnostics =
          in(file, false).stream().map(Publisher::diagnostic).toList();
      Map<String, Object> entry = new HashMap<>(Map.of("path", file, "diagnostics", diagnostics));
      entry.put("empty", diagnostics.isEmpty() && in(file, true).isEmpty());
      bufferOf.apply(file).ifPresent(number -> entry.put("bufnr", number));
      entries.add(entry);
    }
    return new LuaModule(neovim, "preview.diagnostics")
        .call(Canvas[].class, "publish", entries)
        .thenAcceptAsync(canvases -> Stream.of(canvases).forEach(this::mark), thread);
  }

  /** Draws the marks of one file. */
  public void mark(Canvas canvas) {
    Marks.draw(neovim, canvas, in(canvas.path(), false), in(canvas.path(), true));
  }

  private List<Problem> in(Path file, boolean quickfix) {
    return batches.values().stream()
        .filter(batch -> batch.toQuickfix() == quickfix)
        .flatMap(
            batch ->
                batch.problems().stream()
                    .filter(problem -> problem.file().equals(file))
                    .map(
                        problem ->
                            problem.source().isEmpty() ? problem.from(batch.provider()) : problem))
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
    bufferOf
        .apply(problem.file())
        .ifPresentOrElse(
            number -> item.put("bufnr", number), () -> item.put("filename", problem.file()));
    item.put("lnum", problem.line() + 1);
    item.put("col", problem.column() + 1);
    item.put("end_lnum", problem.endLine() + 1);
    item.put("end_col", problem.endColumn() + 1);
    item.put("text", problem.message());
    item.put("type", List.of("E", "W", "I", "N").get(problem.severity().level() - 1));
    return item;
  }
}
