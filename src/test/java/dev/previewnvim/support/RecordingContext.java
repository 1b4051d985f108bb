package dev.previewnvim.support;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.editor.NeovimInstance;
import dev.previewnvim.preview.editor.ViewerSettings;
import dev.previewnvim.preview.format.Options;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Processes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** Stands in for the editor around a {@link Display}, and records what the display asks of it. */
public final class RecordingContext implements DisplayContext, AutoCloseable {
  private static final ThreadFactory DAEMONS = new ThreadFactoryBuilder().setDaemon(true).build();
  public static final EventLoop LOOP =
      new EventLoop.Threads(
          Executors.newSingleThreadScheduledExecutor(DAEMONS),
          Executors.newCachedThreadPool(DAEMONS));

  public final Map<String, String> env = new ConcurrentHashMap<>(TestTools.env());
  public final Map<String, List<String>> userCommands = new ConcurrentHashMap<>();
  public volatile ViewerSettings opening =
      new ViewerSettings("browser", null, false, false, false, false, false);
  public volatile Options options = Jobs.OPTIONS;
  public volatile EventLoop loop = LOOP;
  public volatile boolean showsOldResult;
  public volatile NeovimInstance neovim =
      new NeovimInstance("nvim", "/run/nvim.0", TestTools.PROJECT);

  public final List<Place> jumps = new CopyOnWriteArrayList<>();
  public final List<Path> visits = new CopyOnWriteArrayList<>();
  public final List<String> openedWithSystem = new CopyOnWriteArrayList<>();

  public final List<String> warnings = new CopyOnWriteArrayList<>();
  public volatile List<Problem> pageProblems = List.of();
  public final CompletableFuture<String> url = new CompletableFuture<>();

  private final Path main;
  private final Processes processes = new Processes();

  public RecordingContext(Path main) {
    this.main = main;
  }

  /** Runs calls to a display on the event loop, and waits for them. */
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
  public int bufnr() {
    return 1;
  }

  @Override
  public boolean isViewed() {
    return false;
  }

  @Override
  public Path cache() {
    return root().resolve("cache");
  }

  @Override
  public Path state() {
    return root().resolve("state");
  }

  @Override
  public boolean showsOldResult() {
    return showsOldResult;
  }

  @Override
  public Options options() {
    return options;
  }

  @Override
  public ViewerSettings opening() {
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
  public EventLoop loop() {
    return loop;
  }

  @Override
  public NeovimInstance neovim() {
    return neovim;
  }

  @Override
  public void jump(Place place) {
    jumps.add(place);
  }

  @Override
  public Place currentPlace(Problem problem) {
    return new Place(problem.file(), Math.max(0, problem.line()), Math.max(0, problem.column()));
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
  public void setUrl(String address) {
    url.complete(address);
  }

  @Override
  public void setProblems(List<Problem> problems) {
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
