package dev.previewnvim.preview.display.page;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.MoreExecutors;
import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.LatestTask;
import dev.previewnvim.preview.display.Launcher;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.ProjectFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One document in the page. The event loop owns it. The server reads {@link #shown}. */
final class PageDisplay implements Display {
  record Status(boolean compiling, boolean failed, List<Problem> problems) {}

  final DisplayContext context;
  private final Pages pages;
  private final Snapshots snapshots;
  private final LatestTask follows;

  /** Apart, so that a move of the cursor never displaces what the user asked for. */
  private final LatestTask syncs;

  private final Executor launches;
  private final Launcher launcher;
  private final TablessCheck unseen;

  private volatile PageState shown = PageState.NOTHING;
  private Status status = new Status(false, false, List.of());
  private List<Problem> pageProblems = List.of();
  private @Nullable Place cursor;
  private @Nullable Splice splice;
  private boolean owesFlash;
  private String id = "";
  private @Nullable String url;
  private boolean starting;
  private boolean refused;
  private @Nullable Runnable whenServed;
  private boolean closed;

  PageDisplay(Pages pages, DisplayContext context) {
    this.pages = pages;
    this.context = context;
    this.snapshots = new Snapshots(context, this::publish);
    this.follows = new LatestTask(context);
    this.syncs = new LatestTask(context);
    this.launches = MoreExecutors.newSequentialExecutor(context.loop().workers());
    this.launcher = new Launcher(context, launches);
    this.unseen = new TablessCheck(this, context);
  }

  /** Empty until the document is served. */
  String id() {
    return id;
  }

  /** Those that the page may load. A result may have a wider project than its buffer. */
  ProjectFiles files() {
    Path own = shown.view() instanceof PageState.Blocks blocks ? blocks.content().root() : null;
    return new ProjectFiles(own == null ? context.root() : own);
  }

  PageState shown() {
    return shown;
  }

  /** The build's, with the problems that the page itself found. */
  Status status() {
    if (pageProblems.isEmpty()) {
      return status;
    }
    List<Problem> all = Stream.concat(status.problems().stream(), pageProblems.stream()).toList();
    return new Status(status.compiling(), status.failed(), all);
  }

  @Override
  public void show(Result result) {
    splice = null;
    if (!refused) {
      serve();
    }
    if (result.content() instanceof Content.Written written) {
      snapshots.take(written, result.sourceMap());
    } else if (result.content() != null) {
      publish(PageState.of(result.content(), result.sourceMap(), context.main()));
    }
  }

  @Override
  public void splice(Splice pages) {
    splice = pages;
    publish(shown);
  }

  /** The copy of a result may be ready only after the splice that follows it. */
  private void publish(PageState next) {
    if (closed) {
      return;
    }
    shown =
        (splice == null ? next : next.with(splice, "splice/" + System.nanoTime() + ".pdf"))
            .after(shown);
    List<Tab> tabs = pages.tabsOf(this);
    tabs.forEach(Tab::update);
    if (tabs.isEmpty()) {
      // With no tab to draw the new text, what one found in the old text cannot be kept true.
      setPageProblems(List.of());
      unseen.check(shown);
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
      snapshots.buildStarted();
    }
    status = new Status(compiling, failed, problems);
    pages.tabsOf(this).forEach(Tab::update);
  }

  @Override
  public void open(boolean askedByUser) {
    if (url == null) {
      whenServed = () -> open(askedByUser);
      if (askedByUser || !refused) {
        serve();
      }
      return;
    }
    focus();
    boolean shared = context.options().follow();
    if (!hasTabs() && (!shared || pages.claimLaunch() || askedByUser)) {
      launch(url);
    }
  }

  /** Opens the address with the user's own command, or else with the system's browser. */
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
      pages.turnTo(this);
    }
  }

  @Override
  public void follow(Place place) {
    cursor = place;
    reveal(place, false, pages.tabsOf(this));
  }

  @Override
  public void sync(Place place) {
    cursor = place;
    open(true);
    owesFlash = !hasTabs();
    reveal(place, true, pages.tabsOf(this));
  }

  /** Brings the tabs to the cursor, when one has only just begun to show this document. */
  void welcome() {
    if (cursor != null) {
      reveal(cursor, owesFlash, pages.tabsOf(this));
      owesFlash = false;
    }
  }

  private void reveal(Place place, boolean flash, List<Tab> tabs) {
    if (tabs.isEmpty()) {
      return;
    }
    Consumer<Optional<Target>> send =
        target -> {
          target.ifPresent(found -> tabs.forEach(tab -> tab.reveal(this, found, flash)));
          if (target.isEmpty() && flash) {
            context.warn("the result has no place for this line");
          }
        };
    SourceMap map = shown.map();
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
    refused = true;
    if (!closed) {
      context.warn(why);
    }
  }

  @Override
  public void close() {
    closed = true;
    unseen.cancel();
    launches.execute(launcher::close);
    pages.remove(this);
  }
}
