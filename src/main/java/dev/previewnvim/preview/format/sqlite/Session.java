package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.Spelled;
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
import org.sqlite.SQLiteOpenMode;

/** One connection, for one piece of work. Closing it rolls back what was not committed. */
public final class Session implements AutoCloseable {
  /** Work on a connection. */
  public interface Work<T> {
    T on(Session session) throws SQLException;
  }

  /** How a file is opened. */
  public enum Mode {
    READ("ro"),
    /** With no locks, and no look at a journal. */
    READ_UNLOCKED("ro&immutable=1"),
    WRITE("rwc");

    private final String parameters;

    Mode(String parameters) {
      this.parameters = parameters;
    }
  }

  private static final int LOCK_WAIT_MILLIS = 2000;
  private static final int STEPS_BETWEEN_CHECKS = 100_000;

  private final SQLiteConnection connection;
  private final Activity activity;

  private Session(SQLiteConnection connection, Activity activity) {
    this.connection = connection;
    this.activity = activity;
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
    LockKeeper.connecting();
    try (Session session =
        new Session(JDBC.createConnection(url, config.toProperties()), activity)) {
      session.obeyStops();
      ExactNumbers.register(session.connection);
      return work.on(session);
    } finally {
      LockKeeper.disconnected();
    }
  }

  /** An interrupt between two statements is lost, and a count of all rows is a single step. */
  private void obeyStops() throws SQLException {
    ProgressHandler.setHandler(
        connection,
        STEPS_BETWEEN_CHECKS,
        new ProgressHandler() {
          @Override
          protected int progress() {
            return activity.isStopped() ? 1 : 0;
          }
        });
    activity.onStop(
        () -> {
          try {
            connection.getDatabase().interrupt();
          } catch (SQLException e) {
            LoggerFactory.getLogger(Session.class).debug("SQLite was not interrupted", e);
          }
        });
  }

  /** The driver's plain statements would take some SQL for commands of its own. */
  public PreparedStatement prepare(String sql) throws SQLException {
    activity.check();
    return connection.prepareStatement(sql);
  }

  public void execute(String sql) throws SQLException {
    try (PreparedStatement statement = prepare(sql)) {
      statement.execute();
    }
  }

  /** Gives the sink the rows of a query. */
  void query(String sql, RowSink sink) throws SQLException {
    try (PreparedStatement statement = prepare(sql);
        ResultSet results = statement.executeQuery()) {
      read(results, sink);
    }
  }

  void read(ResultSet results, RowSink sink) throws SQLException {
    ResultSetMetaData about = results.getMetaData();
    List<String> names = new ArrayList<>();
    BitSet exact = new BitSet();
    for (int column = 1; column <= about.getColumnCount(); column++) {
      names.add(about.getColumnLabel(column));
      exact.set(column, ExactNumbers.TYPE.equals(about.getColumnTypeName(column)));
    }
    sink.begin(names);
    boolean wanted = true;
    while (wanted && results.next()) {
      activity.check();
      List<@Nullable Object> row = new ArrayList<>(names.size());
      for (int column = 1; column <= names.size(); column++) {
        Object value = results.getObject(column);
        if (value instanceof Integer small) {
          value = small.longValue();
        } else if (value instanceof String digits && exact.get(column)) {
          value = new Spelled(digits, digits);
        }
        row.add(value);
      }
      wanted = sink.add(row);
    }
  }

  /** The rows that all statements so far have changed, with those of triggers. */
  long totalChanges() throws SQLException {
    return connection.getDatabase().total_changes();
  }

  /** The rows that the last statement of that kind changed itself. */
  long lastChanges() throws SQLException {
    return connection.getDatabase().changes();
  }

  @Override
  public void close() throws SQLException {
    activity.onStop(null);
    connection.close();
  }
}
