package dev.previewnvim.bench;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.TestTools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Large databases and tables in the workspace, in turns with small ones and with sqlite3. */
final class Querying {
  /** Types each group of keys when the one before has its answer on the screen. */
  private static final String TIMED_KEYS =
      """
      local inbox, steps = require('preview.view.inbox'), { ... }
      local receive, began = inbox.receive, vim.uv.hrtime()
      _G.took = nil
      inbox.receive = function(id, call, args)
        local answer = receive(id, call, args)
        if call == 'cell' or (call == 'caption' and args[1].cursor > 0) then
          vim.cmd('redraw')
          table.remove(steps, 1)
          if steps[1] then
            vim.api.nvim_input(steps[1])
          else
            _G.took, inbox.receive = (vim.uv.hrtime() - began) / 1e6, receive
          end
        end
        return answer
      end
      vim.api.nvim_input(steps[1])
      """;

  private static final String SCAN =
      "SELECT count(*), sum(price) FROM sales WHERE name LIKE '%77%'";

  private Querying() {}

  static void run(Path folder) throws Exception {
    for (int rows : List.of(1000, 10_000_000)) {
      TestTools.run(
          folder,
          "sqlite3",
          rows + ".db",
          "CREATE TABLE sales (id INTEGER PRIMARY KEY, name TEXT, price REAL, note TEXT);"
              + " INSERT INTO sales SELECT value, 'item ' || (value * 7919 % 100003), value % 997 / 4.0, NULL FROM generate_series(1, "
              + rows
              + ")");
    }
    Map.of("1MB", 19_300, "1GB", 19_300_000)
        .forEach(
            (name, rows) ->
                TestTools.run(
                    folder,
                    "duckdb",
                    "-c",
                    "COPY (SELECT i AS id, 'item ' || hash(i) % 1000 AS name, hash(i, 1) / 1e15 AS price, TIMESTAMP '2024-01-01' + to_seconds(i) AS sold,"
                        + " md5(i::TEXT) AS code FROM range("
                        + rows
                        + ") r(i)) TO '"
                        + name
                        + ".parquet'"));
    Files.writeString(
        folder.resolve("a.csv"),
        "id,name,price\n"
            + IntStream.range(0, 300_000)
                .mapToObj(row -> row + ",item " + row + ",1.50\n")
                .collect(Collectors.joining()));
    try (Editor editor = Editor.start(folder)) {
      editor
          .api()
          .call(Object.class, "nvim_ui_attach", 160, 50, Map.of("ext_linegrid", true))
          .join();
      editor.lua(Figures.STALL_METER);
      compare(
          editor,
          "schema and first rows, 10 million rows against 1,000",
          "10000000.db",
          "1000.db",
          "<CR>");
      compare(
          editor,
          Figures.format(
              "first rows of Parquet, %,d MB against %.1f MB",
              Files.size(folder.resolve("1GB.parquet")) / 1_000_000,
              Files.size(folder.resolve("1MB.parquet")) / 1e6),
          "1GB.parquet",
          "1MB.parquet");
      scan(editor, folder);
      Browsing browsing = new Browsing(editor, folder);
      browsing.withSqlite();
      browsing.withDuckDb();
      open(editor, "1GB.parquet");
      editor.command("$wincmd w");
      editor.setText("SELECT count(*), sum(price) FROM _1GB WHERE name LIKE '%77%'");
      Figures.alone(
          Figures.format(
              "SQLite: the first query on two columns of the %,d MB Parquet file (one sample)",
              Files.size(folder.resolve("1GB.parquet")) / 1_000_000),
          Figures.format("%.1f s", keys(editor, ":write<CR>") / 1000),
          "");
      Figures.alone(
          "the same query again (one sample)",
          Figures.format("%.1f s", keys(editor, ":write<CR>") / 1000),
          "");
      editor.command("%bwipeout!");
      // Reading the file is Neovim's own work.
      editor.lua(
          "local before = stall vim.cmd.edit('a.csv') vim.defer_fn(function() _G.stall = before end, 100)");
      Figures.pause(500);
      Figures.alone(
          Figures.format(
              "first rows of %.1f MB of CSV (one sample)",
              Files.size(folder.resolve("a.csv")) / 1e6),
          Figures.format("%.0f ms", keys(editor, ":Preview<CR>")),
          "");
      for (int row = 0; row < 10; row++) {
        editor.press("jA5<Esc>");

        Figures.pause(700);
      }
      wide(editor, folder);
      double stall = editor.lua(Double.class, "return stall");
      Figures.alone(
          "the editor's longest stall during the table benchmarks",
          Figures.format("%.1f ms", stall),
          Figures.verdict("20 ms or less", stall <= 20));
      double peak = Figures.status(editor.host(), "VmHWM") * 1024 / 1e6;
      Figures.alone(
          "the host's peak memory during the table benchmarks",
          Figures.format("%.0f MB", peak),
          Figures.verdict("under 300 MB", peak < 300));
    }
  }

  @CanIgnoreReturnValue
  static double keys(Editor editor, String... steps) {
    editor.lua(TIMED_KEYS, (Object[]) steps);
    do {
      Figures.pause(100);
    } while (editor.lua("return took") == null);
    return editor.lua(Double.class, "return took");
  }

  @CanIgnoreReturnValue
  static double open(Editor editor, String file, String... then) {
    editor.command("%bwipeout!");
    Figures.pause(500);
    return keys(
        editor,
        Stream.concat(Stream.of(":edit " + file + "<CR>"), Stream.of(then)).toArray(String[]::new));
  }

  private static void compare(
      Editor editor, String what, String large, String small, String... then) {
    List<Double> ours = new ArrayList<>();
    List<Double> baseline = new ArrayList<>();
    for (int turn = 0; turn < 15; turn++) {
      baseline.add(open(editor, small, then));
      ours.add(open(editor, large, then));
    }
    Figures.ratio(what, ours, baseline, 2.0);
  }

  private static void scan(Editor editor, Path folder) throws Exception {
    open(editor, "10000000.db");
    editor.untilShown(0, "10000000");
    editor.command("$wincmd w");
    editor.setText(SCAN);
    List<Double> ours = new ArrayList<>();
    List<Double> baseline = new ArrayList<>();
    for (int turn = 0; turn < 9; turn++) {
      ours.add(keys(editor, ":write<CR>"));
      baseline.add(Figures.time(folder, "sqlite3", "10000000.db", SCAN));
    }
    Figures.ratio("a query that scans 10 million rows", ours, baseline, 1.2);
  }

  /** Scrolls, jumps and searches in a table of 40 columns, with pinned columns and many NULLs. */
  private static void wide(Editor editor, Path folder) {
    String columns =
        IntStream.range(1, 40)
            .mapToObj(
                n -> n % 3 == 0 ? "NULL AS c" + n : "'größe ' || (value * " + n + ") AS c" + n)
            .collect(Collectors.joining(", "));
    TestTools.run(
        folder,
        "sqlite3",
        "wide.db",
        "CREATE TABLE t AS SELECT value AS id, " + columns + " FROM generate_series(1, 20000)");
    open(editor, "wide.db", "<CR>");
    for (String keys : List.of("<Tab>p", "20<Tab>", "G", "9000G", "/629000<CR>", "S", "u")) {
      editor.press(keys);
      Figures.pause(500);
    }
    for (int screens = 0; screens < 100; screens++) {
      editor.press("<C-f>");
      Figures.pause(30);
    }
  }
}
