package dev.previewnvim.preview.display.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.excel.Workbooks;
import dev.previewnvim.preview.format.sqlite.SqliteShell;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Databases and tables in a real Neovim. */
class WorkspaceIT extends WorkspaceSuite {
  private static final String NUMBERS =
      "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) ";

  private Path file;

  private void open(String more) {
    open("50% #1 é.db", more);
  }

  private void open(String name, String more) {
    file = folder.resolve(name);
    SqliteShell.once(
        file,
        "CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT); INSERT INTO people VALUES (1, 'Ada'), (2, 'Bob');"
            + more);
    rows = editor.edit(FilePaths.name(file));
    editor.until("vim.fn.join(vim.fn.getline(1, '$')):find('people +│ table +│ +2')");
    untilWindows("preview sql");
  }

  private String names() {
    return SqliteShell.once(file, "SELECT group_concat(name) FROM people");
  }

  private void answer(String key) {
    editor.until(
        "the question is asked",
        () -> editor.api().call(Map.class, "nvim_get_mode").join().get("mode").equals("r?"));
    editor.press(key);
  }

  @Test
  void theSchemaLeadsToRowsAndACellAndNothingChanges() {
    open(
        "CREATE TABLE words (word, n); INSERT INTO words VALUES ('山田', NULL), ('👩‍👩‍👧 ❤️', 9223372036854775807), ('́e', ''), ('a' || char(10, 27) || hex(zeroblob(3000)) || 'end', x'00');");
    byte[] bytes = Disk.whole(file);
    editor.press("/words<CR><CR>");
    editor.untilShown(rows, "│ 9223372036854775807");
    assertThat(editor.text(rows)).contains("│ NULL\n", "a\\n\\x1b000", "│ <blob, 1 byte>");
    assertThat(
            editor.lua(
                int[].class,
                "return vim.tbl_map(function(line) return vim.fn.strdisplaywidth((' ' .. line):match('^(.*)│')) end, vim.fn.getline(1, '$'))"))
        .hasSize(5)
        .containsOnly(63);
    editor.press("G0K");
    editor.untilShown(0, "a\n\033" + "0".repeat(6000) + "end");
    editor.press("q-");
    editor.until("vim.fn.getline('.'):find('^words')");
    for (String ex :
        List.of(
            "w!",
            "noautocmd w!",
            "1,2w!",
            "w! >> %",
            "wa!",
            "$wincmd w | exe 'w!' fnameescape(bufname(" + rows + "))")) {
      editor.lua("pcall(vim.cmd, ...)", ex);
    }
    run("SELECT 40 + 2", "42");
    editor.press("q");
    untilWindows("");
    assertThat(file).hasBinaryContent(bytes);
    assertThat(Disk.list(folder)).containsExactly(file);
    rows = editor.edit(FilePaths.name(file));
    untilWindows("preview sql");
    assertThat(editor.lua("return vim.fn.getbufline(vim.fn.winbufnr(2), 1)"))
        .isEqualTo(List.of("SELECT 40 + 2"));
    assertThat(editor.eventNames()).isEmpty();
  }

  @Test
  void rowsLoadAsOneScrollsUnderTheHeaderAndAllAreExported() {
    open("");
    run(
        NUMBERS
            + "SELECT i AS \"100%\", hex(zeroblob(50)) AS \"山山\", i * i AS square FROM n LIMIT 5000",
        "200 │");
    untilBar(1, "5,000 rows");
    assertThat(editor.text(rows).lines().count()).isEqualTo(201);
    editor.press("<C-w>k190j");
    editor.untilShown(rows, "390 │");
    editor.press("G");
    editor.untilShown(rows, "5000 │");
    assertThat(editor.text(rows).lines().skip(1).map(String::length).distinct()).hasSize(1);
    untilBar(1, "100% │ 山山");
    editor.press("8zl");
    untilBar(1, " 山" + " ".repeat(58) + "│   square");
    editor.command("write all.csv");
    untilBar(2, "wrote 5,000 rows to all.csv");
    assertThat(Disk.lines(folder.resolve("all.csv")))
        .hasSize(5001)
        .endsWith("5000," + "0".repeat(100) + ",25000000");
  }

  @Test
  void onlyWhatTheUserMeantChangesData() {
    open("");
    // With no screen, Neovim answers a question by itself.
    editor.api().call(Object.class, "nvim_ui_attach", 100, 30, Map.of()).join();
    editor.press(
        "iiDELETE FROM people<Esc>:set autowriteall | wall | wall! | update! | set autowriteall&<CR>");
    editor.press("Ax<BS><Cmd>silent! write!<CR>");
    untilBar(2, "not run");
    editor.press("<Esc>:write<CR>");
    answer("<CR>");
    editor.press(":wq!<CR>");
    untilWindows("preview");
    editor.press("i");
    untilWindows("preview sql");
    run("SELECT 'still', count(*) FROM people", "still   │        2");

    type("UPDATE people SET name = 'é' WHERE id = 1;\nDELETE FROM people;");
    editor.press("gg<CR>");
    answer("y");
    editor.untilShown(rows, "1 row changed");
    assertThat(names()).isEqualTo("é,Bob");
    type("INSERT INTO people (name) VALUES ('Cy'), ('Di')");
    editor.command("write!");
    editor.untilShown(rows, "2 rows changed");
    assertThat(editor.text(0)).startsWith("INSERT");
    type("DELETE FROM people WHERE id = 2");
    editor.api().call(Object.class, "nvim_ui_detach").join();
    editor.command("write! | normal q");
    editor.until("the write outlasts the windows", () -> names().equals("é,Cy,Di"));
  }

  @Test
  void anErrorIsMarkedAndASelectionRunsAlone() {
    open("");
    type(
        "DELETE FROM people;\nSELECT 1;\nSELECT 'é', nme FROM people;\n-- SELECT 'x' || 'é' AS é and more");
    editor.command("write!");
    editor.untilTold("no such column: nme");
    assertThat(editor.lua("local d = vim.diagnostic.get(0)[1] return { d.lnum, d.col, d.end_col }"))
        .isEqualTo(List.of(2L, 13L, 16L));
    assertThat(names()).isEqualTo("Ada,Bob");
    editor.press("G0wv2fé<CR>");
    editor.untilShown(rows, "é\nxé");
    assertThat(editor.diagnostics()).isEmpty();
    editor.command("write kept.sql | edit");
    assertThat(folder.resolve("kept.sql")).hasContent(editor.text(0));
  }

  @Test
  void aLongQueryHoldsNothingUpAndStops() throws IOException {
    open("");
    type(NUMBERS + "SELECT count(*) FROM n");
    editor.command("write");
    untilBar(2, ":Preview stop");
    editor.command("tabnew");
    editor.edit("a.md", "# Title\n");
    editor.preview("compile");
    editor.awaitEvent("CompileSuccess", 1);
    editor.command("tabclose | Preview stop");
    untilBar(2, "stopped");
    long host = editor.host().pid();
    type("select zeroblob(600000000), zeroblob(600000000)");
    editor.command("write");
    untilBar(2, "larger than the limit of");
    run("SELECT name FROM people", "Bob");
    assertThat(editor.host().pid()).isEqualTo(host);
    SqliteShell.once(file, "UPDATE people SET name = 'Al' WHERE id = 1");
    editor.untilShown(rows, "Al");
    SqliteShell.once(file, "PRAGMA journal_mode = WAL");
    try (SqliteShell other = new SqliteShell(file)) {
      other.run("INSERT INTO people VALUES (3, 'Cy');");
      editor.untilShown(rows, "Cy");
    }
  }

  @Test
  void aWriteKeepsItsLockWhileANoteThatLinksToTheDatabaseIsBuilt() throws IOException {
    open("a.db", "");
    editor.command("tabnew");
    editor.edit("note.md", "[db](a.db)\n");
    editor.preview("toggle");
    editor.command("tabprevious");
    type("UPDATE people SET name = 'x';\n" + NUMBERS + "SELECT count(*) FROM n");
    editor.command("write!");
    editor.until("the update has run", () -> Files.exists(folder.resolve("a.db-journal")));

    editor.command("tabnext");
    int built = editor.events("CompileSuccess").size();
    editor.save("Saved\n\n[db](a.db)");
    editor.awaitEvent("CompileSuccess", built + 1);
    String insert = "INSERT INTO people VALUES (3, 'Cy')";
    String answer = TestTools.attempt(folder, TestTools.env(), "sqlite3", "a.db", insert).text();
    editor.command("tabprevious | Preview stop");
    assertThat(answer).contains("database is locked");
    untilBar(2, "stopped");
    assertThat(names()).isEqualTo("Ada,Bob");
  }

  @Test
  void namesComplete() {
    open("CREATE TABLE \"order\" (\"net price\", note);");
    type("SELECT  FROM \"order\" AS o, people");
    editor.press("0fFhio.n<C-x><C-o>");
    editor.until(
        "table.concat(vim.tbl_map(function(item) return item.word end, vim.fn.complete_info().items), ' ') == ...",
        "\"net price\" note");
    editor.press("<Esc>A JOIN PE<C-x><C-o><Esc>");
    editor.untilShown(0, "SELECT o.\"net price\" FROM \"order\" AS o, people JOIN people");
  }

  @Test
  void theWindowsComeAndGoTogetherAndOutlastAHostAndASession() {
    open("");
    editor.command("edit other.txt");
    untilWindows("text");
    editor.command("buffer #");
    untilWindows("preview sql");
    editor.command("edit");
    editor.untilShown(rows, "primary key");
    long first = editor.host().pid();
    editor.command("Preview restart");
    editor.until("another host", () -> editor.host().pid() != first);
    run("SELECT 40 + 2", "42");
    editor.command("mksession! s.vim | %bwipeout! | source s.vim");
    untilWindows("preview sql");
    rows = editor.lua(Integer.class, "return vim.fn.winbufnr(1)");
    run("SELECT 40 + 3", "43");
    editor.command("topleft new | 2wincmd w | quit");
    untilWindows("");
  }

  @Test
  void otherFilesOpenAsEver() throws IOException {
    assertThat(editor.text(editor.edit("zone.db", "localhost A 127.0.0.1\n")))
        .isEqualTo("localhost A 127.0.0.1");
    assertThat(editor.lua("return { vim.bo.buftype, vim.bo.modifiable }"))
        .isEqualTo(List.of("", true));
    assertThat(editor.notifications()).isEmpty();
    byte[] noise = new byte[4096];
    new Random(1).nextBytes(noise);
    Files.write(folder.resolve("secret.db"), noise);
    editor.edit("secret.db");
    editor.untilTold("secret.db looks like an encrypted database");
    editor.untilShown(
        editor.edit("broken.sqlite3", "SQLite format 3\0" + "x".repeat(600)),
        "broken.sqlite3 is encrypted, or its header is corrupt");
    editor.untilShown(editor.edit("a.parquet", "a,b"), "a.parquet is not a Parquet file");
    editor.configure("{ options = { view = { data = false } } }");
    assertThat(editor.text(editor.edit("b.parquet", "bytes"))).isEqualTo("bytes");
  }

  @Test
  void parquetAndExcelAreReadOnly() throws IOException {
    TestTools.run(
        folder,
        "duckdb",
        "-c",
        "COPY (SELECT 7 AS n, [1, 2] AS list) TO 'my data.parquet' (COMPRESSION zstd)");
    rows = editor.edit("my data.parquet");
    editor.untilShown(rows, "n │ list\n7 │ [1,2]");
    untilWindows("preview sql");
    run("SELECT n * 6 FROM my_data", "42");
    type("DROP TABLE my_data");
    editor.command("write!");
    editor.untilTold("my data.parquet is read-only");
    editor.command("1wincmd w");
    Workbooks book = new Workbooks();
    book.sheet("Days", Workbooks.text("day"), book.number("45322", "14"))
        .sheet("More", Workbooks.text("x"))
        .write(folder.resolve("a.xlsx"));
    editor.untilShown(editor.edit("a.xlsx"), "More");
    editor.press("<CR>");
    editor.untilShown(0, "day\n2024-01-31");
  }

  @Test
  void aCsvBufferStaysTextAndItsQueryFollowsTheEdits() throws IOException {
    Files.writeString(
        folder.resolve("a.csv"),
        "zip;n\r\n007;1,5\r\n" + "999;0\r\n".repeat(9000),
        StandardCharsets.UTF_16);
    int source = editor.edit("a.csv");
    editor.command("Preview");
    untilWindows("csv preview sql");
    rows = editor.lua(Integer.class, "return vim.fn.winbufnr(2)");
    editor.untilShown(rows, "007 │ 1,5");
    editor.press("jo120;2<Esc>");
    editor.untilShown(rows, "120 │   2");
    run("SELECT sum(n) FROM a", "3.5");
    editor.lua("vim.fn.appendbufline(..., '$', '1;10')", source);
    editor.untilShown(rows, "13.5");
    untilBar(3, "SQL reads 1,5 in n as 1.5");
    editor.lua("vim.fn.appendbufline(..., '$', '2;<5')", source);
    untilBar(3, "n holds text in 1 row");
    run("SELECT * FROM a WHERE n > 0 ORDER BY n", "007 │ 1,5");
    run("SELECT DISTINCT n FROM a", "1.5");
    editor.command("write out.csv");
    untilBar(3, "wrote 5 rows to out.csv; as numbers, not as written: n (1,5 is 1.5)");

    editor.command("set columns=60");
    editor.press("g?");
    editor.untilShown(0, "run the statement, or the selection");
    editor.until(
        "vim.wo.linebreak and vim.api.nvim_win_text_height(0, {}).all == vim.fn.line('$')");
    editor.press("q");
    editor.command("set columns=80");
    editor.press("q");
    untilWindows("csv");
    editor.until("not require('preview').status().watching");
    assertThat(editor.opened()).isEmpty();

    editor.command("bwipeout!");
    editor.edit("large.tsv", "a\tb\n" + ("first" + ".".repeat(900) + "\t2\n").repeat(10_000));
    editor.command("Preview");
    editor.untilTold("as it is saved");
    untilWindows("tsv preview sql");
    editor.save("a\tb\nsecond\t3");
    editor.untilShown(editor.lua(Integer.class, "return vim.fn.winbufnr(2)"), "second │ 3");
    editor.command("Preview");
    untilWindows("tsv");
  }
}
