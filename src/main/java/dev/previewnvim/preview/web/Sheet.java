package dev.previewnvim.preview.web;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.display.Stage;
import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.render.Draft;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One document in the page. The documents' thread owns it; the server reads {@link #shown}. */
final class Sheet implements Display {
  record Status(boolean compiling, boolean failed, List<Problem> problems) {}

  final Stage stage;
  private final Site site;
  private final Snapshots snapshots;
  private final Latest follows;

  /** Apart, so that a move of the cursor never displaces what the user asked for. */
  private final Latest syncs;

  private volatile Shown shown = Shown.NOTHING;
  private Status status = new Status(false, false, List.of());
  private List<Problem> pageProblems = List.of();
  private @Nullable Place cursor;
  private boolean owesFlash;
  private String id = "";
  private @Nullable String url;
  private boolean starting;
  private boolean refused;
  private @Nullable Runnable whenServed;
  private boolean closed;

  Sheet(Site site, Stage stage) {
    this.site = site;
    this.stage = stage;
    this.snapshots = new Snapshots(stage, this::publish);
    this.follows = new Latest(stage);
    this.syncs = new Latest(stage);
  }

  /** Empty until the document is served. */
  String id() {
    return id;
  }

  Shown shown() {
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
    if (!refused) {
      serve();
    }
    if (result instanceof Result.Compiled compiled) {
      snapshots.take(compiled);
    } else if (result instanceof Result.Rendered rendered
        && rendered.rendering() instanceof Draft draft
        && draft.content() != null) {
      publish(Shown.of(draft.content(), draft.css(), stage.main()));
    }
  }

  private void publish(Shown next) {
    if (closed) {
      return;
    }
    shown = next.after(shown);
    List<Tab> tabs = site.tabsOf(this);
    tabs.forEach(Tab::update);
    if (tabs.isEmpty()) {
      // With no tab to draw the new text, what one found in the old text cannot be kept true.
      setPageProblems(List.of());
    }
  }

  void setPageProblems(List<Problem> problems) {
    if (!problems.equals(pageProblems)) {
      pageProblems = problems;
      stage.setPageProblems(problems);
      site.tabsOf(this).forEach(Tab::update);
    }
  }

  @Override
  public void status(boolean compiling, boolean failed, List<Problem> problems) {
    if (compiling) {
      snapshots.buildStarted();
    }
    status = new Status(compiling, failed, problems);
    site.tabsOf(this).forEach(Tab::update);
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
    boolean shared = stage.options().follow();
    if (site.tabsOf(this).isEmpty() && (!shared || site.claimLaunch() || askedByUser)) {
      stage.openPage(url);
    }
  }

  @Override
  public void focus() {
    if (url != null && stage.options().follow()) {
      site.turnTo(this);
    }
  }

  @Override
  public void follow(Place place) {
    cursor = place;
    reveal(place, false, site.tabsOf(this));
  }

  @Override
  public void sync(Place place) {
    cursor = place;
    open(true);
    owesFlash = site.tabsOf(this).isEmpty();
    reveal(place, true, site.tabsOf(this));
  }

  /** Brings the tabs to the cursor, when one has only just begun to show this document. */
  void welcome() {
    if (cursor != null) {
      reveal(cursor, owesFlash, site.tabsOf(this));
      owesFlash = false;
    }
  }

  private void reveal(Place place, boolean flash, List<Tab> tabs) {
    if (tabs.isEmpty()) {
      return;
    }
    Consumer<Optional<Object>> send =
        target -> {
          target.ifPresent(found -> tabs.forEach(tab -> tab.reveal(this, found, flash)));
          if (target.isEmpty() && flash) {
            stage.warn("the result has no place for this line");
          }
        };
    Locator locator = shown.locator();
    (flash ? syncs : follows).run(() -> locator.forward(place), send);
  }

  private void serve() {
    if (url != null || starting) {
      return;
    }
    starting = true;
    int wanted = stage.options().port();
    stage
        .workers()
        .execute(
            () -> {
              try {
                int port = site.listen(wanted);
                String name = site.keys().document(stage.main());
                stage.loop().execute(() -> served(port, name));
              } catch (IOException e) {
                stage.loop().execute(() -> notServed(String.valueOf(e.getMessage())));
              }
            });
  }

  private void served(int port, String name) {
    if (closed) {
      return;
    }
    id = name;
    url = "http://127.0.0.1:" + port + "/" + site.keys().page() + "/" + id + "/";
    stage.setUrl(url);
    site.add(this);
    if (whenServed != null) {
      whenServed.run();
    }
  }

  private void notServed(String why) {
    starting = false;
    refused = true;
    if (!closed) {
      stage.warn(why);
    }
  }

  @Override
  public void close() {
    closed = true;
    site.remove(this);
  }
}
