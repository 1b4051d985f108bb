package dev.previewnvim.preview.display.window.reader;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.TablessCheck;
import dev.previewnvim.preview.display.window.layout.Printable;
import dev.previewnvim.preview.editor.view.ReaderBuffer;
import dev.previewnvim.preview.editor.view.ReaderInput;
import dev.previewnvim.preview.editor.view.Views;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows one document as text in a Neovim window. Runs on the event loop. */
final class ReaderDisplay implements Display {
  private static final Duration FIRST_CHECK = Duration.ofSeconds(1);

  /** The state of an open view, which is dropped when the user closes the view. */
  private record Opened(ReaderBuffer buffer, TextView view) {}

  private final Views views;
  private final DisplayContext context;
  private final TablessCheck widgetCheck;
  private @Nullable Opened opened;
  private @Nullable Result last;
  private @Nullable Place cursor;
  private boolean compiling;
  private boolean failed;
  private List<Problem> problems = List.of();
  private List<Problem> widgetProblems = List.of();
  private String note = "";

  ReaderDisplay(Views views, DisplayContext context) {
    this.views = views;
    this.context = context;
    this.widgetCheck = new TablessCheck(context, FIRST_CHECK, () -> false, this::setWidgetProblems);
  }

  @Override
  public void show(Result result) {
    last = result;
    if (opened != null) {
      opened.view.show(result);
    }
    // A split that replaces the browser has the page served beside it, and the page's display
    // already checks the formulas and diagrams.
    if (result.content() instanceof Content.Blocks blocks && !context.opening().replacesBrowser()) {
      setWidgetProblems(List.of());
      widgetCheck.check(blocks.blocks(), result.sourceMap());
    }
  }

  private void setWidgetProblems(List<Problem> found) {
    if (!found.equals(widgetProblems)) {
      widgetProblems = found;
      context.setProblems(found);
      showStatus();
    }
  }

  @Override
  public void status(boolean compiling, boolean failed, List<Problem> problems) {
    this.compiling = compiling;
    this.failed = failed;
    this.problems = problems;
    showStatus();
  }

  /** Shows the build's progress or problems above the text, or an error while there is no text. */
  private void showStatus() {
    List<Problem> all = Stream.concat(problems.stream(), widgetProblems.stream()).toList();
    Problem error =
        all.stream()
            .filter(Problem::isError)
            .min(Comparator.comparingInt(Problem::line))
            .orElse(null);
    String summary = error == null ? "" : describe(error);
    String count = all.isEmpty() ? "" : all.size() == 1 ? "1 warning" : all.size() + " warnings";
    String next = compiling ? "compiling" : error == null ? count : summary;
    if (opened != null && !next.equals(note)) {
      note = next;
      opened.buffer.note(Printable.of(next), error != null && !compiling);
      if (last == null && failed && !compiling) {
        opened.buffer.message(Printable.of(summary));
      }
    }
  }

  private String describe(Problem error) {
    if (!error.hasPlace()) {
      return error.message();
    }
    return error.file().equals(context.main())
        ? "line " + (error.line() + 1) + ": " + error.message()
        : error.summary();
  }

  @Override
  public void open(boolean askedByUser) {
    if (opened == null) {
      ReaderBuffer buffer = views.createReader(this::receive);
      TextView view = new TextView(context, buffer, new PicturePopup(views, context));
      opened = new Opened(buffer, view);
      note = "";
      Optional.ofNullable(last).ifPresent(view::show);
      Optional.ofNullable(cursor).ifPresent(place -> view.reveal(place, false));
    }
    opened.buffer.open(context.bufnr(), context.main(), false);
    if (askedByUser) {
      opened.buffer.unhide(true);
    }
    showStatus();
  }

  private void receive(ReaderInput input) {
    if (input.kind() == ReaderInput.Kind.CLOSED) {
      closeView();
    } else if (opened != null) {
      opened.view.receive(input);
    }
  }

  @Override
  public void focus() {
    if (opened != null && context.options().follow()) {
      opened.buffer.unhide(false);
    }
  }

  /**
   * Scrolls to the cursor only if its line has changed. Returning from the view to the same source
   * line therefore leaves the text where the user scrolled it.
   */
  @Override
  public void follow(Place place) {
    boolean moved =
        cursor == null || cursor.line() != place.line() || !cursor.file().equals(place.file());
    cursor = place;
    if (moved && opened != null) {
      opened.view.reveal(place, false);
    }
  }

  @Override
  public void sync(Place place) {
    open(true);
    requireNonNull(opened).view.reveal(place, true);
  }

  private void closeView() {
    if (opened != null) {
      opened.view.close();
      opened.buffer.close();
      opened = null;
    }
  }

  @Override
  public void close() {
    widgetCheck.cancel();
    closeView();
  }
}
