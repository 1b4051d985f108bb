package dev.previewnvim.preview.display.workspace;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.editor.view.Views;
import dev.previewnvim.preview.editor.view.WorkspaceBuffer;
import dev.previewnvim.preview.editor.view.WorkspaceInput;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The display that holds one document's {@link Workspace}, a view of its tables, until the user
 * closes it. Only the event loop may call it.
 */
final class WorkspaceDisplay implements Display {
  /** A database that is being written to is read again at most this often. */
  private static final Duration BETWEEN_READINGS = Duration.ofMillis(500);

  /** A write that is under way when the workspace closes may go on for this long. */
  private static final Duration GRACE = Duration.ofSeconds(30);

  private static final WorkspaceInput CLOSED =
      new WorkspaceInput(
          WorkspaceInput.Kind.CLOSED, 0, null, 0, 0, false, 0, 0, 0, 0, null, 0, false);

  private final Views views;
  private final DisplayContext context;
  private final Consumer<TaskQueue> onStart;

  /** User input that arrived before the file had been read, and is passed on once it has. */
  private final List<WorkspaceInput> waiting = new ArrayList<>();

  private @Nullable WorkspaceBuffer buffer;
  private @Nullable Workspace workspace;
  private @Nullable Database database;
  private @Nullable String fault;
  private boolean followDue;
  private boolean throttled;

  WorkspaceDisplay(Views views, DisplayContext context, Consumer<TaskQueue> onStart) {
    this.views = views;
    this.context = context;
    this.onStart = onStart;
  }

  @Override
  public void show(Result result) {
    database = ((Content.Tables) requireNonNull(result.content())).database();
    if (workspace == null) {
      start();
    } else if (!database.isWritable()) {
      workspace.follow(database);
    } else {
      followDue = true;
      followUnlessThrottled();
    }
  }

  private void followUnlessThrottled() {
    if (followDue && !throttled && workspace != null) {
      followDue = false;
      throttled = true;
      workspace.follow(requireNonNull(database));
      var unused =
          context
              .loop()
              .schedule(
                  BETWEEN_READINGS,
                  () -> {
                    throttled = false;
                    followUnlessThrottled();
                  });
    }
  }

  private void start() {
    if (buffer != null && database != null) {
      workspace = new Workspace(context, buffer, database);
      onStart.accept(workspace.tasks());
      waiting.forEach(workspace::receive);
      waiting.clear();
    }
  }

  @Override
  public void status(boolean compiling, boolean failed, List<Problem> problems) {
    String before = fault;
    fault =
        problems.stream()
            .filter(problem -> failed && problem.isError())
            .map(Problem::message)
            .findFirst()
            .orElse(null);
    if (fault != null) {
      waiting.clear();
    }
    if (buffer != null && !Objects.equals(before, fault)) {
      buffer.note(requireNonNullElse(fault, ""), fault != null);
    }
  }

  @Override
  public void open(boolean askedByUser) {
    if (buffer == null) {
      buffer = views.createWorkspace(this::receive);
    }
    buffer.open(context.bufnr(), context.main(), context.isViewed());
    if (workspace == null) {
      start();
    }
    tellFault();
  }

  private void tellFault() {
    if (buffer != null && fault != null) {
      buffer.note(fault, true);
    }
  }

  private void receive(WorkspaceInput input) {
    if (input.kind() == WorkspaceInput.Kind.CLOSED) {
      close();
    } else if (workspace != null) {
      workspace.receive(input);
    } else if (fault == null) {
      waiting.add(input);
    } else {
      tellFault();
    }
  }

  @Override
  public void stop() {
    waiting.clear();
    if (workspace != null) {
      workspace.tasks().stopAll();
    } else if (buffer != null && fault == null) {
      buffer.note("stopped: press r to read the file", true);
    }
  }

  @Override
  public void focus() {}

  @Override
  public void follow(Place cursor) {}

  @Override
  public void sync(Place cursor) {
    context.warn("a table does not follow the cursor");
  }

  @Override
  public void close() {
    if (workspace != null) {
      workspace.receive(CLOSED);
      var unused = context.loop().schedule(GRACE, workspace.tasks()::stopAll);
      workspace = null;
    }
    if (buffer != null) {
      buffer.close();
      buffer = null;
    }
    waiting.clear();
  }
}
