package dev.previewnvim.preview.display.window.reader;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Maps;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.layout.Figure;
import dev.previewnvim.preview.display.window.layout.Resources;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.ReaderGeometry;
import dev.previewnvim.preview.system.process.Runner;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The pictures of a document's figures, which are loaded in the background. Runs on the view's
 * thread.
 */
final class FigureImages {
  private static final String ENTER = "Enter shows it";
  private static final String ON_WEB = "on the web: CTRL-] loads it";

  /** How many formulas and diagrams the browser draws at once, and how many others are loaded. */
  private static final int WIDGET_BATCH = 24;

  private static final int PICTURE_BATCH = 4;

  /** Beyond this many bytes, the pictures that are far from the visible lines are dropped. */
  private static final long MAX_BYTES = 100L << 20;

  private final DisplayContext context;
  private final Executor change;
  private final Runner runner;
  private final FigureBatches batches;
  private final Map<Figure, FigureState> states = new HashMap<>();

  /** The two ways in which pictures are loaded. Each handles one batch at a time. */
  private enum Loader {
    READING,
    BROWSER
  }

  private final Set<Loader> busy = EnumSet.noneOf(Loader.class);

  /**
   * What each figure that is being loaded has been edited into. During steady typing every picture
   * is out of date when it is ready, and is still better than the one before it.
   */
  private final Map<Figure, Figure> successors = new HashMap<>();

  private List<Figure> figures = List.of();
  private List<String> macros = List.of();
  private @Nullable ReaderGeometry window;

  /** Counts the changes that make the pictures which are being loaded useless. */
  private int generation;

  private boolean loadsFromWeb;

  /** Creates the pictures. {@code change} runs a step on the view's thread, and then lays out. */
  FigureImages(DisplayContext context, Executor change) {
    this.context = context;
    this.change = change;
    this.runner = new Runner(context.processes());
    this.batches = new FigureBatches(context, runner);
  }

  private FigureState stateOf(Figure figure) {
    return states.getOrDefault(figure, FigureState.UNKNOWN);
  }

  @Nullable FittedImage imageOf(Figure figure) {
    return stateOf(figure).image();
  }

  /** Whether the terminal can show a figure's picture, though only in a window of its own. */
  boolean needsPopup(Figure figure) {
    return window != null
        && !window.showsPictures()
        && window.graphics() != Geometry.Graphics.TEXT
        && !figure.source().isEmpty();
  }

  /** Whether a figure waits for the user to allow loading pictures from the web. */
  boolean isWithheld(Figure figure) {
    return !loadsFromWeb
        && window != null
        && window.showsPictures()
        && FigureSources.isOnWeb(figure);
  }

  Resources.Extent extentOf(Figure figure) {
    if (window == null || !window.showsPictures()) {
      return needsPopup(figure) ? new Resources.Extent(0, 0, ENTER, false) : Resources.Extent.NONE;
    } else if (isWithheld(figure)) {
      return new Resources.Extent(0, 0, ON_WEB, false);
    }
    FigureState state = stateOf(figure);
    FittedImage image = state.image();
    return new Resources.Extent(
        image == null ? 0 : image.columns,
        image == null ? 0 : image.rows,
        state.error(),
        !state.error().isEmpty());
  }

  void loadFromWeb() {
    change.execute(() -> loadsFromWeb = true);
  }

  void resize(ReaderGeometry next) {
    ReaderGeometry before = window;
    window = next;
    if (before == null) {
      return;
    } else if (before.dark() != next.dark()
        || before.foreground() != next.foreground()
        || before.cellHeight() != next.cellHeight()) {
      retry();
    } else if (before.rows() != next.rows() || before.columns() != next.columns()) {
      generation++;
      states.replaceAll(
          (figure, old) ->
              new FigureState(old.image(), old.drawn(), old.error(), !old.error().isEmpty()));
    }
  }

  /** Has every picture loaded again. Each stays on the screen until its new one is ready. */
  void retry() {
    generation++;
    states.replaceAll((figure, old) -> new FigureState(old.image(), null, old.error(), false));
  }

  /**
   * Records the figures that the document now has. An edited figure gets its predecessor's picture
   * until its own is ready. Returns whether that happened, in which case the layout is out of date.
   */
  boolean update(List<Figure> now) {
    if (now.equals(figures)) {
      return false;
    }
    Map<Figure, FigureState> kept = new HashMap<>();
    Edited.pairs(
        figures,
        now,
        (old, edited) -> {
          FigureState state = stateOf(old);
          successors.replaceAll((loading, latest) -> latest.equals(old) ? edited : latest);
          // A diagram that could not be drawn has an empty source, so it equals every other such
          // diagram. It must still get the picture of the one that was just edited.
          if ((!states.containsKey(edited) || edited.source().isEmpty())
              && state.image() != null
              && old.kind() == edited.kind()) {
            kept.put(edited, new FigureState(state.image(), null, state.error(), false));
          }
        });
    figures = now;
    states.keySet().retainAll(new HashSet<>(now));
    states.putAll(kept);
    return !kept.isEmpty();
  }

  /**
   * Starts to load the first of {@code wanted} that are not up to date, unless loading is under
   * way.
   */
  void load(List<Figure> wanted, ReaderContent content, List<String> definitions) {
    if (!definitions.equals(macros)) {
      macros = definitions;
      retry();
    }
    ReaderGeometry look = window;
    if (look == null || !look.showsPictures()) {
      return;
    }
    for (Loader loader : Loader.values()) {
      boolean inBrowser = loader == Loader.BROWSER;
      Predicate<Figure> isDue =
          figure ->
              !stateOf(figure).isCurrent()
                  && !isWithheld(figure)
                  && needsBrowser(figure) == inBrowser;
      List<Figure> due = wanted.stream().filter(isDue).toList();
      if (!due.isEmpty() && busy.add(loader)) {
        // The browser is slow to start, so it also draws the figures that follow.
        Stream<Figure> following =
            figures.stream().dropWhile(figure -> !figure.equals(due.get(0))).filter(isDue);
        start(
            Stream.concat(due.stream(), inBrowser ? following : Stream.empty())
                .distinct()
                .limit(inBrowser ? WIDGET_BATCH : PICTURE_BATCH)
                .toList(),
            loader,
            wanted,
            content,
            look);
      }
    }
  }

  private boolean needsBrowser(Figure figure) {
    return figure.kind() == Figure.Kind.WIDGET && stateOf(figure).drawn() == null;
  }

  private void start(
      List<Figure> batch,
      Loader loader,
      List<Figure> wanted,
      ReaderContent content,
      ReaderGeometry look) {
    int started = generation;
    Map<Figure, FigureState> before = Maps.toMap(batch, this::stateOf);
    List<String> definitions = macros;
    batch.forEach(figure -> successors.put(figure, figure));
    context
        .loop()
        .workers()
        .execute(
            () -> {
              Map<Figure, FigureState> loaded =
                  new HashMap<>(Maps.toMap(batch, figure -> new FigureState(null, null, "", true)));
              try {
                loaded.putAll(
                    loader == Loader.BROWSER
                        ? batches.draw(before, definitions, look)
                        : batches.read(before, content, look));
              } finally {
                change.execute(() -> finish(loader, loaded, started == generation, wanted));
              }
            });
  }

  private void finish(
      Loader loader, Map<Figure, FigureState> loaded, boolean isUseful, List<Figure> wanted) {
    busy.remove(loader);
    loaded.forEach(
        (figure, state) -> {
          Figure now = requireNonNullElse(successors.remove(figure), figure);
          if (isUseful && now.equals(figure)) {
            states.put(figure, state);
          } else if (isUseful && state.image() != null && !stateOf(now).isCurrent()) {
            states.put(now, new FigureState(state.image(), null, state.error(), false));
          }
        });
    long bytes = 0;
    for (FigureState state : states.values()) {
      bytes +=
          (state.image() == null ? 0L : state.image().png.length)
              + (state.drawn() == null ? 0 : state.drawn().content().length);
    }
    if (bytes > MAX_BYTES) {
      states.keySet().retainAll(new HashSet<>(wanted));
    }
  }

  /**
   * Returns work that gets a figure's picture for a window of its own. That window has a white
   * ground, so a formula is drawn in black.
   */
  Supplier<FigureSources.Found> original(Figure figure, ReaderContent content) {
    ReaderGeometry onPaper =
        new ReaderGeometry(0, Geometry.Graphics.TEXT, false, 0, 0, 0, 0, 0, false, 0, "");
    List<String> definitions = macros;
    return () ->
        figure.kind() == Figure.Kind.WIDGET
            ? FigureSources.draw(List.of(figure), definitions, onPaper, context, runner).get(0)
            : FigureSources.read(figure, content);
  }

  void close() {
    runner.cancel();
  }
}
