package dev.previewnvim.preview.display.window;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.editor.view.HighlightKind;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One window's worth of pages, and the handling of the user's input in it. A view has one pane, and
 * a second while the target of a link is shown in a float. Runs on the view's thread.
 */
final class Pane {
  /** What a pane leaves to its owner. */
  interface Owner extends Links.Floats {
    /**
     * Is called once, when there first are pages and a window, to set the size and the position.
     */
    void opened();

    /** Is called after each paint that leaves no visible page to be drawn. */
    void painted();

    /** Moves Neovim's cursor to the source of a point on a page. */
    void jumpToSource(Area point);
  }

  /** The input that does not come from a key or a click of the user's. */
  private static final Set<ViewInput.Kind> REPORTS =
      EnumSet.of(ViewInput.Kind.MOVED, ViewInput.Kind.ERASED);

  final Presenter presenter;
  final ViewMemory memory;
  final PageNavigation navigation;

  private final DisplayContext context;
  private final Owner owner;
  private final Searches searches;
  private final Links links;
  private final DragSelection selection;

  /** The input that arrived before there were pages to show. */
  private final List<ViewInput> queuedInput = new ArrayList<>();

  /** The point of a plain click, until the next key. Enter jumps to the source from there. */
  private @Nullable Area clicked;

  private boolean hasOpened;

  Pane(DisplayContext context, Executor thread, ViewBuffer buffer, Owner owner) {
    this.context = context;
    this.owner = owner;
    presenter = new Presenter(context, thread, buffer, owner::painted);
    memory = new ViewMemory(context, thread, presenter);
    navigation = new PageNavigation(context, buffer, presenter, memory);
    searches = new Searches(context, thread, presenter, navigation);
    links = new Links(context, buffer, presenter, navigation, owner);
    selection = new DragSelection(context, buffer, presenter);
  }

  /** Shows new pages. The old ones are no longer used afterwards. */
  void show(Snapshot snapshot) {
    presenter.show(snapshot);
    searches.stop();
    runQueued();
  }

  void receive(ViewInput input) {
    if (input.kind() == ViewInput.Kind.RESIZE) {
      presenter.resize(input.geometry());
    } else {
      queuedInput.add(input);
    }
    runQueued();
  }

  private void runQueued() {
    if (!presenter.isReady()) {
      return;
    }
    if (!hasOpened) {
      hasOpened = true;
      owner.opened();
    }
    List<ViewInput> inputs = List.copyOf(queuedInput);
    queuedInput.clear();
    for (ViewInput input : inputs) {
      try {
        handle(input);
      } catch (Refusal e) {
        context.warn(FilePaths.name(context.main()) + ": " + e.getMessage());
      }
    }
  }

  private void handle(ViewInput input) {
    ViewInput.Position at = input.at();
    Area lastClick = clicked;
    if (!REPORTS.contains(input.kind())) {
      clicked = null;
      presenter.highlights.set(HighlightKind.TARGET, List.of());
    }
    if (input.kind() == ViewInput.Kind.FIRST || input.kind() == ViewInput.Kind.LAST) {
      navigation.leave();
    }
    presenter.go(mode -> mode.move(input));
    int times = Moves.times(input);
    switch (input.kind()) {
      case SEARCH -> {
        searches.setQuery(input.words());
        searches.step(true, times);
      }
      case SEARCH_NEXT -> searches.step(true, times);
      case SEARCH_PREVIOUS -> searches.step(false, times);
      case CLEAR -> searches.stop();
      case OUTLINE -> navigation.showOutline();
      case CHOOSE_BOOKMARK -> navigation.chooseBookmark(input.count());
      case BACK -> navigation.walk(false, times);
      case FORWARD -> navigation.walk(true, times);
      case LEAVING -> navigation.leave();
      case SET_MARK -> navigation.setMark(input.words());
      case GO_TO_MARK -> navigation.goToMark(input.words());
      case GO_TO_PAGE -> navigation.goToPage(input.words());
      case ARRIVE -> navigation.arrive(input.words(), input.count());
      case RESUME -> resume(input);
      case LINKS -> links.label(false);
      case FOLLOW -> openLink(at, false);
      case PEEK -> openLink(at, true);
      case CHOOSE_LINK -> links.choose(input.words());
      case CLICK -> click(requireNonNull(at));
      case RIGHT_CLICK -> links.openAt(requireNonNull(at), true);
      case DRAG_START -> selection.start(requireNonNull(at));
      case DRAG -> selection.drag(requireNonNull(at));
      case DRAG_END -> selection.end(requireNonNull(at));
      case JUMP -> owner.jumpToSource(sourcePoint(at, lastClick));
      case ERASED -> presenter.erased(false);
      case REDRAW -> {
        searches.stop();
        presenter.erased(true);
      }
      default -> {}
    }
  }

  /**
   * Returns to the position that the front reports after a restart of the host. The old host may
   * have ended before it saved that position.
   */
  private void resume(ViewInput input) {
    if (input.at() != null) {
      Destination place = presenter.mode().place();
      presenter.go(mode -> mode.restore(place));
    } else if (input.count() != presenter.mode().page()) {
      presenter.go(mode -> mode.restore(Destination.topOf(input.count())));
    }
  }

  /** Opens the link at the cursor. If there is none, the links in sight are labelled instead. */
  private void openLink(ViewInput.@Nullable Position cursor, boolean peeks) {
    if (cursor == null || !links.openAt(cursor, peeks)) {
      links.label(peeks);
    }
  }

  private void click(ViewInput.Position at) {
    presenter.highlights.set(HighlightKind.SELECTION, List.of());
    clicked = links.openAt(at, false) ? null : presenter.mode().pointAt(at);
  }

  /**
   * Returns the point whose source is wanted: that of the mouse or the cursor, or else that of the
   * last click, or else a highlight in sight, or else the middle of the window.
   */
  private Area sourcePoint(ViewInput.@Nullable Position at, @Nullable Area lastClick) {
    Mode mode = presenter.mode();
    return at != null
        ? mode.pointAt(at)
        : Stream.concat(
                Stream.ofNullable(lastClick),
                presenter.highlights.areasOf(HighlightKind.CURRENT).stream())
            .filter(mode::shows)
            .findFirst()
            .orElse(mode.pointAt(null));
  }

  void close() {
    memory.close();
    searches.stop();
    presenter.close();
  }
}
