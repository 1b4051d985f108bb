package dev.previewnvim.preview.web;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.render.Buffer;
import dev.previewnvim.preview.render.Draft;
import dev.previewnvim.preview.text.Sources;
import dev.previewnvim.support.RecordingStage;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** A document on the page, with the test in the place of the editor. */
final class Served implements AutoCloseable {
  final Buffer buffer;
  final RecordingStage stage;
  final Display display;
  private final Pages pages;

  Served(Path root, String name) {
    this(new Pages(null), root, name);
  }

  Served(Pages pages, Path root, String name) {
    this.pages = pages;
    this.buffer = new Buffer(root, name);
    this.stage = new RecordingStage(buffer.file);
    this.display = pages.display(stage);
  }

  /** Shows the text as a built-in renderer's watch does. */
  @CanIgnoreReturnValue
  Served type(String text) {
    Draft draft = buffer.render(text);
    stage.onLoop(
        () -> {
          if (!draft.failed()) {
            display.show(new Result.Rendered(draft));
          }
          display.status(false, draft.failed(), draft.problems());
        });
    return this;
  }

  /** Writes a result, and shows it as a compiler's watch does. */
  @CanIgnoreReturnValue
  Path compile(String name, String content) {
    Path file = buffer.write(name, content);
    stage.onLoop(
        () -> {
          display.show(new Result.Compiled(List.of(file), Set.of(buffer.file), Sources.onDisk()));
          display.status(false, false, List.of());
        });
    return file;
  }

  void moveTo(int line) {
    stage.onLoop(() -> display.follow(new Place(buffer.file, line, 0)));
  }

  String url() {
    return stage.url.orTimeout(30, TimeUnit.SECONDS).join();
  }

  @Override
  public void close() {
    pages.close();
    stage.close();
  }
}
