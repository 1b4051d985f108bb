package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.editor.view.HighlightKind;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.TimeLimit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Selects text on pictures of pages as the mouse is dragged, and yanks it when the button is
 * released. The selection runs in reading order between the letters nearest to its two ends. Runs
 * on the view's thread.
 */
final class DragSelection {
  private static final Comparator<TextSearch.Cursor> READING_ORDER =
      Comparator.comparingInt(TextSearch.Cursor::page).thenComparingInt(TextSearch.Cursor::offset);

  /** The characters of one page from {@code from} to {@code to} (exclusive). */
  private record Part(int page, PageText text, int from, int to) {}

  private final DisplayContext context;
  private final ViewBuffer buffer;
  private final Presenter presenter;

  /** The point of a page at which the drag began. It stays there if the window scrolls. */
  private @Nullable Area anchor;

  DragSelection(DisplayContext context, ViewBuffer buffer, Presenter presenter) {
    this.context = context;
    this.buffer = buffer;
    this.presenter = presenter;
  }

  void start(ViewInput.Position cell) {
    anchor = presenter.mode().pointAt(cell);
  }

  /**
   * Extends the selection. If the mouse is above or below the window, a column of pages scrolls.
   */
  void drag(ViewInput.Position cell) {
    boolean isAbove = cell.line() < 0;
    if ((isAbove || cell.line() >= presenter.window().rows())
        && !presenter.pictures.sizing().isSingle()) {
      ViewInput step = ViewInput.of(isAbove ? ViewInput.Kind.UP : ViewInput.Kind.DOWN, 0, "");
      presenter.go(mode -> mode.move(step));
    }
    var unused = selectTo(cell);
  }

  void end(ViewInput.Position cell) {
    String text =
        selectTo(cell).stream()
            .map(part -> part.text().text().substring(part.from(), part.to()).strip())
            .filter(words -> !words.isEmpty())
            .collect(Collectors.joining("\n"));
    anchor = null;
    if (text.isEmpty()) {
      context.warn("there is no text to yank here");
    } else {
      buffer.yank(text);
    }
  }

  private List<Part> selectTo(ViewInput.Position cell) {
    if (anchor == null || anchor.page() > presenter.snapshot().count()) {
      return List.of();
    }
    TextSearch.Cursor one = letterAt(anchor);
    TextSearch.Cursor other = letterAt(presenter.mode().pointAt(cell));
    boolean isForward = READING_ORDER.compare(one, other) <= 0;
    TextSearch.Cursor first = isForward ? one : other;
    TextSearch.Cursor last = isForward ? other : one;
    List<Part> parts = new ArrayList<>();
    for (int page = first.page(); page <= last.page(); page++) {
      PageText text = textOf(page);
      int from = page == first.page() ? first.offset() : 0;
      int length = text.text().length();
      int to = page == last.page() && length > 0 ? text.endOf(last.offset()) : length;
      parts.add(new Part(page, text, from, to));
    }
    presenter.highlights.set(
        HighlightKind.SELECTION,
        parts.stream()
            .flatMap(part -> part.text().areas(part.page(), part.from(), part.to()).stream())
            .toList());
    return parts;
  }

  private TextSearch.Cursor letterAt(Area point) {
    TextLines lines = new TextLines(point.page(), textOf(point.page()));
    return new TextSearch.Cursor(point.page(), lines.letterAt(point.left(), point.top()).orElse(0));
  }

  private PageText textOf(int page) {
    return presenter.snapshot().text(page, TimeLimit.uncancelled());
  }
}
