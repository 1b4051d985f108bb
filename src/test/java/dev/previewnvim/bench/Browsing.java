package dev.previewnvim.bench;

import dev.previewnvim.preview.format.duckdb.DuckDialect;
import dev.previewnvim.preview.format.sql.Select;
import dev.previewnvim.preview.format.sql.SqlDialect;
import dev.previewnvim.preview.format.sql.SummaryReader;
import dev.previewnvim.preview.format.sqlite.sql.SqliteDialect;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The keys of a workspace on large tables, in turns with sqlite3 and duckdb on the same SQL. */
final class Browsing {
  private static final int TURNS = 5;

  /** The workspace asks for this many rows at first, and so does each baseline. */
  private static final String LIMIT = " LIMIT 401";

  private static final String DATABASE = "10000000.db";
  private static final String PARQUET = "1GB.parquet";

  private final Editor editor;
  private final Path folder;

  Browsing(Editor editor, Path folder) {
    this.editor = editor;
    this.folder = folder;
  }

  /**
   * Times {@code keys} in turns with a command.
   *
   * @param prepare brings the workspace to the state in which the keys are pressed
   */
  private void compare(String what, Runnable prepare, String keys, double goal, String... command)
      throws IOException, InterruptedException {
    List<Double> ours = new ArrayList<>();
    List<Double> baseline = new ArrayList<>();
    for (int turn = 0; turn < TURNS; turn++) {
      prepare.run();
      ours.add(Querying.keys(editor, keys));
      editor.press("<Esc>");
      untilCounted();
      baseline.add(Figures.time(folder, command));
    }
    Figures.ratio(what, ours, baseline, goal);
  }

  private void untilCounted() {
    editor.until("select(2, next(require('preview.view.state').views)).caption.extent.total >= 0");
  }

  /** Opens a file, and moves the cursor to a column of its table's first row. */
  private Runnable at(int column, String file, String... then) {
    return () -> {
      Querying.open(editor, file, then);
      untilCounted();
      editor.press("<Tab>".repeat(column));
      Figures.pause(300);
    };
  }

  private static String summaryOf(String table, String column, SqlDialect dialect) {
    return SummaryReader.sqlFor(Select.all(table), column, dialect);
  }

  void withSqlite() throws IOException, InterruptedException {
    sqlite("`s`", 2, "s", "SELECT * FROM sales ORDER BY price NULLS LAST" + LIMIT);
    sqlite("`S`", 1, "S", "SELECT * FROM sales ORDER BY name DESC" + LIMIT);
    sqlite("`&` by a value", 1, "&<CR>", "SELECT * FROM sales WHERE name = 'item 7919'" + LIMIT);
    sqlite("`gs`", 2, "gs", summaryOf("sales", "price", SqliteDialect.INSTANCE));
    sqlite("`x`", 1, "x", "SELECT id, price, note FROM sales" + LIMIT);
    sqlite("`5000000G`", 0, "5000000G", "SELECT * FROM sales LIMIT 801 OFFSET 4999599");
    sqlite(
        "`/` for a value in the last row but one",
        0,
        "/9999999<CR>",
        "SELECT * FROM sales WHERE id LIKE '%9999999%' OR name LIKE '%9999999%'"
            + " OR price LIKE '%9999999%' OR note LIKE '%9999999%'");
    at(0, DATABASE, "<CR>").run();
    long before = bytesRead();
    double millis = Querying.keys(editor, "G");
    long read = bytesRead() - before;
    long size = Files.size(folder.resolve(DATABASE));
    Figures.alone(
        "`G` on 10 million rows (one sample)",
        Figures.format("%.1f ms, reading %,d kB of %,d MB", millis, read / 1000, size / 1_000_000),
        Figures.verdict("not the whole table", read < size / 100));
    for (int screens = 0; screens < 300; screens++) {
      editor.press("<C-b>");
      Figures.pause(30);
    }
  }

  private void sqlite(String what, int column, String keys, String sql)
      throws IOException, InterruptedException {
    compare(
        "SQLite, 10 million rows: " + what,
        at(column, DATABASE, "<CR>"),
        keys,
        1.2,
        "sqlite3",
        DATABASE,
        sql);
  }

  private long bytesRead() {
    return Long.parseLong(
        Disk.lines(Path.of("/proc/" + editor.host().pid() + "/io")).get(0).replaceAll("\\D", ""));
  }

  void withDuckDb() throws IOException, InterruptedException {
    editor.configure("{ options = { data = { engine = 'duckdb' } } }");
    String query = "SELECT count(*), sum(price) FROM %s WHERE name LIKE '%%77%%'";
    String file = "'" + PARQUET + "'";
    Runnable typeQuery =
        () -> {
          at(0, PARQUET).run();
          editor.command("$wincmd w");
          editor.setText(query.formatted("_1GB"));
        };
    duckdb("the first query on two columns", typeQuery, ":write<CR>", query.formatted(file));
    duckdb(
        "`s`", at(2, PARQUET), "s", "SELECT * FROM " + file + " ORDER BY price NULLS LAST" + LIMIT);
    duckdb("`gs`", at(1, PARQUET), "gs", summaryOf(file, "name", DuckDialect.INSTANCE));
    at(0, PARQUET).run();
    Figures.alone(
        "DuckDB, 19 million rows of Parquet: `G` (one sample)",
        Figures.format("%.0f ms", Querying.keys(editor, "G")),
        "");
    editor.command("%bwipeout!");
    editor.configure("{}");
  }

  private void duckdb(String what, Runnable prepare, String keys, String sql)
      throws IOException, InterruptedException {
    compare(
        "DuckDB, 19 million rows of Parquet: " + what,
        prepare,
        keys,
        1.3,
        TestTools.program("duckdb").toString(),
        "-c",
        sql);
  }
}
