package dev.previewnvim.preview.document;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.document.build.Failures;
import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.editor.CurrentTexts;
import dev.previewnvim.preview.editor.Fields;
import dev.previewnvim.preview.editor.Front;
import dev.previewnvim.preview.editor.NeovimInstance;
import dev.previewnvim.preview.editor.ViewerSettings;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.Options;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.DraftMap;
import dev.previewnvim.preview.result.Findings;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.ShiftingMap;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.SplicedMap;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.process.Processes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The state and services that a document shares with its helper classes and displays. The event
 * loop keeps the state up to date.
 */
final class DocumentContext implements DisplayContext {
  private final Path main;
  private final EventLoop loop;
  private final Front front;
  private final Fields fields;
  private final Reporter reporter;
  private final CurrentTexts present;
  private final Processes processes = new Processes();

  /** The buffer whose provider settings this document is built with. */
  private volatile BufferContext owner;

  private volatile Map<String, String> env;
  volatile @Nullable Path output;
  volatile Sources sources = Sources.onDisk();

  /** The latest draft since a build last finished, whose errors the displays list. */
  volatile @Nullable Draft draft;

  /** Whether the last finished build gave the displays nothing to show. */
  boolean lastBuildLeftNothing;

  private long reports;

  DocumentContext(
      Path main,
      BufferContext owner,
      EventLoop loop,
      Front front,
      Fields fields,
      Reporter reporter) {
    this.main = main;
    this.owner = owner;
    this.env = owner.env();
    this.loop = loop;
    this.front = front;
    this.fields = fields;
    this.reporter = reporter;
    this.present = front.currentTexts();
  }

  BufferContext owner() {
    return owner;
  }

  void use(BufferContext next) {
    owner = next;
    env = next.env();
  }

  /**
   * Returns the result with a source map that follows later edits. The result is returned unchanged
   * for a viewed file, or if every edit is rendered at once.
   */
  Result shifting(Result result, boolean watching) {
    boolean current =
        owner.format().isViewed()
            || (watching && owner.format().readsBuffer() && owner.provider().followsTyping());
    return current || SourceMap.NONE.equals(result.sourceMap())
        ? result
        : result.withSourceMap(new ShiftingMap(result.sourceMap(), sources, present::textOf));
  }

  /** Returns the source map of the last result, {@code whole}, with the pages of {@code draft}. */
  SourceMap spliced(SourceMap whole, Draft draft) {
    DraftMap map = draft.map();
    Sources drafted = draft.sources();
    return map == null || drafted == null
        ? whole
        : new SplicedMap(whole, map, new ShiftingMap(map, drafted, present::textOf));
  }

  void useEnv(Map<String, String> variables) {
    env = variables;
  }

  /** Discards any problems that a closed display reported and that are still being processed. */
  void displayClosed() {
    reports++;
  }

  @Override
  public Path main() {
    return main;
  }

  @Override
  public Path root() {
    return owner.root();
  }

  @Override
  public int bufnr() {
    return owner.buffer().number();
  }

  @Override
  public boolean isViewed() {
    return owner.format().isViewed();
  }

  @Override
  public Path cache() {
    return owner.cache();
  }

  @Override
  public Path state() {
    return owner.state();
  }

  @Override
  public boolean showsOldResult() {
    return lastBuildLeftNothing || draft != null;
  }

  @Override
  public Options options() {
    return owner.options();
  }

  @Override
  public ViewerSettings opening() {
    return owner.provider().opening();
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
    return owner.neovim();
  }

  @Override
  public void jump(Place place) {
    front.jump(place);
  }

  @Override
  public Place currentPlace(Problem problem) {
    Sources built =
        Optional.ofNullable(draft)
            .filter(early -> early.errors().contains(problem))
            .map(Draft::sources)
            .orElse(sources);
    return new ShiftingMap(SourceMap.NONE, built, present::textOf)
        .toPresent(
            new Place(problem.file(), Math.max(0, problem.line()), Math.max(0, problem.column())));
  }

  @Override
  public void visit(Path file) {
    front.visit(file);
  }

  @Override
  public void openWithSystem(String target) {
    front.open(target);
  }

  @Override
  public void warn(String message) {
    front.warn(message);
  }

  @Override
  public void setUrl(String url) {
    reporter.url(url);
  }

  @Override
  public void setProblems(List<Problem> problems) {
    long mine = ++reports;
    loop.inBackground(
        () -> Findings.of(problems, sources),
        (found, thrown) -> {
          if (found != null && mine == reports) {
            reporter.displayFindings(found);
          }
        });
  }

  @Override
  public CompletableFuture<List<String>> userCommand(String field, @Nullable Place place) {
    var scope = new Fields.Scope(owner.buffer(), main, new Layout(root(), output));
    return CompletableFuture.supplyAsync(() -> fields.command(scope, field, place), loop.workers())
        .exceptionally(
            thrown -> {
              front.error(Failures.of(thrown));
              return List.of();
            });
  }
}
