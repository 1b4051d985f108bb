package dev.previewnvim.preview.display.window.reader;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.util.concurrent.MoreExecutors;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.layout.Figure;
import dev.previewnvim.preview.display.window.layout.Line;
import dev.previewnvim.preview.display.window.layout.Resources;
import dev.previewnvim.preview.display.window.layout.Tag;
import dev.previewnvim.preview.display.window.layout.TextLayout;
import dev.previewnvim.preview.display.window.layout.TextPage;
import dev.previewnvim.preview.editor.view.ReaderBuffer;
import dev.previewnvim.preview.editor.view.ReaderGeometry;
import dev.previewnvim.preview.editor.view.ReaderInput;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Refusal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a reader's buffer in step with the latest result and with the window. Its state is confined
 * to a sequential executor, called the view's thread, which waits for Neovim. Changes that arrive
 * meanwhile are handled together in the next round. Its methods may be called from any thread.
 */
final class TextView implements Resources {
  private static final Logger LOG = LoggerFactory.getLogger(TextView.class);

  /** A place in the source that has yet to be shown, and whether the user asked to see it. */
  private record Sought(Place place, boolean asked) {}

  private final DisplayContext context;
  private final ReaderBuffer buffer;
  private final Executor thread;
  private final BufferLines lines;
  private final FigureImages figures;
  private final CodeColours colours;
  private final SlotPainter painter;
  private final Navigation navigation;

  /** The inputs that need a page, and came before the first one. */
  private final List<ReaderInput> queuedInput = new ArrayList<>();

  private @Nullable Result unread;
  private @Nullable ReaderContent content;
  private @Nullable ReaderGeometry geometry;
  private @Nullable ReaderGeometry laidOutFor;
  private @Nullable TextLayout layout;
  private @Nullable TextPage page;
  private List<ReaderBuffer.Scroll> scrolls = List.of();
  private @Nullable Sought sought;

  /**
   * The cursor's last place. It is looked for once more in the next result, since the cursor may be
   * in text that was typed after the current result was made.
   */
  private @Nullable Place soughtAgain;

  private boolean needsLayout;
  private boolean scrolled;
  private boolean roundIsQueued;
  private boolean closed;

  TextView(DisplayContext context, ReaderBuffer buffer, PicturePopup popup) {
    this.context = context;
    this.buffer = buffer;
    thread = MoreExecutors.newSequentialExecutor(context.loop().workers());
    lines = new BufferLines(buffer);
    figures = new FigureImages(context, this::change);
    colours = new CodeColours(context, buffer, this::change);
    painter = new SlotPainter(figures);
    navigation = new Navigation(context, buffer, figures, popup);
  }

  @Override
  public Extent extentOf(Figure figure) {
    return figures.extentOf(figure);
  }

  @Override
  public List<Line.Run> coloursOf(Tag.Code code) {
    return colours.of(code);
  }

  void show(Result result) {
    change(() -> unread = result);
  }

  /** Scrolls to the text of {@code place}, and also highlights it if the user {@code asked}. */
  void reveal(Place place, boolean asked) {
    queue(
        () -> {
          if (asked || sought == null || !sought.asked) {
            sought = new Sought(place, asked);
          }
          soughtAgain = place;
        });
  }

  void receive(ReaderInput input) {
    queue(
        () -> {
          switch (input.kind()) {
            case RESIZE -> resize(input.geometry());
            case SCROLLED -> scrolled = true;
            case ERASED -> painter.resend(false);
            case REDRAW -> {
              lines.forget();
              figures.retry();
              painter.resend(true);
              layout = null;
              needsLayout = true;
            }
            default -> queuedInput.add(input);
          }
        });
  }

  private void resize(@Nullable ReaderGeometry next) {
    geometry = next;
    needsLayout = true;
    scrolled = true;
    if (next == null) {
      painter.release();
      return;
    }
    ReaderGeometry before = laidOutFor;
    if (before == null
        || before.dark() != next.dark()
        || !before.widthOptions().equals(next.widthOptions())) {
      layout = null;
    }
    laidOutFor = next;
    figures.resize(next);
  }

  /**
   * Runs a step that changes what the layout depends on, such as the result or a picture. The step
   * runs on the view's thread, and the document is then laid out again.
   */
  private void change(Runnable step) {
    queue(
        () -> {
          step.run();
          needsLayout = true;
        });
  }

  private void queue(Runnable step) {
    thread.execute(
        () -> {
          if (!closed) {
            step.run();
            queueRound();
          }
        });
  }

  private void queueRound() {
    if (!roundIsQueued) {
      roundIsQueued = true;
      thread.execute(this::round);
    }
  }

  private void round() {
    roundIsQueued = false;
    try {
      if (!closed) {
        read();
        if (content != null && geometry != null) {
          update(content, geometry);
        }
      }
    } catch (Refusal e) {
      if (page == null) {
        buffer.message(String.valueOf(e.getMessage()));
      } else {
        context.warn(String.valueOf(e.getMessage()));
      }
    } catch (CompletionException e) {
      LOG.warn("Neovim did not take an update", e);
      lines.forget();
    } catch (RuntimeException e) {
      LOG.error("the reader was not updated", e);
      context.warn("the split is out of date, because of a fault in the plugin: " + e);
    }
  }

  private void read() {
    Result result = unread;
    unread = null;
    if (result != null) {
      content = ReaderContent.of(result, context);
      if (sought == null && soughtAgain != null) {
        sought = new Sought(soughtAgain, false);
      }
      soughtAgain = null;
    }
  }

  private void update(ReaderContent shown, ReaderGeometry window) {
    if (layout == null) {
      layout = new TextLayout(buffer::widths, window.dark());
    }
    TextPage earlier = page;
    TextPage now = needsLayout || earlier == null ? layOut(layout, shown, window) : earlier;
    page = now;
    needsLayout = false;
    if (scrolled) {
      scrolls = buffer.scrolls();
      scrolled = false;
    }
    // A link's target matters more than the cursor, which is merely where the source was left.
    if (queuedInput.stream().anyMatch(input -> input.kind() == ReaderInput.Kind.ANCHOR)) {
      sought = null;
      soughtAgain = null;
    }
    ReaderBuffer.Reveal reveal =
        sought == null ? null : navigation.locate(sought.place, sought.asked, shown, now);
    sought = null;
    BufferLines.Plan plan = lines.plan(earlier, now, scrolls, reveal, window.rows());
    List<Integer> near =
        nearRows(now, plan.scrolls().isEmpty() ? scrolls : plan.scrolls(), window.rows());
    ReaderBuffer.PictureUpdate pictures =
        painter.paint(now, near, plan.hunks(), layout.widths(), window);
    if (!plan.hunks().isEmpty() || pictures != null || reveal != null) {
      List<ReaderBuffer.Scroll> before = scrolls;
      scrolls =
          buffer.update(new ReaderBuffer.Update(plan.hunks(), plan.scrolls(), pictures, reveal));
      if (!lines.isComplete() || !scrolls.equals(before)) {
        queueRound();
      }
    }
    Set<Tag> wanted = new LinkedHashSet<>();
    near.forEach(
        row ->
            now.lines().get(row).runs().stream()
                .map(Line.Run::tag)
                .filter(tag -> tag instanceof Figure || tag instanceof Tag.Code)
                .forEach(wanted::add));
    figures.load(ofType(wanted, Figure.class), shown, layout.macros());
    colours.load(ofType(wanted, Tag.Code.class));
    queuedInput.forEach(input -> navigation.handle(input, shown, now));
    queuedInput.clear();
  }

  private TextPage layOut(TextLayout engine, ReaderContent shown, ReaderGeometry window) {
    TextPage next = engine.layOut(shown.blocks(), window.columns(), this);
    boolean keptPictures = figures.update(ofType(next.resources(), Figure.class));
    boolean keptColours = colours.update(ofType(next.resources(), Tag.Code.class));
    return keptPictures || keptColours
        ? engine.layOut(shown.blocks(), window.columns(), this)
        : next;
  }

  private static <T> List<T> ofType(Collection<Tag> tags, Class<T> type) {
    return ImmutableList.copyOf(Iterables.filter(tags, type));
  }

  /** Returns the visible rows, followed by one screenful below them and one above. */
  private static List<Integer> nearRows(
      TextPage page, List<ReaderBuffer.Scroll> scrolls, int height) {
    return IntStream.of(0, 1, -1)
        .flatMap(step -> scrolls.stream().mapToInt(scroll -> scroll.top() + step * height))
        .flatMap(
            top -> IntStream.range(Math.max(0, top), Math.min(page.lines().size(), top + height)))
        .distinct()
        .boxed()
        .toList();
  }

  void close() {
    thread.execute(
        () -> {
          closed = true;
          painter.release();
          figures.close();
          colours.close();
          navigation.close();
        });
  }
}
