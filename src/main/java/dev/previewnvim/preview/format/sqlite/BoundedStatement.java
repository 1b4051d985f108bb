package dev.previewnvim.preview.format.sqlite;

import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.result.tables.LargeValue;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.SizeLimits;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.core.CoreStatement;
import org.sqlite.core.DB;

/**
 * Runs one statement with a limit on the length of its values. SQLite cannot be interrupted while
 * it computes a row, so memory must be limited beforehand: {@link NativeMemoryWatch#LIMIT} is
 * divided among the values that the statement can hold at once.
 */
public final class BoundedStatement {
  /** The length limit of a statement with few values, and of the host's own queries. */
  static final int MAX_LENGTH = (int) (NativeMemoryWatch.LIMIT / 4);

  private static final int MIN_LENGTH = 32 << 10;

  /**
   * The opcodes in SQLite's EXPLAIN output that compute a value of any length. Their operand P3
   * names the register that gets the value.
   */
  private static final ImmutableSet<String> COMPUTING =
      ImmutableSet.of("Function", "PureFunc", "Concat", "AggStep");

  private BoundedStatement() {}

  /**
   * Runs the prepared statement, gives any rows to the sink, and returns whether it has a result.
   */
  public static boolean run(
      Session session, SqlStatement statement, PreparedStatement prepared, RowSink sink)
      throws SQLException {
    int columns = ((CoreStatement) prepared).pointer.safeRunInt(DB::column_count);
    // Do not inspect a PRAGMA with EXPLAIN, since compiling it can already apply it. It needs no
    // inspection, because no PRAGMA returns a large blob.
    boolean inspected = !statement.is("PRAGMA", "EXPLAIN", "VACUUM");
    boolean utf8 =
        !inspected
            || columns == 0
            || Catalog.texts(session, "PRAGMA encoding").get(0).get(0).equals("UTF-8");
    // VACUUM gets no length limit, since it must copy every stored row whatever its length, and
    // holds only one row at a time.
    int limit = statement.is("VACUUM") ? Integer.MAX_VALUE : MAX_LENGTH;
    try {
      if (inspected) {
        long share = NativeMemoryWatch.LIMIT / Math.max(1, columns + inspect(session, statement));
        limit =
            Ints.constrainToRange(
                (int) share, MIN_LENGTH, utf8 ? MAX_LENGTH : SizeLimits.MAX_VALUE);
      }
      session.limitLength(limit);
      return execute(session, prepared, utf8, sink);
    } catch (SQLException e) {
      if (!SqliteFaults.is(e, SQLiteErrorCode.SQLITE_TOOBIG)) {
        throw e;
      }
      String reason =
          SizeLimits.exceeded("a value or a row", limit).getMessage() + " for this statement";
      if (!statement.isQuery() || !readWithSizes(session, statement, limit, utf8, reason, sink)) {
        throw new SQLException(reason, e);
      }
      return true;
    } finally {
      session.memory().setSorting(false);
      session.limitLength(MAX_LENGTH);
    }
  }

  /** Compiles and runs a query that the host has written. */
  public static boolean run(Session session, SqlStatement query, RowSink sink) throws SQLException {
    try (PreparedStatement prepared = session.prepare(query.sql().text())) {
      return run(session, query, prepared, sink);
    }
  }

  /**
   * Runs a quicker form of a query. Returns false if it meets a value beyond the limit, which the
   * original query may be able to leave unread.
   */
  static boolean tryToRun(Session session, String query, RowSink sink) throws SQLException {
    try {
      return run(session, SqlStatement.select(query), sink);
    } catch (SQLException e) {
      if (isTooLarge(e)) {
        return false;
      }
      throw e;
    }
  }

  /** Whether {@link #run} failed because of a value beyond the limit. */
  static boolean isTooLarge(SQLException fault) {
    return fault.getCause() instanceof SQLException cause
        && SqliteFaults.is(cause, SQLiteErrorCode.SQLITE_TOOBIG);
  }

  /**
   * Returns how many computed values the statement can hold at once, and notes whether it sorts.
   */
  private static int inspect(Session session, SqlStatement statement) throws SQLException {
    Set<Integer> registers = new HashSet<>();
    try (PreparedStatement explain = session.prepare("EXPLAIN " + statement.sql().text());
        ResultSet program = explain.executeQuery()) {
      while (program.next()) {
        String opcode = program.getString(2);
        if (COMPUTING.contains(opcode)) {
          registers.add(program.getInt(5));
        } else if (opcode.equals("SorterOpen")) {
          session.memory().setSorting(true);
        }
      }
    }
    return registers.size();
  }

  private static boolean execute(
      Session session, PreparedStatement prepared, boolean utf8, RowSink sink) throws SQLException {
    if (!prepared.execute()) {
      return false;
    }
    session.read(prepared, utf8, sink);
    return true;
  }

  /**
   * Runs a query again, selecting only the type and size of each value that is longer than the
   * limit. SQLite takes both from the row's header, without reading the value. Returns false if the
   * query cannot be computed without reading such a value.
   */
  private static boolean readWithSizes(
      Session session, SqlStatement query, int limit, boolean utf8, String reason, RowSink sink)
      throws SQLException {
    List<String> names;
    try (PreparedStatement original = session.prepare(query.sql().text())) {
      names = Session.labelsOf(original);
    }
    // Each column becomes a pair: its value and NULL, or the name of its type and its size.
    String pair =
        "CASE WHEN octet_length(@) > # THEN typeof(@) ELSE @ END, CASE WHEN octet_length(@) > # THEN octet_length(@) END"
            .replace("#", Integer.toString(limit));
    String pairs =
        QueryPlan.columnNames(names.size()).stream()
            .map(column -> pair.replace("@", column))
            .collect(Collectors.joining(","));
    String sql = QueryPlan.wrapping(query, names.size(), pairs);
    try (PreparedStatement prepared = session.prepare(sql)) {
      return execute(session, prepared, utf8, new PairedSink(names, reason, sink));
    } catch (SQLException e) {
      session.checkStopped();
      return false;
    }
  }

  /** Turns the pairs of columns that {@link #readWithSizes} selects back into single values. */
  private record PairedSink(List<String> names, String reason, RowSink sink) implements RowSink {
    @Override
    public void begin(List<String> columns) {
      sink.begin(names);
    }

    @Override
    public boolean skip() {
      return sink.skip();
    }

    @Override
    public boolean add(List<@Nullable Object> pairs) {
      List<@Nullable Object> row = new ArrayList<>();
      for (int index = 0; index < pairs.size(); index += 2) {
        Object value = pairs.get(index);
        row.add(
            pairs.get(index + 1) instanceof Long size
                ? new LargeValue("text".equals(value) ? "" : new byte[0], size.intValue(), reason)
                : value);
      }
      return sink.add(row);
    }
  }
}
