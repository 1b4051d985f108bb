package dev.previewnvim.preview.format.duckdb;

import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The viewed file as DuckDB's table. It follows the builds, so its users stay valid. */
final class ViewedTable {
  /**
   * Everything that the view depends on, besides the bytes of the file.
   *
   * @param header the user's choice, as {@link CsvInput#header} takes it
   */
  private record State(
      long generation, Path file, DuckInput input, DuckShell shell, @Nullable Long header) {}

  private final Object preparing = new Object();
  private volatile State state;
  private volatile boolean closed;

  /** The current view, and the one before it, which a running query may still read. */
  private final Deque<FileView> views = new ArrayDeque<>();

  private String preparedFor = "";

  ViewedTable(Path file, DuckInput input, DuckShell shell) {
    state = new State(0, file, input, shell, null);
  }

  synchronized void use(Path file, DuckInput input, DuckShell shell) {
    state = new State(state.generation() + 1, file, input, shell, state.header());
  }

  private synchronized void setHeader(@Nullable Long header) {
    state = new State(state.generation() + 1, state.file(), state.input(), state.shell(), header);
  }

  Consumer<Activity> chooseHeader(long row) {
    State now = state;
    if (!(now.input() instanceof CsvInput csv)) {
      throw new Refusal("this table names its own columns, so there is no header to choose");
    }
    setHeader(csv.choiceOf(row, now.header()));
    return later -> setHeader(now.header());
  }

  String name() {
    return state.input().table();
  }

  Path file() {
    return state.file();
  }

  DuckShell shell() {
    return state.shell();
  }

  long generation() {
    return state.generation();
  }

  /** Returns a value that differs after each change, even before a build has seen the change. */
  String version() {
    return generation() + " " + Fingerprint.identity(file());
  }

  FileView view(Activity activity) {
    synchronized (preparing) {
      if (closed) {
        throw new CancellationException();
      }
      String version = version();
      if (!version.equals(preparedFor)) {
        views.addFirst(prepare(state, activity));
        preparedFor = version;
        if (views.size() > 2) {
          views.removeLast().close();
        }
      }
      return views.getFirst();
    }
  }

  private FileView prepare(State now, Activity activity) {
    if (now.input() instanceof CsvInput csv) {
      try {
        return new CsvView(csv, csv.header(now.header(), activity), now.shell(), activity)
            .of(now.file());
      } catch (IOException e) {
        throw unreadable(e);
      }
    }
    String scan = ParquetInput.scan("./" + FilePaths.name(now.file()));
    return new FileView("SELECT * FROM " + scan, scan, "", null);
  }

  private Refusal unreadable(IOException cause) {
    return new Refusal(FilePaths.name(file()) + " cannot be read: " + cause.getMessage());
  }

  /** Returns a script that starts by defining the view. */
  ShellScript newScript(Activity activity) {
    ShellScript script = new ShellScript();
    script.execute(
        SentSql.own("CREATE VIEW " + SqlNames.quoted(name()) + " AS " + view(activity).query()));
    return script;
  }

  void close() {
    closed = true;
    synchronized (preparing) {
      views.forEach(FileView::close);
      views.clear();
    }
  }
}
