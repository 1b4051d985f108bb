package dev.previewnvim.preview.display.page;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.MoreExecutors;
import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.LatestTask;
import dev.previewnvim.preview.display.Launcher;
import dev.previewnvim.preview.display.TablessCheck;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.ProjectFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shows one document in the browser page. Its state is confined to the event loop, except that the
 * server's threads read {@link #shown}.
 */
final class PageDisplay implements Display {
  /** The delay before the first check. It is long, as the user's browser may still be starting. */
  private static final Duration FIRST_CHECK = Duration.ofSeconds(4);

  final DisplayContext context;

  /** Whether the user has been told that a file in the home folder was withheld from the page. */
  final AtomicBoolean toldOfWithheldFile = new AtomicBoolean();

  private final Pages pages;
  private final OutputCopier copier;
  private final LatestTask follows;

  /**
   * Runs the lookups for {@code :Preview sync}. It is separate from {@link #follows}, so that a
   * cursor move never replaces a lookup that the user asked for.
   */
  private final LatestTask syncs;

  private final Executor launches;
  private final Launcher launcher;
  private final TablessCheck tablessCheck;

  private volatile PageState shown = PageState.NOTHING;
  private PageStatus status = new PageStatus(false, false, List.of());
  private List<Problem> pageProblems = List.of();
  private @Nullable Place cursor;

  /**
   * How many reports of the cursor may still come from the jump to {@link #jumpLine}. If the editor
   * enters another buffer, it first reports where the cursor was in that buffer.
   */
  private int jumpReports;

  private int jumpLine;
  private @Nullable Splice splice;
  private SourceMap splicedMap = SourceMap.NONE;
  private boolean flashPending;

  /** Whether the last result is a PDF. {@link #shown} knows that only once the file is copied. */
  private boolean hasPages;

  /** Whether that PDF is of a failed build, which {@code show_failed} allows. */
  private boolean pagesHaveErrors;

  /** The argument of {@code :Preview page}, until a tab has a PDF in which to look for it. */
  private @Nullable String pagePending;

  /**
   * How often {@code :Preview page} has been given. A lookup of the cursor that began before the
   * latest one is dropped, so that it does not scroll away from that page.
   */
  private int pageRequests;

  private String id = "";
  private @Nullable String url;
  private boolean starting;
  private boolean serverFailed;
  private @Nullable Runnable whenServed;
  private boolean closed;

  PageDisplay(Pages pages, DisplayContext context) {
    this.pages = pages;
    this.context = context;
    this.copier = new OutputCopier(context, this::publish);
    this.follows = new LatestTask(context);
    this.syncs = new LatestTask(context);
    this.launches = MoreExecutors.newSequentialExecutor(context.loop().workers());
    this.launcher = new Launcher(context, launches);
    this.tablessCheck =
        new TablessCheck(context, FIRST_CHECK, this::hasTabs, this::setPageProblems);
  }

  /** Returns the document's id in URLs, which is empty until the document is served. */
  String id() {
    return id;
  }

  /**
   * Returns the files that the browser page may load, which are those under the project root. If
   * the result names a root, which may enclose the document's root, the result's root is used.
   */
  ProjectFiles files() {
    Path own = shown.view() instanceof PageState.Blocks blocks ? blocks.content().root() : null;
    return new ProjectFiles(own == null ? context.root() : own);
  }

  PageState shown() {
    return shown;
  }

  /** Returns the build's status, with the problems that the page found while drawing added. */
  PageStatus status() {
    if (pageProblems.isEmpty()) {
      return status;
    }
    List<Problem> all = Stream.concat(status.problems().stream(), pageProblems.stream()).toList();
    return new PageStatus(status.compiling(), status.failed(), all, status.failedPages());
  }

  @Override
  public void show(Result result) {
    splice = null;
    hasPages = result.content() != null && result.content().kind() == Content.Kind.PDF;
    pagesHaveErrors = hasPages && !result.outcome().succeeded();
    if (!serverFailed) {
      serve();
    }
    if (result.content() instanceof Content.Written written) {
      copier.take(written, result.sourceMap());
    } else if (result.content() != null) {
      publish(PageState.of(result.content(), result.sourceMap(), context.main()));
    }
  }

  @Override
  public void splice(Splice pages, SourceMap map, boolean seeksCursor) {
    splice = pages;
    splicedMap = map;
    publish(shown);
    if (seeksCursor && cursor != null) {
      reveal(cursor, false, false);
    }
  }

  @Override
  public boolean showsSplices() {
    return true;
  }

  @Override
  public void dropSplice() {
    if (splice != null) {
      splice = null;
      publish(shown.withoutSplice());
    }
  }

  /**
   * Sends a new state to the browser tabs. The latest {@link Splice} of newly built pages is added
   * to the state only here, because it may have arrived while the result's files were being copied.
   */
  private void publish(PageState next) {
    if (closed) {
      return;
    }
    // The cursor could not be shown in a result with no source map, such as an earlier compile's
    // PDF.
    boolean gainsMap =
        shown.view() != null
            && SourceMap.NONE.equals(shown.map())
            && !SourceMap.NONE.equals(next.map());
    shown =
        (splice == null
                ? next
                : next.with(splice, splicedMap, "splice/" + System.nanoTime() + ".pdf"))
            .after(shown);
    List<Tab> tabs = pages.tabsOf(this);
    tabs.forEach(Tab::update);
    if (gainsMap) {
      revealCursor();
    }
    if (tabs.isEmpty()) {
      // Clear the problems that a browser tab found in the old text: they may be out of date, and
      // no tab is left to update them.
      setPageProblems(List.of());
      tablessCheck.check(
          shown.view() instanceof PageState.Blocks blocks ? blocks.content().blocks() : List.of(),
          shown.map());
    }
  }

  boolean hasTabs() {
    return !pages.tabsOf(this).isEmpty();
  }

  void setPageProblems(List<Problem> problems) {
    if (!problems.equals(pageProblems)) {
      pageProblems = problems;
      context.setProblems(problems);
      pages.tabsOf(this).forEach(Tab::update);
    }
  }

  @Override
  public void status(boolean compiling, boolean failed, List<Problem> problems) {
    if (compiling) {
      copier.buildStarted();
    }
    PageStatus.FailedPages age =
        context.showsOldResult() ? PageStatus.FailedPages.OLD : PageStatus.FailedPages.LATEST;
    status =
        new PageStatus(
            compiling, failed, problems, pagesHaveErrors ? age : PageStatus.FailedPages.NONE);
    pages.tabsOf(this).forEach(Tab::update);
  }

  @Override
  public void open(boolean askedByUser) {
    if (url == null) {
      whenServed = () -> open(askedByUser);
      if (askedByUser || !serverFailed) {
        serve();
      }
      return;
    }
    focus();
    boolean shared = context.options().follow();
    if (context.opening().replacesBrowser()) {
      return;
    } else if (!hasTabs() && (!shared || pages.claimLaunch() || askedByUser)) {
      launch(url);
    }
  }

  /**
   * Opens {@code address} with the user's {@code open} command, or else with the system's browser.
   */
  private void launch(String address) {
    List<String> command = context.opening().command();
    if (command == null) {
      context.openWithSystem(address);
    } else {
      launches.execute(() -> launcher.open(command, new Launcher.Window("" + command, address)));
    }
  }

  @Override
  public void focus() {
    if (url != null && context.options().follow()) {
      pages.switchTabsTo(this);
    }
  }

  @Override
  public void follow(Place place) {
    boolean moved = cursor != null && !isCursorOn(place) && jumpReports == 0;
    jumpReports = place.line() == jumpLine ? 0 : Math.max(0, jumpReports - 1);
    cursor = place;
    reveal(place, false, moved);
  }

  /**
   * Moves the editor's cursor to a place clicked in a PDF. The page is not told that the user moved
   * the cursor, so it does not scroll.
   */
  void jumpFromPdf(Place place) {
    jumpLine = place.line();
    jumpReports = isCursorOn(place) ? 0 : 2;
    context.jump(place);
  }

  private boolean isCursorOn(Place place) {
    return cursor != null && cursor.file().equals(place.file()) && cursor.line() == place.line();
  }

  @Override
  public void sync(Place place) {
    cursor = place;
    open(true);
    flashPending = !hasTabs();
    pagePending = null;
    reveal(place, true, false);
  }

  /** The tabs look the label up, and {@link TabRequests} tells the user if they do not find it. */
  @Override
  public boolean goToPage(String label) {
    if (hasPages) {
      pagePending = label;
      pageRequests++;
      flashPending = false;
      open(true);
      sendPendingPage();
    }
    return hasPages;
  }

  private void sendPendingPage() {
    String label = pagePending;
    if (label != null && shown.view() instanceof PageState.Pdf && hasTabs()) {
      pagePending = null;
      pages.tabsOf(this).forEach(tab -> tab.goToPage(this, label));
    }
  }

  /**
   * Scrolls the tabs to the page that the user has asked for, or else to the cursor. Called when a
   * tab has just begun to show this document.
   */
  void revealCursor() {
    if (pagePending != null) {
      sendPendingPage();
    } else if (cursor != null) {
      reveal(cursor, flashPending, false);
      flashPending = false;
    }
  }

  private void reveal(Place place, boolean flash, boolean moved) {
    List<Tab> tabs = pages.tabsOf(this);
    if (tabs.isEmpty()) {
      return;
    }
    int requestsBefore = pageRequests;
    Consumer<Optional<Target>> send =
        target -> {
          if (pageRequests != requestsBefore) {
            return;
          }
          target.ifPresent(found -> tabs.forEach(tab -> tab.reveal(this, found, flash, moved)));
          if (target.isEmpty() && flash) {
            context.warn("the result has no place for this line");
          }
        };
    SourceMap map = shown.mapOnScreen();
    (flash ? syncs : follows).run(() -> map.toOutput(place), send);
  }

  private void serve() {
    if (url != null || starting) {
      return;
    }
    starting = true;
    int wanted = context.options().port();
    context
        .loop()
        .inBackground(
            () -> pages.listen(wanted),
            (port, thrown) -> {
              if (port != null) {
                served(port);
              } else {
                notServed(String.valueOf(requireNonNull(thrown).getMessage()));
              }
            });
  }

  private void served(int port) {
    if (closed) {
      return;
    }
    id = pages.tokens().document(context.main());
    url = "http://127.0.0.1:" + port + "/" + pages.tokens().page() + "/" + id + "/";
    context.setUrl(url);
    pages.add(this);
    if (whenServed != null) {
      whenServed.run();
    }
  }

  private void notServed(String why) {
    starting = false;
    serverFailed = true;
    if (!closed) {
      context.warn(why);
    }
  }

  @Override
  public void close() {
    closed = true;
    tablessCheck.cancel();
    launches.execute(launcher::close);
    pages.remove(this);
  }
}
