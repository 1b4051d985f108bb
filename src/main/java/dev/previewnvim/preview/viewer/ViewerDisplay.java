package dev.previewnvim.preview.viewer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.ByteSource;
import com.google.common.io.MoreFiles;
import com.google.common.util.concurrent.MoreExecutors;
import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.display.Stage;
import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.text.FilePaths;
import java.io.IOException;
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
public final class ViewerDisplay implements Display {
  /** A PDF's end marker lies within this many bytes of its end. */
  private static final int TRAILER = 1024;

  private final Stage stage;
  private final Executor serial;
  private final Controls controls;
  private final Registry registry;
  private @Nullable Result last;
  private boolean compiling;
  private boolean opened;

  /** What the user asked for while a compiler was rewriting the result. */
  private @Nullable Consumer<Result> postponed;

  public ViewerDisplay(Stage stage) {
    this(stage, MoreExecutors.newSequentialExecutor(stage.workers()));
  }

  /** The executor must run one task at a time. */
  ViewerDisplay(Stage stage, Executor serial) {
    this.stage = stage;
    this.serial = serial;
    this.controls = new Controls(stage, serial);
    this.registry = new Registry(stage);
  }

  @Override
  public void show(Result result) {
    serial.execute(
        () -> {
          if (last != null && result instanceof Result.Compiled) {
            controls.refresh(result, opened);
          }
          last = result;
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
    if (last instanceof Result.Compiled compiled && isPdf(compiled.file())) {
      registry.write(compiled.inputs());
    }
  }

  private void withWholeResult(Consumer<Result> action) {
    Path file = last instanceof Result.Compiled compiled ? compiled.file() : null;
    if (last != null && (file == null || isWhole(file))) {
      opened = true;
      action.accept(last);
    } else if (compiling) {
      postponed = action;
    } else if (file == null) {
      stage.warn("there is no result yet: run :Preview compile");
    } else {
      stage.warn(FilePaths.name(file) + " is missing or incomplete: run :Preview compile");
    }
  }

  private boolean isWhole(Path file) {
    if (!isPdf(file)) {
      return Files.exists(file);
    }
    try {
      ByteSource bytes = MoreFiles.asByteSource(file);
      long size = bytes.size();
      String head = bytes.slice(0, 4).asCharSource(ISO_8859_1).read();
      ByteSource tail = bytes.slice(Math.max(0, size - TRAILER), TRAILER);
      // What does not even start as a PDF is for the viewer to judge, once the compiler is done.
      return head.equals("%PDF")
          ? tail.asCharSource(ISO_8859_1).read().contains("%%EOF")
          : !compiling;
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean isPdf(Path file) {
    return FilePaths.extension(file).equals("pdf");
  }
}
