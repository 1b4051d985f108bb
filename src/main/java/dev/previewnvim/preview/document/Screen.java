package dev.previewnvim.preview.document;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.Opening;
import dev.previewnvim.preview.display.Options;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.display.Stage;
import dev.previewnvim.preview.problem.Findings;
import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.problem.Severity;
import dev.previewnvim.preview.process.Processes;
import dev.previewnvim.preview.provider.Layout;
import dev.previewnvim.preview.provider.Results;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.Sources;
import dev.previewnvim.preview.viewer.ViewerDisplay;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides where one document's results are shown, and is the stage for that display. A display's
 * calls may come from any thread; all else is confined to the documents' thread.
 */
final class Screen implements Stage {
  private final Path main;
  private final Processes processes;
  private final Services services;
  private final Reporter reporter;
  private volatile Subject subject;
  private volatile Map<String, String> env;
  private volatile @Nullable Result last;
  private Sources sources = Sources.onDisk();
  private @Nullable Built lastBuilt;
  private @Nullable Display display;
  private boolean inPage;

  /** The user's viewer command, when it is given the page's URL. */
  private @Nullable Display launcher;

  private @Nullable Place cursor;
  private long pageReports;
  private boolean compiling;

  Screen(Path main, Subject subject, Processes processes, Services services, Reporter reporter) {
    this.main = main;
    this.subject = subject;
    this.env = subject.env();
    this.processes = processes;
    this.services = services;
    this.reporter = reporter;
  }

  void use(Subject next) {
    if (!next.provider().opening().equals(opening())) {
      close();
    }
    subject = next;
    env = next.env();
  }

  void useEnv(Map<String, String> variables) {
    env = variables;
  }

  boolean hasResult() {
    return last != null;
  }

  void forgetResult() {
    last = null;
  }

  void started() {
    if (!subject.provider().builtin()) {
      compiling = true;
      tellStatus();
    }
  }

  /** With null, the build was cancelled. */
  void ended(@Nullable Built built, boolean watching) {
    compiling = false;
    if (built != null) {
      lastBuilt = built;
      sources = built.sources();
      if (built.result() != null) {
        show(built.result(), watching);
      }
    }
    tellStatus();
  }

  void show(Result result, boolean watching) {
    last = result;
    Display before = display;
    // The page's server starts only for a watch, or when the user asks.
    if (watching || display != null || !belongsInPage(false)) {
      Display now = display(watching);
      if (now == before) {
        now.show(result);
      }
    }
  }

  private void tellStatus() {
    Built built = lastBuilt;
    if (display != null) {
      display.status(compiling, built != null && !built.succeeded(), problemsOf(built));
    }
  }

  /** A failure that has no place in the source is still listed in the page. */
  private List<Problem> problemsOf(@Nullable Built built) {
    if (built == null) {
      return List.of();
    }
    return built.failure() == null || built.findings().errors() > 0
        ? built.findings().problems()
        : List.of(new Problem(main, 0, 0, 0, 0, Severity.ERROR, built.failure(), ""));
  }

  private boolean belongsInPage(boolean watching) {
    boolean reloadable =
        last instanceof Result.Compiled compiled
            && (Results.isHtml(compiled.file())
                || FilePaths.extension(compiled.file()).equals("svg"));
    return subject.provider().builtin()
        || "browser".equals(opening().name())
        || (watching && subject.provider().reloads() && reloadable);
  }

  /** The display that suits the last result. A new one is brought up to date. */
  Display display(boolean watching) {
    boolean page = belongsInPage(watching);
    if (display != null && page == inPage) {
      return display;
    }
    close();
    Display made = page ? services.pages().display(this) : new ViewerDisplay(this);
    display = made;
    inPage = page;
    Optional.ofNullable(last).ifPresent(made::show);
    tellStatus();
    Optional.ofNullable(cursor).ifPresent(this::follow);
    return made;
  }

  void follow(Place place) {
    cursor = place;
    if (display != null && options().syncScroll()) {
      display.follow(place);
    }
  }

  void focus() {
    if (display != null) {
      display.focus();
    }
  }

  void close() {
    Stream.of(display, launcher).filter(Objects::nonNull).forEach(Display::close);
    display = null;
    launcher = null;
    pageReports++;
  }

  @Override
  public Path main() {
    return main;
  }

  @Override
  public Path root() {
    return subject.root();
  }

  @Override
  public Options options() {
    return subject.options();
  }

  @Override
  public Opening opening() {
    return subject.provider().opening();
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
    return services::onLoop;
  }

  @Override
  public Executor workers() {
    return services.workers();
  }

  @Override
  public Stage.Neovim neovim() {
    return subject.neovim();
  }

  @Override
  public void jump(Place place) {
    services.front().module("jump").send("to", place.file(), place.line(), place.column());
  }

  @Override
  public void visit(Path file) {
    services.front().module("jump").send("visit", file);
  }

  @Override
  public void openWithSystem(String target) {
    services.front().module("inbox").send("open", target);
  }

  @Override
  public void openPage(String url) {
    if (opening().command() == null) {
      openWithSystem(url);
      return;
    }
    services.onLoop(
        () -> {
          if (display != null) {
            launcher = launcher == null ? new ViewerDisplay(this) : launcher;
            launcher.show(new Result.Address(url));
            launcher.open(true);
          }
        });
  }

  @Override
  public void setUrl(String url) {
    services.onLoop(
        () -> {
          if (display != null) {
            reporter.url(url);
          }
        });
  }

  @Override
  public void setPageProblems(List<Problem> problems) {
    services.onLoop(
        () -> {
          long mine = ++pageReports;
          Sources texts = sources;
          services.inBackground(
              () -> Findings.of(problems, texts),
              (found, thrown) -> {
                if (found != null && mine == pageReports && display != null) {
                  reporter.pageFindings(found);
                }
              });
        });
  }

  @Override
  public CompletableFuture<List<String>> userCommand(String field, @Nullable Place place) {
    Task task = new Task(subject, main, Cause.COMPILE, false, null);
    Layout layout =
        new Layout(root(), last instanceof Result.Compiled result ? result.file() : null);
    return CompletableFuture.supplyAsync(
            () -> services.fields().command(task, layout, field, place), workers())
        .exceptionally(
            thrown -> {
              services.front().say(Failures.of(thrown), Front.ERROR);
              return List.of();
            });
  }

  @Override
  public void warn(String message) {
    services.front().say(message, Front.WARN);
  }
}
