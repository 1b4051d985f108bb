package dev.previewnvim.support;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.Opening;
import dev.previewnvim.preview.display.Options;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Stage;
import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.process.Processes;
import dev.previewnvim.preview.text.FilePaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** Stands in for the editor around a {@link Display}, and records what the display asks of it. */
public final class RecordingStage implements Stage, AutoCloseable {
  private static final ThreadFactory DAEMONS = new ThreadFactoryBuilder().setDaemon(true).build();
  private static final Executor LOOP = Executors.newSingleThreadExecutor(DAEMONS);
  private static final Executor WORKERS = Executors.newCachedThreadPool(DAEMONS);

  public final Map<String, String> env = new ConcurrentHashMap<>(TestTools.env());
  public final Map<String, List<String>> userCommands = new ConcurrentHashMap<>();
  public volatile Opening opening = new Opening("browser", null, false, false, false);
  public volatile Options options = new Options(0, "auto", null, true, true);
  public volatile Neovim neovim = new Neovim("nvim", "/run/nvim.0", TestTools.PROJECT);

  public final List<Place> jumps = new CopyOnWriteArrayList<>();
  public final List<Path> visits = new CopyOnWriteArrayList<>();
  public final List<String> openedWithSystem = new CopyOnWriteArrayList<>();
  public final List<String> openedPages = new CopyOnWriteArrayList<>();
  public final List<String> warnings = new CopyOnWriteArrayList<>();
  public volatile List<Problem> pageProblems = List.of();
  public final CompletableFuture<String> url = new CompletableFuture<>();

  private final Path main;
  private final Processes processes = new Processes();

  public RecordingStage(Path main) {
    this.main = main;
  }

  /** Runs calls to a display on the documents' thread, and waits for them. */
  public void onLoop(Runnable calls) {
    CompletableFuture.runAsync(calls, LOOP).join();
  }

  @Override
  public Path main() {
    return main;
  }

  @Override
  public Path root() {
    return FilePaths.folder(main);
  }

  @Override
  public Options options() {
    return options;
  }

  @Override
  public Opening opening() {
    return opening;
  }

  @Override
  public Map<String, String> env() {
    return env;
  }

  @Override
  public Processes processes() {
    return processes;
  }

  @Override
  public Executor loop() {
    return LOOP;
  }

  @Override
  public Executor workers() {
    return WORKERS;
  }

  @Override
  public Neovim neovim() {
    return neovim;
  }

  @Override
  public void jump(Place place) {
    jumps.add(place);
  }

  @Override
  public void visit(Path file) {
    visits.add(file);
  }

  @Override
  public void openWithSystem(String target) {
    openedWithSystem.add(target);
  }

  @Override
  public void openPage(String address) {
    openedPages.add(address);
  }

  @Override
  public void setUrl(String address) {
    url.complete(address);
  }

  @Override
  public void setPageProblems(List<Problem> problems) {
    pageProblems = problems;
  }

  @Override
  public CompletableFuture<List<String>> userCommand(String field, @Nullable Place place) {
    return CompletableFuture.completedFuture(userCommands.getOrDefault(field, List.of()));
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public void close() {
    processes.close();
  }
}
