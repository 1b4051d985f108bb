package dev.previewnvim.preview.display.workspace;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Stopwatch;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.workspace.TaskQueue.Manner;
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
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * What the user can do with a database. Its own state is touched only by its tasks, and the methods
 * that are not private hand those in from the event loop.
 */
final class Workspace {
  /** Reading for longer after each change could keep a program from writing its database. */
  private static final Duration HARMLESS = Duration.ofMillis(100);

  private static final Duration BETWEEN_COUNTS = Duration.ofMillis(300);
  private static final int COMPLETIONS_AT_ONCE = 200;

  private final DisplayContext context;
  private final WorkspaceBuffer buffer;
  private final ResultPane pane;
  private final TaskQueue tasks;
  private volatile Database database;
  private volatile boolean closed;

  /** It is set while the schema is what is shown. */
  private @Nullable SchemaList schema;

  private List<SchemaEntry> entries = List.of();
  private int schemaLine = 2;
  private Duration countingTook = Duration.ZERO;

  /** What is shown tells of a run that changed data, and cannot be read again. */
  private boolean showsWrite;

  /** The database's, from before the rows that are shown were read. */
  private String version = "";

  /** The note is about following the file, and holds only until that works. */
  private boolean behind;

  Workspace(DisplayContext context, WorkspaceBuffer buffer, Database database) {
    this.context = context;
    this.buffer = buffer;
    this.database = database;
    pane = new ResultPane(buffer, context.loop().clock());
    tasks = new TaskQueue(context.loop(), buffer::busy, this::failed);
    tasks.submit(Manner.REFRESH, this::start);
  }

  TaskQueue tasks() {
    return tasks;
  }

  /** The file has changed. */
  void follow(Database changed) {
    database = changed;
    tasks.submit(Manner.REFRESH, activity -> refresh(false, activity));
  }

  void receive(WorkspaceInput input) {
    switch (input.kind()) {
      case RUN, RUN_STATEMENT ->
          tasks.submit(
              input.forced() ? Manner.FIRM : Manner.REPLACING, activity -> run(input, activity));
      case ENTER -> aboutRows(input, activity -> enter(input, activity));
      case CELL -> aboutRows(input, activity -> explain(input, activity));
      case MORE -> aboutRows(input, pane::more);
      case SCHEMA ->
          tasks.submit(
              Manner.REPLACING,
              activity -> {
                readEntries(activity);
                showSchema(schemaLine, activity);
                note("");
              });
      case REDRAW ->
          tasks.submit(
              Manner.DETAIL,
              activity -> {
                pane.repaint();
                refresh(true, activity);
              });
      case EXPORT -> tasks.submit(Manner.FIRM, activity -> export(input, activity));
      case CLOSED -> {
        closed = true;
        tasks.dropReading();
      }
    }
  }

  private void aboutRows(WorkspaceInput input, Consumer<Activity> work) {
    tasks.submit(
        Manner.DETAIL,
        activity -> {
          if (pane.isCurrent(input.serial())) {
            work.accept(activity);
          }
        });
  }

  /** A file that is one table shows its rows, and any other its schema. */
  private void start(Activity activity) {
    readEntries(activity);
    if (entries.size() == 1 && !database.isWritable()) {
      showRows(entries.get(0), activity);
    } else {
      showSchema(schemaLine, activity);
      note("");
    }
  }

  private void refresh(boolean asked, Activity activity) {
    if (pane.source().isEmpty() || (schema != null && schema.isEmpty())) {
      start(activity);
      return;
    }
    readEntries(activity);
    String now = database.version();
    Duration cost = schema != null ? countingTook : pane.cost();
    if (showsWrite || (!asked && now.equals(version))) {
      note(behind, "");
    } else if (!asked && database.isWritable() && cost.compareTo(HARMLESS) > 0) {
      note("the file has changed: press r");
      behind = true;
    } else {
      if (schema != null) {
        showSchema(0, activity);
      } else {
        pane.reread(activity);
      }
      version = now;
      note(behind || asked, "");
    }
  }

  private void readEntries(Activity activity) {
    List<SchemaEntry> now = database.schema(activity);
    if (!now.equals(entries)) {
      entries = now;
      List<WorkspaceBuffer.Completion> tables =
          now.stream()
              .filter(SchemaEntry::hasRows)
              .map(
                  entry ->
                      new WorkspaceBuffer.Completion(
                          entry.sqlName(),
                          entry.fields().stream().map(SchemaEntry.Field::sqlName).toList()))
              .toList();
      for (int from = 0; from == 0 || from < tables.size(); from += COMPLETIONS_AT_ONCE) {
        buffer.completions(
            tables.subList(from, Math.min(from + COMPLETIONS_AT_ONCE, tables.size())), from == 0);
      }
    }
  }

  /** With a cursor of 0, the old schema stays on the screen until the new one has its counts. */
  private void showSchema(int cursor, Activity activity) {
    SchemaList list = new SchemaList(entries);
    if (cursor > 0) {
      pane.showWhole(list.title(), list, cursor, activity);
      schema = list;
      showsWrite = false;
      version = "";
    }
    countingTook = Duration.ZERO;
    tasks.submit(Manner.BACKGROUND, later -> count(list, later));
  }

  private void count(SchemaList list, Activity activity) {
    if (schema == null || closed) {
      return;
    }
    Stopwatch all = Stopwatch.createStarted(context.loop().clock());
    Runnable paint =
        () -> {
          pane.showWhole(list.title(), list, 0, activity);
          schema = list;
        };
    try {
      // A lock is held only while a table is counted, and not while Neovim is waited for.
      Duration[] painted = {Duration.ZERO};
      database.count(
          list.uncounted(),
          (table, rows) -> {
            list.counted(table, rows);
            if (all.elapsed().minus(painted[0]).compareTo(BETWEEN_COUNTS) > 0) {
              paint.run();
              painted[0] = all.elapsed();
            }
          },
          activity);
    } finally {
      countingTook = countingTook.plus(all.elapsed());
    }
    paint.run();
  }

  private void showRows(SchemaEntry entry, Activity activity) {
    RowSource rows = database.rowsOf(entry.name());
    Fetch fetch = pane.newFetch();
    String before = database.version();
    rows.read(fetch, activity);
    version = before;
    schema = null;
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
    return Optional.ofNullable(schema).flatMap(list -> list.entryAt(input.from()));
  }

  private void run(WorkspaceInput input, Activity activity) {
    String text = requireNonNull(input.text());
    int from = SqlOffsets.indexOf(text, input.from());
    Excerpt sql =
        input.kind() == WorkspaceInput.Kind.RUN_STATEMENT
            ? database.statementAt(text, from)
            : new Excerpt(text, from, SqlOffsets.indexOf(text, input.to()));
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
    schema = null;
    showsWrite = answer.changed() || answer.rows() == null;
    if (answer.rows() == null) {
      pane.showWhole(answer.summary(), reportOf(answer), 2, activity);
    } else {
      pane.show("", answer.rows(), fetch.result());
    }
    note(answer.changed() ? answer.summary() : "");
  }

  private static RowSource reportOf(Answer answer) {
    return (sink, activity) -> {
      sink.begin(List.of("statement", "result"));
      var unused =
          answer.steps().stream()
              .allMatch(
                  step ->
                      sink.add(
                          Arrays.asList(
                              step.sql().summary(),
                              step.rows() == null
                                  ? "done"
                                  : ValueText.count(step.rows(), "row") + " changed")));
    };
  }

  private void export(WorkspaceInput input, Activity activity) {
    Path file =
        FilePaths.resolve(FilePaths.folder(context.main()), requireNonNull(input.text()))
            .orElseThrow(() -> new Refusal("that name cannot be a file's"));
    RowSource rows = pane.source().orElseThrow(() -> new Refusal("there is no result to write"));
    activity.report("writing " + FilePaths.name(file));
    long count = ResultExport.write(rows, file, context.main(), input.forced(), activity);
    note("wrote " + ValueText.count(count, "row") + " to " + FilePaths.name(file));
  }

  private void note(String text) {
    behind = false;
    buffer.note(text, false);
  }

  private void note(boolean needed, String text) {
    if (needed) {
      note(text);
    }
  }

  private void failed(Manner manner, Throwable thrown) {
    boolean asked = manner != Manner.REFRESH && manner != Manner.BACKGROUND;
    String why = String.valueOf(thrown.getMessage());
    if (thrown instanceof CancellationException) {
      why = manner == Manner.FIRM ? "stopped, and what was not finished is undone" : "stopped";
    } else if (thrown instanceof CompletionException) {
      // Neovim is gone.
      LoggerFactory.getLogger(Workspace.class).debug("a call failed", thrown);
      return;
    } else if (!(thrown instanceof Refusal || thrown instanceof SqlError)) {
      LoggerFactory.getLogger(Workspace.class).error("an internal error", thrown);
      why = "an internal error, which the log has (:checkhealth preview): " + thrown;
    }
    behind = !asked;
    buffer.note(why, true);
    if (asked && (closed || !(thrown instanceof CancellationException))) {
      context.warn(why);
    }
  }
}
