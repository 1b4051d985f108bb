package dev.previewnvim.preview.display.workspace;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.workspace.TaskQueue.TaskKind;
import dev.previewnvim.preview.display.workspace.export.ResultExport;
import dev.previewnvim.preview.editor.view.WorkspaceBuffer;
import dev.previewnvim.preview.editor.view.WorkspaceInput;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Answer;
import dev.previewnvim.preview.result.tables.ConsentNeeded;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.result.tables.SqlError;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/**
 * Carries out the user's requests on one database. The event loop calls the non-private methods,
 * which only queue tasks. Only those tasks touch the non-volatile state.
 */
final class Workspace {
  /**
   * A database's result that took longer than this to read is not refreshed automatically when
   * another program changes the file.
   */
  private static final Duration QUICK = Duration.ofMillis(100);

  private final DisplayContext context;
  private final WorkspaceBuffer buffer;
  private final ResultPane pane;
  private final SchemaPane schema;
  private final TaskQueue tasks;
  private volatile Database database;
  private volatile boolean closed;

  private int schemaLine = 2;

  /**
   * Whether the screen shows the outcome of SQL that changed data or returned no rows. A refresh
   * never runs such SQL again.
   */
  private boolean showsWrite;

  /** The database's version just before the rows on the screen were read. */
  private String version = "";

  /**
   * Whether the note that is shown to the user says that a refresh was skipped or failed. The next
   * successful refresh clears such a note.
   */
  private boolean hasRefreshNote;

  Workspace(DisplayContext context, WorkspaceBuffer buffer, Database database) {
    this.context = context;
    this.buffer = buffer;
    this.database = database;
    pane = new ResultPane(buffer, context.loop().clock());
    schema = new SchemaPane(buffer, pane, context.loop().clock());
    tasks = new TaskQueue(context.loop(), buffer::busy, this::failed);
    tasks.submit(TaskKind.REFRESH, this::start);
  }

  TaskQueue tasks() {
    return tasks;
  }

  /** Queues a refresh after the file has changed. */
  void follow(Database changed) {
    database = changed;
    tasks.submit(
        TaskKind.REFRESH,
        activity -> {
          activity.markAutomatic();
          refresh(activity);
        });
  }

  void receive(WorkspaceInput input) {
    switch (input.kind()) {
      case RUN, RUN_STATEMENT ->
          tasks.submit(
              input.forced() ? TaskKind.WRITING : TaskKind.REPLACING,
              activity -> run(input, activity));
      case ENTER -> aboutRows(input, activity -> enter(input, activity));
      case CELL -> aboutRows(input, activity -> explain(input, activity));
      case MORE -> aboutRows(input, pane::more);
      case SCHEMA ->
          tasks.submit(
              TaskKind.REPLACING,
              activity -> {
                schema.read(database, activity);
                showSchema(activity);
              });
      case REDRAW ->
          tasks.submit(
              TaskKind.DETAIL,
              activity -> {
                pane.repaint();
                refresh(activity);
              });
      case EXPORT -> tasks.submit(TaskKind.WRITING, activity -> export(input, activity));
      case CLOSED -> {
        closed = true;
        tasks.dropReading();
      }
    }
  }

  private void aboutRows(WorkspaceInput input, Consumer<Activity> work) {
    tasks.submit(
        TaskKind.DETAIL,
        activity -> {
          if (pane.isCurrent(input.serial())) {
            work.accept(activity);
          }
        });
  }

  /**
   * Shows the first screen: the rows of an imported file with a single table, and otherwise the
   * schema.
   */
  private void start(Activity activity) {
    schema.read(database, activity);
    if (schema.entries().size() == 1 && !database.isWritable()) {
      showRows(schema.entries().get(0), activity);
    } else {
      showSchema(activity);
    }
  }

  private void refresh(Activity activity) {
    if (pane.source().isEmpty() || schema.shown().filter(SchemaList::isEmpty).isPresent()) {
      start(activity);
      return;
    }
    String now = database.version();
    schema.read(database, activity);
    boolean slow = (schema.shown().isPresent() ? schema.cost() : pane.cost()).compareTo(QUICK) > 0;
    boolean stale = !showsWrite && !(activity.isAutomatic() && now.equals(version));
    if (stale && slow && activity.isAutomatic() && database.isWritable()) {
      note("the file has changed: press r");
      hasRefreshNote = true;
      return;
    }
    String remark = pane.remark();
    if (stale && schema.shown().isPresent()) {
      // The old list of tables stays on the screen until the rows of the new list's tables have
      // been counted.
      countLater(new SchemaList(schema.entries()), activity);
    } else if (stale) {
      pane.reread(activity);
    }
    version = now;
    if (hasRefreshNote || (stale && !activity.isAutomatic()) || !remark.equals(pane.remark())) {
      note(pane.remark());
    }
  }

  private void showSchema(Activity activity) {
    SchemaList list = new SchemaList(schema.entries());
    version = "";
    showsWrite = false;
    schema.show(list, schemaLine, activity);
    note("");
    countLater(list, activity);
  }

  private void countLater(SchemaList list, Activity cause) {
    if (!closed) {
      tasks.submit(
          TaskKind.BACKGROUND,
          activity -> {
            if (cause.isAutomatic()) {
              activity.markAutomatic();
            }
            schema.count(database, list, activity);
          });
    }
  }

  private void showRows(SchemaEntry entry, Activity activity) {
    RowSource rows = database.rowsOf(entry.name());
    Fetch fetch = pane.newFetch();
    String before = database.version();
    rows.read(fetch, activity);
    version = before;

    showsWrite = false;
    pane.show(entry.sqlName(), rows, fetch.result());
    note(entry.details());
  }

  private void enter(WorkspaceInput input, Activity activity) {
    Optional<SchemaEntry> entry = entryAt(input).filter(SchemaEntry::hasRows);
    if (entry.isPresent()) {
      schemaLine = input.from() + 1;
      showRows(entry.get(), activity);
    } else {
      explain(input, activity);
    }
  }

  private void explain(WorkspaceInput input, Activity activity) {
    entryAt(input)
        .filter(entry -> !entry.definition().isEmpty())
        .ifPresentOrElse(
            entry ->
                buffer.showCell(Cell.of(entry.name()).shown(), entry.definition().lines().toList()),
            () -> pane.showCell(input.from(), input.to(), activity));
  }

  private Optional<SchemaEntry> entryAt(WorkspaceInput input) {
    return schema.shown().flatMap(list -> list.entryAt(input.from()));
  }

  private void run(WorkspaceInput input, Activity activity) {
    String text = requireNonNull(input.text());
    int from = SourceText.charOfByte(text, input.from());
    Excerpt sql =
        input.kind() == WorkspaceInput.Kind.RUN_STATEMENT
            ? database.statementAt(text, from)
            : new Excerpt(text, from, SourceText.charOfByte(text, input.to()));
    Fetch fetch = pane.newFetch();
    String before = database.version();
    Answer answer;
    try {
      answer = database.run(sql, input.forced(), fetch, activity);
    } catch (ConsentNeeded e) {
      buffer.askConsent(input.serial(), String.valueOf(e.getMessage()));
      return;
    } catch (SqlError e) {
      buffer.markError(
          input.serial(), SqlOffsets.placeOf(e.place()), String.valueOf(e.getMessage()));
      throw e;
    }
    version = before;

    showsWrite = answer.changed() || answer.rows() == null;
    if (answer.rows() == null) {
      pane.showWhole(answer.summary(), reportOf(answer), 2, activity);
    } else {
      pane.show("", answer.rows(), fetch.result());
    }
    note(answer.changed() ? answer.summary() : pane.remark());
  }

  private static RowSource reportOf(Answer answer) {
    return (sink, activity) -> {
      sink.begin(List.of("statement", "result"));
      var unused =
          answer.steps().stream()
              .allMatch(step -> sink.add(Arrays.asList(step.sql().summary(), step.outcome())));
    };
  }

  private void export(WorkspaceInput input, Activity activity) {
    Path file =
        FilePaths.resolve(FilePaths.folder(context.main()), requireNonNull(input.text()))
            .orElseThrow(() -> new Refusal("that name cannot be a file's"));
    RowSource rows = pane.source().orElseThrow(() -> new Refusal("there is no result to write"));
    activity.report("writing " + FilePaths.name(file));
    note(ResultExport.write(rows, file, context.main(), input.forced(), true, activity));
  }

  private void note(String text) {
    hasRefreshNote = false;
    buffer.note(text, false);
  }

  private void failed(TaskKind kind, Throwable thrown) {
    boolean asked = kind != TaskKind.REFRESH && kind != TaskKind.BACKGROUND;
    String why = String.valueOf(thrown.getMessage());
    if (thrown instanceof CancellationException) {
      // The exception's message, if it has one, tells what the SQL script had committed before it
      // was stopped.
      why =
          kind == TaskKind.WRITING
              ? "stopped, and what was not finished is undone"
                  + Strings.nullToEmpty(thrown.getMessage())
              : "stopped";
    } else if (thrown instanceof CompletionException) {
      // A call to Neovim failed, so the user cannot be told.
      LoggerFactory.getLogger(Workspace.class).debug("a call failed", thrown);
      return;
    } else if (!(thrown instanceof Refusal || thrown instanceof SqlError)) {
      LoggerFactory.getLogger(Workspace.class).error("an internal error", thrown);
      why = "an internal error, which the log has (:checkhealth preview): " + thrown;
    }
    hasRefreshNote = !asked;
    buffer.note(why, true);
    if (asked && (closed || !(thrown instanceof CancellationException))) {
      context.warn(why);
    }
  }
}
