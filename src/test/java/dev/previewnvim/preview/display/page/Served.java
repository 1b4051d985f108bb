package dev.previewnvim.preview.display.page;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.support.Jobs;
import dev.previewnvim.support.RecordingContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** A document on the page, with the test in the place of the editor. */
final class Served implements AutoCloseable {
  final RenderedFile buffer;
  final RecordingContext context;
  final Display display;
  private final Pages pages;

  Served(Path root, String name) {
    this(new Pages(null, RecordingContext.LOOP), root, name);
  }

  Served(Pages pages, Path root, String name) {
    this.pages = pages;
    this.buffer = new RenderedFile(root, name);
    this.context = new RecordingContext(buffer.file);
    this.display = pages.start(context);
  }

  /** Shows the text as a built-in renderer's watch does. */
  @CanIgnoreReturnValue
  Served type(String text) {
    Result result = buffer.render(text);
    context.onLoop(
        () -> {
          if (result.content() != null) {
            display.show(result);
          }
          display.status(false, result.content() == null, result.problems());
        });
    return this;
  }

  /** Writes a result, and shows it as a compiler's watch does. */
  @CanIgnoreReturnValue
  Path compile(String name, String content) {
    Path file = buffer.write(name, content);
    context.onLoop(
        () -> {
          display.show(Jobs.compiled(buffer.file, file, Set.of(buffer.file), Sources.onDisk()));
          display.status(false, false, List.of());
        });
    return file;
  }

  void moveTo(int line) {
    context.onLoop(() -> display.follow(new Place(buffer.file, line, 0)));
  }

  String url() {
    return context.url.orTimeout(30, TimeUnit.SECONDS).join();
  }

  @Override
  public void close() {
    pages.shutDown();
    context.close();
  }
}
