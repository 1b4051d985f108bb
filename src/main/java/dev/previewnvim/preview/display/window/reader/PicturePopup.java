package dev.previewnvim.preview.display.window.reader;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.Windows;
import dev.previewnvim.preview.display.window.layout.Printable;
import dev.previewnvim.preview.editor.view.Views;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.process.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * Shows one figure's picture in a floating view of pages, in which it can be zoomed. Any thread may
 * use it.
 */
final class PicturePopup {
  private final Views views;
  private final DisplayContext context;

  /** Closes the open popup and deletes its file. It is confined to the event loop. */
  private Runnable closeOpen = () -> {};

  private boolean closed;

  PicturePopup(Views views, DisplayContext context) {
    this.views = views;
    this.context = context;
  }

  /** Shows what {@code picture} returns. A jump from the popup goes to {@code source}. */
  void show(Supplier<FigureSources.Found> picture, Supplier<Optional<Place>> source) {
    context
        .loop()
        .workers()
        .execute(
            () -> {
              try {
                FigureSources.Found found = picture.get();
                FigureSources.Original original = found.original();
                if (original == null) {
                  throw new Refusal(found.error());
                }
                Scratch scratch = Scratch.in(context.cache());
                Path file =
                    scratch.write(
                        original.isSvg() ? "picture.svg" : "picture.png", original.content());
                context.loop().execute(() -> open(file, scratch, source));
              } catch (Refusal | IOException | CancellationException e) {
                context.warn(
                    "the picture cannot be shown: " + Printable.of(String.valueOf(e.getMessage())));
              }
            });
  }

  private void open(Path file, Scratch scratch, Supplier<Optional<Place>> source) {
    closeOpen.run();
    Display display = Windows.floating(views, context);
    closeOpen =
        () -> {
          display.close();
          context.loop().workers().execute(scratch::close);
        };
    if (closed) {
      closeOpen.run();
      return;
    }
    SourceMap map =
        new SourceMap() {
          @Override
          public Optional<Place> toSource(Point point) {
            return source.get();
          }
        };
    display.show(
        new Result(
            Outcome.withoutProgram(context.main(), 0, ""),
            new Content.Written(List.of(file)),
            List.of(),
            List.of(),
            Set.of(),
            map));
    display.open(true);
  }

  void close() {
    context
        .loop()
        .execute(
            () -> {
              closed = true;
              closeOpen.run();
            });
  }
}
