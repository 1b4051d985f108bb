package dev.previewnvim.preview.display.window.reader;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.layout.Figure;
import dev.previewnvim.preview.editor.view.ReaderGeometry;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.LoggerFactory;

/**
 * Loads batches of figures. Each method takes the figures with their states so far, blocks, and
 * returns their new states.
 */
final class FigureBatches {
  private final DisplayContext context;
  private final Runner runner;
  private final AtomicBoolean toldOfBrowser = new AtomicBoolean();

  FigureBatches(DisplayContext context, Runner runner) {
    this.context = context;
    this.runner = runner;
  }

  /** Reads pictures, or fits again those that were kept. */
  Map<Figure, FigureState> read(
      Map<Figure, FigureState> batch, ReaderContent content, ReaderGeometry look) {
    Map<Figure, FigureState> loaded = new HashMap<>();
    batch.forEach(
        (figure, before) -> {
          FigureSources.Found found =
              before.drawn() == null
                  ? FigureSources.read(figure, content)
                  : new FigureSources.Found(before.drawn(), "");
          loaded.put(figure, fitted(figure, found, before, look));
        });
    return loaded;
  }

  /**
   * Has the headless browser draw formulas and diagrams. If there is no browser, the map is empty,
   * and the user is warned the first time.
   */
  Map<Figure, FigureState> draw(
      Map<Figure, FigureState> batch, List<String> macros, ReaderGeometry look) {
    Map<Figure, FigureState> loaded = new HashMap<>();
    try {
      Iterator<FigureSources.Found> drawn =
          FigureSources.draw(List.copyOf(batch.keySet()), macros, look, context, runner).iterator();
      batch.forEach(
          (figure, before) -> loaded.put(figure, fitted(figure, drawn.next(), before, look)));
    } catch (Refusal e) {
      if (!toldOfBrowser.getAndSet(true)) {
        context.warn("formulas and some diagrams are shown as text: " + e.getMessage());
      }
    } catch (CancellationException e) {
      LoggerFactory.getLogger(FigureBatches.class).trace("the view was closed", e);
    }
    return loaded;
  }

  private static FigureState fitted(
      Figure figure, FigureSources.Found found, FigureState before, ReaderGeometry look) {
    FigureSources.Original original = found.original();
    if (original == null) {
      // A broken formula or diagram keeps its last good picture.
      boolean isBroken =
          figure.kind() != Figure.Kind.PICTURE
              && (figure.source().isEmpty() || !found.error().isEmpty());
      return new FigureState(isBroken ? before.image() : null, null, found.error(), true);
    }
    try {
      boolean isCostly = figure.kind() == Figure.Kind.WIDGET || FigureSources.isOnWeb(figure);
      return new FigureState(
          new FittedImage(figure, original, look), isCostly ? original : null, "", true);
    } catch (Refusal e) {
      return new FigureState(null, null, String.valueOf(e.getMessage()), true);
    } catch (IOException | RuntimeException e) {
      return new FigureState(null, null, "the picture is damaged", true);
    } catch (OutOfMemoryError e) {
      return new FigureState(null, null, "the picture needs more memory than there is", true);
    }
  }
}
