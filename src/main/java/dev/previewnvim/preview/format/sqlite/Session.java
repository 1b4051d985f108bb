package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.system.OpenDatabases;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.sqlite.JDBC;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteLimits;
import org.sqlite.SQLiteOpenMode;
import org.sqlite.core.CoreStatement;
import org.sqlite.core.DB;

/**
 * A connection to SQLite that lasts for one piece of work. Closing the session rolls back anything
 * uncommitted.
 */
public final class Session implements AutoCloseable {
  /** Code that runs while a session is open. */
  public interface Work<T> {
    T on(Session session) throws SQLException;
  }

  /** A sink for rows whose last column is 0 if their values are not needed. */
  interface MarkedSink extends RowSink {
    /** Counts a row that was not loaded, and returns whether more rows are wanted. */
    boolean addUnmarked();
  }

  /** How a file is opened. */
  public enum Mode {
    READ("ro"),
    /** Read-only, taking no locks and ignoring any journal or write-ahead log. */
    READ_UNLOCKED("ro&immutable=1"),
    WRITE("rwc");

    private final String parameters;

    Mode(String parameters) {
      this.parameters = parameters;
    }
  }

  private static final int LOCK_WAIT_MILLIS = 2000;
  private static final int STEPS_BETWEEN_CHECKS = 10_000;

  private final SQLiteConnection connection;
  private final Activity activity;
  private final NativeMemoryWatch memory;
  private boolean interruptible = true;

  private Session(SQLiteConnection connection, Activity activity) {
    this.connection = connection;
    this.activity = activity;
    memory = new NativeMemoryWatch(this::interrupt);
  }

  public static <T> T with(Path file, Mode mode, Activity activity, Work<T> work)
      throws SQLException {
    activity.check();
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(mode == Mode.READ || mode == Mode.READ_UNLOCKED);
    config.setOpenMode(SQLiteOpenMode.OPEN_URI);
    config.setOpenMode(SQLiteOpenMode.NOMUTEX);
    config.setBusyTimeout(LOCK_WAIT_MILLIS);
    config.setGetGeneratedKeys(false);
    String url = "jdbc:sqlite:file://" + file.toUri().getRawPath() + "?mode=" + mode.parameters;
    OpenDatabases.connecting();
    try (Session session =
        new Session(JDBC.createConnection(url, config.toProperties()), activity)) {
      session.installStopHandlers();
      ExactNumbers.register(session.connection);
      session.limitLength(BoundedStatement.MAX_LENGTH);
      try {
        return work.on(session);
      } catch (SQLException e) {
        session.memory.check();
        throw e;
      }
    } finally {
      OpenDatabases.disconnected();
    }
  }

  /**
   * Makes SQLite stop when the user stops the work, with both an interrupt and a progress handler.
   * Both are needed: SQLite forgets an interrupt that arrives between two statements, and it calls
   * no progress handler while it counts a table's rows.
   */
  private void installStopHandlers() throws SQLException {
    ProgressHandler.setHandler(
        connection,
        STEPS_BETWEEN_CHECKS,
        new ProgressHandler() {
          @Override
          protected int progress() {
            memory.progressed();
            return activity.isStopped() ? 1 : 0;
          }
        });
    activity.onStop(this::interrupt);
  }

  private synchronized void interrupt() {
    try {
      if (interruptible) {
        connection.getDatabase().interrupt();
      }
    } catch (SQLException e) {
      LoggerFactory.getLogger(Session.class).debug("SQLite was not interrupted", e);
    }
  }

  private synchronized void setInterruptible(boolean allowed) {
    interruptible = allowed;
  }

  /** Runs a commit with interrupts held off, since one could make a finished commit look failed. */
  void uninterrupted(Transactions.Execution commit) throws SQLException {
    setInterruptible(false);
    try {
      commit.run();
    } finally {
      setInterruptible(true);
    }
  }

  /** Throws if the user has stopped the work, or if SQLite has passed its memory limit. */
  void checkStopped() {
    activity.check();
    memory.check();
  }

  NativeMemoryWatch memory() {
    return memory;
  }

  /** Sets the most bytes that SQLite allows in a text, a blob or a stored row. */
  void limitLength(int bytes) throws SQLException {
    connection.setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, bytes);
  }

  /**
   * Compiles SQL. Only prepared statements are used, because the driver's plain statements treat
   * SQL that starts with "backup" or "restore" as the driver's own commands.
   */
  public PreparedStatement prepare(String sql) throws SQLException {
    checkStopped();
    return connection.prepareStatement(sql);
  }

  public void execute(String sql) throws SQLException {
    try (PreparedStatement statement = prepare(sql)) {
      statement.execute();
    }
  }

  /** Gives the sink the rows of one of the host's own queries, which must return no blob. */
  void query(String sql, RowSink sink) throws SQLException {
    try (PreparedStatement statement = prepare(sql)) {
      if (statement.execute()) {
        read(statement, true, sink);
      }
    }
  }

  /**
   * Gives the sink the rows of a statement that has been executed.
   *
   * @param utf8 whether the database's encoding is UTF-8
   */
  void read(PreparedStatement statement, boolean utf8, RowSink sink) throws SQLException {
    try (ResultSet results = statement.getResultSet()) {
      read(results, new RowLoader(statement, utf8), sink);
    }
  }

  private void read(ResultSet results, RowLoader loader, RowSink sink) throws SQLException {
    ResultSetMetaData metadata = results.getMetaData();
    List<String> names = new ArrayList<>();
    BitSet exact = new BitSet();
    for (int column = 1; column <= metadata.getColumnCount(); column++) {
      names.add(metadata.getColumnLabel(column));
      exact.set(column - 1, ExactNumbers.TYPE.equals(metadata.getColumnTypeName(column)));
    }
    sink.begin(names);
    boolean wanted = true;
    while (wanted && results.next()) {
      checkStopped();
      memory.progressed();
      if (sink.skip()) {
        continue;
      } else if (sink instanceof MarkedSink marked && loader.isZero(names.size() - 1)) {
        wanted = marked.addUnmarked();
        continue;
      }
      List<@Nullable Object> row = loader.load(names.size());
      for (int column = exact.nextSetBit(0); column >= 0; column = exact.nextSetBit(column + 1)) {
        if (row.get(column) instanceof String digits) {
          row.set(column, new FormattedValue(digits, digits));
        }
      }
      wanted = sink.add(row);
    }
  }

  /** Returns the names of the columns of a statement's result. */
  public static List<String> labelsOf(PreparedStatement statement) throws SQLException {
    return List.of(
        ((CoreStatement) statement).pointer.<String[], SQLException>safeRun(DB::column_names));
  }

  /** Returns how many rows this connection has changed so far, including changes by triggers. */
  long totalChanges() throws SQLException {
    return connection.getDatabase().total_changes();
  }

  /**
   * Returns how many rows the last INSERT, UPDATE or DELETE changed, without changes by triggers.
   */
  long lastChanges() throws SQLException {
    return connection.getDatabase().changes();
  }

  @Override
  public void close() throws SQLException {
    activity.onStop(null);
    memory.close();
    setInterruptible(false);
    connection.close();
  }
}
