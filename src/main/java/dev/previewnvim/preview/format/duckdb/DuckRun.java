package dev.previewnvim.preview.format.duckdb;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Answer;
import dev.previewnvim.preview.result.tables.ConsentNeeded;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SqlError;
import dev.previewnvim.preview.source.Refusal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of the user's statements, all in one process. */
final class DuckRun {
  private static final Pattern CHANGES = Pattern.compile("changes: +(\\d+)");
  private static final String NOT_UNDONE =
      "; files that the run has written stay, and the last may be incomplete";

  private final DuckEngine engine;
  private final List<DuckStatement> statements;
  private final Activity activity;
  private final List<Answer.Step> steps = new ArrayList<>();
  private final BitSet writing = new BitSet();

  /** Whether a statement that writes may have started. */
  private boolean mayHaveWritten;

  /** The index of the first step that a ROLLBACK would undo. */
  private int transactionStart;

  DuckRun(DuckEngine engine, Excerpt sql, Activity activity) {
    ShellText.check(sql);
    this.engine = engine;
    this.statements = DuckStatement.split(sql);
    this.activity = activity;
  }

  Answer run(boolean mayChange, RowSink sink) {
    check(mayChange);
    try {
      return new Answer(execute(sink), steps, !writing.isEmpty());
    } catch (SqlError e) {
      throw mayHaveWritten && steps.size() >= writing.nextSetBit(0)
          ? new SqlError(e.place(), e.getMessage() + NOT_UNDONE)
          : e;
    } catch (Refusal e) {
      throw mayHaveWritten ? new Refusal(e.getMessage() + NOT_UNDONE) : e;
    } catch (CancellationException e) {
      throw mayHaveWritten ? new CancellationException(NOT_UNDONE) : e;
    }
  }

  private void check(boolean mayChange) {
    if (statements.isEmpty()) {
      throw new Refusal("there is no statement to run");
    }
    WriteCheck check = new WriteCheck();
    OverwriteGuard guard = new OverwriteGuard(engine.table().file(), engine.table().shell().env());
    DuckStatement begin = null;
    for (int index = 0; index < statements.size(); index++) {
      DuckStatement statement = statements.get(index);
      if (!WriteCheck.startsStatement(statement)) {
        Excerpt first = statement.tokens().get(0).place();
        throw new SqlError(first, "syntax error at or near \"" + first.summary() + "\"");
      } else if (check.writes(statement)) {
        guard.check(statement);
        writing.set(index);
      }
      begin =
          statement.has(0, "BEGIN", "START")
              ? statement
              : statement.has(0, "COMMIT", "END", "ROLLBACK", "ABORT") ? null : begin;
    }
    if (begin != null && !writing.isEmpty()) {
      throw new SqlError(begin.sql(), "this transaction has no COMMIT, so nothing was run");
    } else if (!writing.isEmpty() && !mayChange) {
      throw new ConsentNeeded(statements.get(writing.nextSetBit(0)).sql().summary());
    }
  }

  private @Nullable RowSource execute(RowSink sink) {
    int last =
        IntStream.range(0, statements.size())
            .filter(index -> statements.get(index).isQuery() || statements.get(index).printsRows())
            .max()
            .orElse(-1);
    if (last < 0) {
      runAll(last, script -> {});
      return null;
    }
    DuckStatement query = statements.get(last);
    if (query.printsRows()) {
      ShellRows rows = new ShellRows();
      runAll(last, script -> rows.addTo(script, query));
      if (!rows.isResult()) {
        return null;
      }
      rows.read(sink, activity);
      return rows;
    }
    List<DuckStatement> before =
        statements.subList(0, last).stream()
            .filter(each -> !each.isQuery() && !each.has(0, "EXPLAIN"))
            .toList();
    DuckEngine own = new DuckEngine(engine.table(), engine.stored(), before);
    if (writing.isEmpty() && own.rowsOf(query) instanceof TableRows rows) {
      if (statements.size() > 1) {
        runAll(last, script -> script.describe(query.asIs(), columns -> {}));
      } else {
        steps.add(new Answer.Step(query.sql(), null, false));
      }
      rows.readRange(
          0,
          Long.MAX_VALUE,
          sink,
          script -> engine.table().shell().run(script, activity),
          activity);
      return rows;
    }
    StoredRows rows = new StoredRows(own, query);
    rows.start(adder -> runAll(last, adder), !writing.isEmpty(), sink, activity);
    return rows;
  }

  /**
   * Runs all statements. The one at the index {@code last} gives the rows, so {@code result} adds
   * that one to the script, with a reader for them.
   */
  private void runAll(int last, Consumer<ShellScript> result) {
    ShellScript script = engine.newScript(activity);
    for (int index = 0; index < statements.size(); index++) {
      DuckStatement statement = statements.get(index);
      AtomicLong changed = new AtomicLong(-1);
      if (index == last) {
        result.accept(script);
      } else if (statement.changesRows() && !statement.printsRows()) {
        script.add(
            ".mode trash\n.changes on\n",
            statement.asIs(),
            output -> {
              Matcher count = CHANGES.matcher(String.valueOf(output.line()));
              changed.set(count.find() ? Long.parseLong(count.group(1)) : -1);
              return true;
            });
      } else {
        script.execute(statement.asIs());
      }
      script.then(() -> finished(statement, changed.get()));
    }
    mayHaveWritten = !writing.isEmpty();
    engine.table().shell().run(script, activity);
  }

  private void finished(DuckStatement statement, long changed) {
    if (statement.has(0, "BEGIN", "START")) {
      transactionStart = steps.size();
    } else if (statement.has(0, "ROLLBACK", "ABORT")) {
      for (int index = transactionStart; index < steps.size(); index++) {
        Answer.Step step = steps.get(index);
        DuckStatement earlier = statements.get(index);
        boolean undone =
            !writing.get(index)
                && (earlier.changesRows() || earlier.has(0, "CREATE", "DROP", "ALTER"));
        steps.set(index, new Answer.Step(step.sql(), step.rows(), undone));
      }
    }
    steps.add(new Answer.Step(statement.sql(), changed < 0 ? null : changed, false));
  }
}
