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
 * Shows results in an outside viewer, and decides when to act: only a completely written result is
 * opened, and a rebuild never opens a window. Each call is queued on a sequential executor, and all
 * state is confined to that executor.
 */
final class ViewerDisplay implements Display {

  private final DisplayContext context;
  private final Executor serial;
  private final ViewerControl controls;
  private final EditorRegistry registry;
  private @Nullable Result last;
  private boolean compiling;
  private boolean opened;

  /**
   * The action that the user asked for while a compiler was rewriting the result's file. The action
   * is postponed until the file is complete.
   */
  private @Nullable Consumer<Result> postponed;

  /** Creates a display that works on {@code serial}, which must run only one task at a time. */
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
          controls.prepareSearches(result);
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
            withCompleteResult(action);
          }
        });
  }

  @Override
  public void open(boolean askedByUser) {
    serial.execute(() -> withCompleteResult(result -> controls.open(result, askedByUser)));
  }

  @Override
  public void focus() {
    serial.execute(this::register);
  }

  /**
   * Does nothing. A forward search starts a program and may raise its window, so it is done only
   * when the user asks.
   */
  @Override
  public void follow(Place cursor) {}

  @Override
  public void sync(Place cursor) {
    serial.execute(() -> withCompleteResult(result -> controls.forward(result, cursor)));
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

  private void withCompleteResult(Consumer<Result> action) {
    Path file = last == null ? null : last.outputs().get(0);
    // If the last result is provisional and the build that completes it is running, postpone the
    // action: that build would empty the file just as the viewer starts to read it.
    if (last != null && file != null && isComplete(file) && !(compiling && last.provisional())) {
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

  private boolean isComplete(Path file) {
    if (!isPdf(file) || !Files.exists(file)) {
      return Files.exists(file);
    }
    // A file without a PDF header counts as complete once the compiler is done. The viewer then
    // decides whether it can show the file.
    return Disk.head(file, 4).equals("%PDF") ? Disk.isWholePdf(file) : !compiling;
  }

  private static boolean isPdf(Path file) {
    return FilePaths.extension(file).equals("pdf");
  }
}
