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
import dev.previewnvim.preview.result.tables.SqlError;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/**
 * Carries out the user's requests on one database. The event loop calls the non-private methods,
 * which only queue tasks. Only those tasks touch the non-volatile state.
 */
final class Workspace {
  private final DisplayContext context;
  private final WorkspaceBuffer buffer;
  private final ResultPane pane;
  private final SchemaPane schema;
  private final TableScreen screen;
  private final RowNavigation navigation;
  private final ColumnKeys columns;
  private final CellKeys cells;
  private final TaskQueue tasks;
  private volatile Database database;
  private volatile boolean closed;

  Workspace(DisplayContext context, WorkspaceBuffer buffer, Database database) {
    this.context = context;
    this.buffer = buffer;
    this.database = database;
    pane = new ResultPane(buffer, context.loop().clock());
    schema = new SchemaPane(buffer, pane, context.loop().clock());
    screen = new TableScreen(buffer, pane, schema, () -> this.database, this::inBackground);
    navigation = new RowNavigation(screen, pane);
    columns = new ColumnKeys(buffer, screen, pane, schema, navigation);
    cells = new CellKeys(buffer, screen, pane, schema, navigation);
    tasks = new TaskQueue(context.loop(), buffer::busy, this::failed);
    tasks.submit(TaskKind.REFRESH, screen::start);
  }

  TaskQueue tasks() {
    return tasks;
  }

  private void inBackground(Consumer<Activity> work) {
    if (!closed) {
      tasks.submit(TaskKind.BACKGROUND, work);
    }
  }

  /** Queues a refresh after the file has changed. */
  void follow(Database changed) {
    boolean replaced = !changed.equals(database) && !changed.isWritable();
    database = changed;
    if (replaced) {
      // The user has chosen another engine, so the rows on the screen cannot be read again.
      tasks.submit(
          TaskKind.REPLACING,
          activity -> {
            navigation.forgetJumps();
            screen.start(activity);
          });
      return;
    }
    tasks.submit(
        TaskKind.REFRESH,
        activity -> {
          activity.markAutomatic();
          screen.refresh(activity);
        });
  }

  void receive(WorkspaceInput input) {
    switch (input.kind()) {
      case RUN, RUN_STATEMENT ->
          tasks.submit(
              input.forced() ? TaskKind.WRITING : TaskKind.REPLACING,
              activity -> run(input, activity));
      case SCHEMA ->
          submitKey(
              TaskKind.REPLACING,
              input,
              activity -> {
                schema.read(database, activity);
                navigation.goToSchema(input, activity);
              });
      case REDRAW ->
          tasks.submit(
              TaskKind.DETAIL,
              activity -> {
                pane.repaint();
                screen.refresh(activity);
              });
      case EXPORT -> tasks.submit(TaskKind.WRITING, activity -> export(input, activity));
      case CLOSED -> {
        closed = true;
        tasks.dropReading();
      }
      default -> submitKey(TaskKind.DETAIL, input, activity -> atCursor(input, activity));
    }
  }

  private void submitKey(TaskKind kind, WorkspaceInput input, Consumer<Activity> work) {
    tasks.submit(
        kind,
        activity -> {
          try {
            work.accept(activity);
          } finally {
            buffer.answered(input.ticket());
          }
        });
  }

  /** Carries out a key that was pressed in the upper window. */
  private void atCursor(WorkspaceInput input, Activity activity) {
    if (pane.isEmpty() || (input.kind() == WorkspaceInput.Kind.SCROLL && !pane.isCurrent(input))) {
      return;
    }
    CellAddress at = pane.cursorOf(input, activity);
    switch (input.kind()) {
      case ENTER -> cells.enter(at, activity);
      case CELL -> cells.explain(at, activity);
      case SCROLL -> navigation.scroll(at, activity);
      case GO -> navigation.go(at, input.otherRow(), false, activity);
      case WENT -> navigation.go(at, input.otherRow(), pane.isCurrent(input), activity);
      case SEARCH -> navigation.search(at, input, activity);
      case BACK -> navigation.back(activity);
      case SORT_UP -> columns.sort(at, false, activity);
      case SORT_DOWN -> columns.sort(at, true, activity);
      case FILTER -> columns.filter(at, requireNonNull(input.text()), activity);
      case HIDE -> columns.hide(at, activity);
      case PIN -> columns.pin(at);
      case SUMMARY -> columns.summarise(at, input.count(), activity);
      case HEADER -> columns.chooseHeader(at, activity);
      case UNDO -> columns.undo(activity);
      case YANK -> cells.yank(at, input, activity);
      default -> throw new IllegalArgumentException(input.toString());
    }
  }

  private void run(WorkspaceInput input, Activity activity) {
    String text = requireNonNull(input.text());
    int from = SourceText.charOfByte(text, input.from());
    Excerpt sql =
        input.kind() == WorkspaceInput.Kind.RUN_STATEMENT
            ? database.statementAt(text, from)
            : new Excerpt(text, from, SourceText.charOfByte(text, input.to()));
    Fetch fetch = Fetch.readingAhead(2 * Pager.REACH, context.loop().clock());
    String version = database.version();
    Answer answer;
    try {
      answer = database.run(sql, input.forced(), fetch, activity);
    } catch (ConsentNeeded e) {
      String effect =
          database.isWritable() ? "Change " + FilePaths.name(context.main()) : "Write files";
      buffer.askConsent(input.serial(), effect + " with: " + e.getMessage());
      return;
    } catch (SqlError e) {
      buffer.markError(
          input.serial(), SqlOffsets.placeOf(e.place()), String.valueOf(e.getMessage()));
      throw e;
    }
    RowListing.Kind kind = answer.changed() ? RowListing.Kind.RETURNED : RowListing.Kind.QUERY;
    RowListing listing =
        answer.rows() == null
            ? RowListing.of(RowListing.Kind.REPORT, answer.summary(), reportOf(answer))
            : RowListing.of(kind, "", answer.rows());
    if (answer.rows() == null) {
      listing.source().read(fetch, activity);
    }
    Pager pager = new Pager(listing.source(), OptionalLong.empty(), context.loop().clock());
    pager.startWith(fetch);
    navigation.forgetJumps();
    screen.show(new RowListing.Bookmark(listing, CellAddress.FIRST, 0), pager, version);
    if (answer.changed()) {
      screen.note(answer.summary());
    }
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
    if (pane.isEmpty()) {
      throw new Refusal("there is no result to write");
    }
    activity.report("writing " + FilePaths.name(file));
    boolean escapes = context.options().isOn("escape_formulas");
    screen.note(
        ResultExport.write(
            pane.listing().source(), file, context.main(), input.forced(), escapes, activity));
  }

  private void failed(TaskKind kind, Throwable thrown) {
    boolean asked = kind != TaskKind.REFRESH && kind != TaskKind.BACKGROUND;
    String why = String.valueOf(thrown.getMessage());
    if (thrown instanceof CancellationException) {
      // The exception's message, if it has one, tells what the SQL script had committed before it
      // was stopped.
      why =
          kind == TaskKind.WRITING
              ? (database.isWritable() ? "stopped, and what was not finished is undone" : "stopped")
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
    if (kind == TaskKind.BACKGROUND) {
      pane.countFailed();
    }
    screen.noteFault(why, asked);
    if (asked && (closed || !(thrown instanceof CancellationException))) {
      context.warn(why);
    }
  }
}
