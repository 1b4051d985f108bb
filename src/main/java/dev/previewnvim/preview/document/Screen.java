package dev.previewnvim.preview.document;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.Opening;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.problem.Findings;
import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.problem.Severity;
import dev.previewnvim.preview.process.Processes;
import dev.previewnvim.preview.provider.Results;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.Sources;
import dev.previewnvim.preview.viewer.ViewerDisplay;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides where and when one document's results are shown. Confined to the documents' thread. */
final class Screen {
  private final DocumentStage stage;
  private final Services services;
  private final Reporter reporter;
  private @Nullable Result last;
  private @Nullable Built lastBuilt;
  private @Nullable Display display;
  private boolean inPage;

  /** The user's viewer command, when it is given the page's URL. */
  private @Nullable Display launcher;

  private @Nullable Consumer<Display> whenShown;
  private @Nullable Place cursor;
  private long pageReports;
  private boolean compiling;

  Screen(Path main, Subject subject, Processes processes, Services services, Reporter reporter) {
    this.services = services;
    this.reporter = reporter;
    this.stage = new DocumentStage(this, main, subject, processes, services);
  }

  void use(Subject next) {
    if (!next.provider().opening().equals(stage.opening())) {
      closeDisplays();
    }
    stage.subject = next;
    stage.env = next.env();
  }

  void useEnv(Map<String, String> variables) {
    stage.env = variables;
  }

  /** Sets what is done with the display once there is something to show. */
  void whenShown(@Nullable Consumer<Display> action) {
    whenShown = action;
  }

  /** A resumed watch opens only a viewer that ended with the last host. */
  void openFirstResult(boolean resumed) {
    Opening opening = stage.opening();
    boolean ownViewer =
        opening.command() != null || (opening.name() != null && !opening.name().equals("browser"));
    if (provider().opens() && (!resumed || (ownViewer && !opening.detach()))) {
      whenShown = shown -> shown.open(false);
    }
  }

  boolean hasResult() {
    return last != null;
  }

  void forgetResult() {
    last = null;
  }

  void started() {
    if (!provider().builtin()) {
      compiling = true;
      tellStatus();
    }
  }

  /** With null, the build was cancelled. */
  void ended(@Nullable Built built, boolean watching) {
    compiling = false;
    if (built != null) {
      lastBuilt = built;
      if (built.result() != null) {
        show(built.result(), watching);
      }
    }
    tellStatus();
    Consumer<Display> action = whenShown;
    // A built-in renderer's page opens even on a failure, which it then lists.
    if (action != null
        && built != null
        && (built.result() != null || (watching && provider().builtin()))) {
      whenShown = null;
      action.accept(display(watching));
    } else if (built != null && !watching) {
      whenShown = null;
    }
  }

  void show(Result result, boolean watching) {
    last = result;
    stage.output = result instanceof Result.Compiled compiled ? compiled.file() : null;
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
        : List.of(new Problem(stage.main(), 0, 0, 0, 0, Severity.ERROR, built.failure(), ""));
  }

  private boolean belongsInPage(boolean watching) {
    boolean reloadable =
        last instanceof Result.Compiled compiled
            && (Results.isHtml(compiled.file())
                || FilePaths.extension(compiled.file()).equals("svg"));
    return provider().builtin()
        || "browser".equals(stage.opening().name())
        || (watching && provider().reloads() && reloadable);
  }

  /** The display that suits the last result. A new one is brought up to date. */
  Display display(boolean watching) {
    boolean page = belongsInPage(watching);
    if (display != null && page == inPage) {
      return display;
    }
    closeDisplays();
    Display made = page ? services.pages().display(stage) : new ViewerDisplay(stage);
    display = made;
    inPage = page;
    Optional.ofNullable(last).ifPresent(made::show);
    tellStatus();
    Optional.ofNullable(cursor).ifPresent(place -> follow(place, false));
    return made;
  }

  /** The cursor moved, and perhaps entered a buffer of the document. */
  void follow(Place place, boolean entered) {
    cursor = place;
    if (display != null && entered) {
      display.focus();
    }
    if (display != null && stage.options().syncScroll()) {
      display.follow(place);
    }
  }

  void close() {
    whenShown = null;
    closeDisplays();
  }

  private void closeDisplays() {
    Stream.of(display, launcher).filter(Objects::nonNull).forEach(Display::close);
    display = null;
    launcher = null;
    pageReports++;
  }

  /** Gives the page's address to the user's viewer command. */
  void launch(String url) {
    if (display != null) {
      launcher = launcher == null ? new ViewerDisplay(stage) : launcher;
      launcher.show(new Result.Address(url));
      launcher.open(true);
    }
  }

  void served(String url) {
    if (display != null) {
      reporter.url(url);
    }
  }

  /** The page found these problems while it drew. */
  void drew(List<Problem> problems) {
    long mine = ++pageReports;
    Sources texts = lastBuilt == null ? Sources.onDisk() : lastBuilt.sources();
    services.inBackground(
        () -> Findings.of(problems, texts),
        (found, thrown) -> {
          if (found != null && mine == pageReports && display != null) {
            reporter.pageFindings(found);
          }
        });
  }

  private Subject.Provider provider() {
    return stage.subject.provider();
  }
}
