package dev.previewnvim.preview.document;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayKind;
import dev.previewnvim.preview.document.build.FinishedBuild;
import dev.previewnvim.preview.document.build.PreviousPdf;
import dev.previewnvim.preview.editor.ViewerSettings;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Starts and closes the displays of one document, and passes its results, status and cursor on to
 * them. This class runs on the event loop.
 */
final class Displays {
  /**
   * After the cursor has moved, it is sought in this many drafts. The first may have begun before
   * the cursor's text was typed. Seeking it in every draft would slow the next one down.
   */
  private static final int DRAFTS_AFTER_MOVE = 2;

  private record QuickPages(Splice pages, SourceMap map) {}

  private final List<DisplayKind> kinds;
  private final DocumentContext context;
  private final DisplayChoice choice;
  private final Map<DisplayKind, Display> started = new LinkedHashMap<>();

  private @Nullable Result last;

  /** What the displays show: the last result, or the old PDF during a watch's first build. */
  private @Nullable Result shown;

  /** The pages that replace some pages of {@link #shown} on screen, or null. */
  private @Nullable QuickPages quickPages;

  private int draftsToSeekIn;
  private @Nullable PreviousPdf previous;
  private @Nullable FinishedBuild lastBuild;
  private @Nullable Consumer<Display> whenShown;

  /** Whether {@link #whenShown} is a new watch's own opening, and not a command of the user's. */
  private boolean onlyOpens;

  private @Nullable Place cursor;
  private boolean compiling;
  private boolean toldOfPage;

  Displays(List<DisplayKind> kinds, DocumentContext context) {
    this.kinds = kinds;
    this.context = context;
    this.choice = new DisplayChoice(kinds, context);
  }

  /** Sets an action to apply to each display once there is a result to show. */
  void whenShown(@Nullable Consumer<Display> action) {
    whenShown = action;
    onlyOpens = false;
  }

  /**
   * Arranges for a new watch's first result to be opened. A watch that is resumed after a host
   * restart reopens only a viewer that ended with the previous host. The display of a file that is
   * only viewed, such as a PDF, opens at once, since its buffer already exists and shows the first
   * build's progress and errors.
   */
  void openFirstResult(boolean resumed) {
    if (context.isViewed()) {
      act(Displays::openUnasked, true);
      return;
    }
    ViewerSettings opening = context.opening();
    boolean ownViewer =
        opening.command() != null || (opening.name() != null && !opening.isBrowser());
    if (context.owner().provider().opens() && (!resumed || (ownViewer && !opening.detach()))) {
      whenShown(Displays::openUnasked);
      onlyOpens = true;
    }
  }

  private static void openUnasked(Display display) {
    display.open(false);
  }

  /**
   * Opens the PDF of an earlier compile, if a new watch is still waiting to open its first result.
   * The PDF does not count as a result, so a sync still waits for the build.
   */
  void showPrevious(PreviousPdf pdf) {
    if (whenShown == null || previous != null) {
      context.loop().workers().execute(pdf.scratch()::close);
      return;
    }
    previous = pdf;
    shown = pdf.result();
    last = null;
    whenShown = onlyOpens ? null : whenShown;
    closeAllBut(suitable(true));
    started.values().forEach(display -> display.show(pdf.result()));
    act(Displays::openUnasked, true);
  }

  /**
   * Records that the user asked to open the result. From then on, a file that is viewed in its own
   * buffer, such as a PDF, is also shown in the display that the user's settings choose.
   */
  void noteOpen() {
    choice.askedToOpen = true;
  }

  /** Whether there is a result that the displays which the user's settings now choose can show. */
  boolean hasResult(boolean watching) {
    return last != null && choice.canShow(last, watching);
  }

  /** Returns the source map of the last result. */
  SourceMap map() {
    return last == null ? SourceMap.NONE : last.sourceMap();
  }

  /**
   * Returns a test of whether a real path is an input of the last result. The test blocks on the
   * disk.
   */
  Predicate<Path> madeOf() {
    Set<Path> inputs = last == null ? Set.of() : last.inputs();
    return real -> inputs.stream().map(FilePaths::real).anyMatch(real::equals);
  }

  void forgetResult() {
    last = null;
    shown = null;
    quickPages = null;
  }

  void buildStarted() {
    if (!context.owner().format().readsBuffer()) {
      compiling = true;
      started.values().forEach(this::tellStatus);
    }
  }

  /** Whether the user would see quick pages. Before a display has started, that is assumed. */
  boolean showsQuickPages() {
    return started.isEmpty() || started.values().stream().anyMatch(Display::showsSplices);
  }

  void draft(Draft draft) {
    context.draft = draft;
    Splice pages = draft.pages();
    if (pages != null && last != null && choice.kindOf(shown) == Content.Kind.PDF) {
      SourceMap map = context.spliced(last.sourceMap(), draft);
      quickPages = new QuickPages(pages, map);
      boolean seeksCursor = draftsToSeekIn > 0 && context.options().syncScroll();
      draftsToSeekIn = Math.max(0, draftsToSeekIn - 1);
      started.values().forEach(display -> display.splice(pages, map, seeksCursor));
    }
    started.values().forEach(this::tellStatus);
  }

  /**
   * Updates the displays after a cancelled build. If a watch's next build is waiting, they keep
   * showing that a build runs, so that they do not flicker with each key.
   */
  void buildCancelled(boolean watching, boolean anotherWaits) {
    if (!(watching && anotherWaits)) {
      buildEnded(null, watching);
    }
  }

  /** Updates the displays after a build. {@code build} is null if the build was cancelled. */
  void buildEnded(@Nullable FinishedBuild build, boolean watching) {
    // The draft of a watch's cancelled build stays in force, since it is of the newest text.
    if (build != null || !watching) {
      context.draft = null;
    }
    compiling = false;
    boolean fresh = build != null && choice.canShow(build.result(), watching);
    if (build != null) {
      lastBuild = build;
      context.lastBuildLeftNothing = !fresh;
      context.sources = build.sources();
      if (fresh) {
        show(build.result(), watching);
      }
    }
    // During a watch, quick pages outlast a failed or cancelled build, since they show newer text
    // than the last good result does.
    if (!fresh && (!watching || (build != null && build.failure() == null))) {
      quickPages = null;
      started.values().forEach(Display::dropSplice);
    }
    started.values().forEach(this::tellStatus);
    Consumer<Display> action = whenShown;
    // A display that needs no result file opens even after a failed build, and lists the errors.
    if (action != null && build != null && (fresh || (watching && !choice.resultIsFile()))) {
      whenShown = null;
      act(action, watching);
    } else if (build != null && !watching) {
      whenShown = null;
    }
  }

  void show(Result built, boolean watching) {
    Result result = context.shifting(built, watching);
    last = result;
    shown = result;
    quickPages = null;
    context.output =
        result.content() instanceof Content.Written written
            ? (result.isPrivate() ? result.outputs() : written.files()).get(0)
            : null;
    List<DisplayKind> suitable = suitable(watching);
    boolean wanted = watching || !started.isEmpty();
    closeAllBut(suitable);
    started.values().forEach(display -> display.show(result));
    suitable.stream().filter(kind -> wanted || kind.followsCompiles()).forEach(this::start);
  }

  /** Starts the displays that suit the last result, and applies the action to each of them. */
  void act(Consumer<Display> action, boolean watching) {
    List<DisplayKind> suitable = suitable(watching);
    closeAllBut(suitable);
    suitable.forEach(this::start);
    started.values().forEach(action);
    if (context.opening().isSplit()
        && !toldOfPage
        && suitable.stream().noneMatch(DisplayKind::isInEditor)) {
      toldOfPage = true;
      context.warn("a window cannot show this result, so it opens in the browser");
    }
  }

  private List<DisplayKind> suitable(boolean watching) {
    return choice.suitable(choice.kindOf(shown), watching);
  }

  /**
   * Starts a display of this kind unless one is running, and gives it the current result, status
   * and cursor position.
   */
  private void start(DisplayKind kind) {
    if (!started.containsKey(kind)) {
      Display display = kind.start(context);
      started.put(kind, display);
      Optional.ofNullable(shown).ifPresent(display::show);
      Optional.ofNullable(quickPages)
          .ifPresent(quick -> display.splice(quick.pages, quick.map, false));
      tellStatus(display);
      Optional.ofNullable(cursor).ifPresent(place -> follow(place, false));
    }
  }

  private void tellStatus(Display display) {
    BuildStatus status = BuildStatus.of(lastBuild, context.draft, context.main());
    display.status(compiling, status.failed(), status.problems());
  }

  /**
   * Tells the displays that the cursor has moved. {@code entered} says whether the cursor has just
   * entered a buffer of the document.
   */
  void follow(Place place, boolean entered) {
    cursor = place;
    draftsToSeekIn = DRAFTS_AFTER_MOVE;
    for (Display display : started.values()) {
      if (entered) {
        display.focus();
      }
      if (context.options().syncScroll()) {
        display.follow(place);
      }
    }
  }

  /**
   * Closes the running displays if they were started with viewer settings other than {@code
   * opening}.
   */
  void keepOnlyFor(ViewerSettings opening) {
    if (!started.isEmpty() && !opening.equals(context.opening())) {
      closeAllBut(List.of());
    }
  }

  private void closeAllBut(List<DisplayKind> kept) {
    for (DisplayKind kind : kinds) {
      Display display = kept.contains(kind) ? null : started.remove(kind);
      if (display != null) {
        display.close();
        context.displayClosed();
      }
    }
  }

  void stop() {
    started.values().forEach(Display::stop);
  }

  void close() {
    whenShown = null;
    choice.askedToOpen = false;
    toldOfPage = false;
    closeAllBut(List.of());
    // The file of a private result is deleted with the converter, which is closed now too.
    last = last != null && last.isPrivate() ? null : last;
    shown = last;
    quickPages = null;
    context.draft = null;
    if (previous != null) {
      context.loop().workers().execute(previous.scratch()::close);
      previous = null;
    }
  }

  /** Whether there is a PDF to show, which may be an old one during a watch's first build. */
  boolean showsPages() {
    return shown != null && choice.kindOf(shown) == Content.Kind.PDF;
  }

  /** Shows a page in each display that can go to one, or tells the user why none can. */
  void goToPage(String label, boolean watching) {
    act(display -> {}, watching);
    goToPageInStarted(label);
  }

  /** Shows a page once there is a result, after any action that already waits for the result. */
  void goToPageWhenShown(String label) {
    Consumer<Display> earlier = whenShown;
    whenShown(
        display -> {
          if (earlier != null) {
            earlier.accept(display);
          }
          // This action runs for each display, but all displays go to the page together.
          if (display.equals(Iterables.getLast(started.values()))) {
            goToPageInStarted(label);
          }
        });
  }

  private void goToPageInStarted(String label) {
    boolean went = false;
    for (Display display : started.values()) {
      went |= display.goToPage(label);
    }
    if (!went) {
      context.warn(
          showsPages()
              ? "an outside viewer cannot be sent to a page: set `open` to 'browser' or 'split'"
              : "this result is not shown as numbered pages");
    }
  }
}
