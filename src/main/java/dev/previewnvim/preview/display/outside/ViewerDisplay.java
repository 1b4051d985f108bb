package dev.previewnvim.preview.display.outside;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Shows results outside our page, and decides when: only a whole result is opened, and a rebuild
 * never opens anything. Each call is queued for a worker, and all state is confined to that queue.
 */
final class ViewerDisplay implements Display {

  private final DisplayContext context;
  private final Executor serial;
  private final ViewerControl controls;
  private final EditorRegistry registry;
  private @Nullable Result last;
  private boolean compiling;
  private boolean opened;

  /** What the user asked for while a compiler was rewriting the result. */
  private @Nullable Consumer<Result> postponed;

  /** The executor must run one task at a time. */
  ViewerDisplay(DisplayContext context, Executor serial) {
    this.context = context;
    this.serial = serial;
    this.controls = new ViewerControl(context, serial);
    this.registry = new EditorRegistry(context);
  }

  @Override
  public void show(Result result) {
    serial.execute(
        () -> {
          if (last != null) {
            controls.refresh(result, opened);
          }
          last = result;
          controls.expectSearches(result);
          register();
        });
  }

  @Override
  public void status(boolean compiling, boolean failed, List<Problem> problems) {
    serial.execute(
        () -> {
          this.compiling = compiling;
          Consumer<Result> action = postponed;
          if (action != null) {
            postponed = null;
            withWholeResult(action);
          }
        });
  }

  @Override
  public void open(boolean askedByUser) {
    serial.execute(() -> withWholeResult(result -> controls.open(result, askedByUser)));
  }

  @Override
  public void focus() {
    serial.execute(this::register);
  }

  /** A forward search starts a program and may raise its window, so it is done only on request. */
  @Override
  public void follow(Place cursor) {}

  @Override
  public void sync(Place cursor) {
    serial.execute(() -> withWholeResult(result -> controls.forward(result, cursor)));
  }

  @Override
  public void close() {
    serial.execute(
        () -> {
          controls.close();
          registry.remove();
        });
  }

  private void register() {
    if (last != null && isPdf(last.outputs().get(0))) {
      registry.write(last.inputs());
    }
  }

  private void withWholeResult(Consumer<Result> action) {
    Path file = last == null ? null : last.outputs().get(0);
    // The build that completes a provisional result would empty the file under a starting viewer.
    if (last != null && file != null && isWhole(file) && !(compiling && last.provisional())) {
      opened = true;
      action.accept(last);
    } else if (compiling) {
      postponed = action;
    } else if (file == null) {
      context.warn("there is no result yet: run :Preview compile");
    } else {
      context.warn(FilePaths.name(file) + " is missing or incomplete: run :Preview compile");
    }
  }

  private boolean isWhole(Path file) {
    if (!isPdf(file) || !Files.exists(file)) {
      return Files.exists(file);
    }
    // What does not even start as a PDF is for the viewer to judge, once the compiler is done.
    return Disk.head(file, 4).equals("%PDF") ? Disk.isWholePdf(file) : !compiling;
  }

  private static boolean isPdf(Path file) {
    return FilePaths.extension(file).equals("pdf");
  }
}
