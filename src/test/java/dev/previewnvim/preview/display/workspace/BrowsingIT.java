package dev.previewnvim.preview.display.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.sqlite.SqliteShell;
import dev.previewnvim.preview.system.Disk;
import java.io.IOException;
import java.util.List;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;

/** The keys that look through a table, in a real Neovim. */
class BrowsingIT extends WorkspaceSuite {
  private void untilAt(String text) {
    editor.until("vim.startswith(vim.fn.getline('.'):sub(vim.fn.col('.')), ...)", text);
  }

  private void untilSql(String sql) {
    editor.until("table.concat(vim.fn.getbufline(vim.fn.winbufnr(2), 1, '$'), '\\n') == ...", sql);
  }

  /** Waits until the cursor's line is drawn as {@code regex} says, row number included. */
  private void untilDrawn(String regex) {
    editor.until(
        "the screen shows " + regex,
        () ->
            editor
                .lua(
                    String.class,
                    """
                    vim.cmd('redraw')
                    local row, text = vim.fn.screenpos(0, vim.fn.line('.'), vim.fn.col('.')).row, ''
                    for column = 1, vim.o.columns do
                      text = text .. vim.fn.screenstring(row, column)
                    end
                    return text
                    """)
                .matches(regex));
  }

  private void openOrders() {
    SqliteShell.once(
        folder.resolve("shop.db"),
        """
        CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT);
        INSERT INTO people VALUES (1, 'Ada'), (2, 'Bob');
        CREATE TABLE orders (id INTEGER PRIMARY KEY, who REFERENCES people, note, "it's ""odd\""" TEXT);
        INSERT INTO orders SELECT value, 1 + value % 2, printf('%.*c', 60, '.'),
          CASE value WHEN 17000 THEN 'NEEDLE''s' WHEN 5 THEN '=1+1' ELSE 'hay' END
          FROM generate_series(1, 20000);
        """);
    rows = editor.edit("shop.db");
    editor.untilShown(rows, "20000");
    editor.press("<CR>");
    untilBar(1, "orders   20,000 rows");
  }

  @Test
  void everyRowIsReachedThoughFewAreInTheBuffer() {
    openOrders();
    editor.press("/NEEDLE<CR>");
    untilAt("NEEDLE's");
    editor.press("0p");
    untilBar(2, "pinned up to id");
    editor.press("$");
    untilDrawn("17000 17000 ┃‹\\.+ │ NEEDLE's *");
    editor.press("0G");
    untilDrawn("20000 20000 ┃ .*");
    editor.press(":9000<CR>");
    untilDrawn(" 9000  9000 ┃ .*");
    for (int row = 8840; row > 8300; row -= 160) {
      editor.press("160k");
      untilDrawn(" " + row + "  " + row + " ┃ .*");
      editor.until("vim.fn.line('.') > 170");
    }
    assertThat(editor.text(rows).lines()).hasSize(401);
    editor.press("V9100Ggy");
    untilBar(2, "yanked 741 rows");
    assertThat(editor.lua(String.class, "return vim.fn.getreg('\"')").lines())
        .hasSize(743)
        .last(InstanceOfAssertFactories.STRING)
        .startsWith("| 9100 |");
    editor.press("yG");
    editor.untilTold("loaded lines were yanked");
    editor.press("?NEEDLE<CR>");
    untilBar(2, "reached the top");
    editor.press("<C-o>");
    untilDrawn(" 9100  9100 ┃ .*");
    // Queued keys wait only briefly for the host, which a busy test machine may exceed.
    editor.lua("require('preview.workspace.requests').QUEUED_KEYS_MS = 60000");
    editor.press("3000Gjj<Tab>");
    untilDrawn(" 3002  3002 ┃ .*");
    editor.command("edit");
    untilDrawn(" 3002  3002 ┃ .*");
    editor.press("gg/1+1<CR>");
    untilAt("1+1");
    editor.until("require('preview.view.state').views[...].caption.extent.total > 0", rows);
    editor.press("50%");
    untilDrawn("10000 10000 ┃ .*");
    editor.press("/nowhere<CR>");
    editor.untilTold("Pattern not found: nowhere");
  }

  @Test
  void keysWriteSqlBelowWhatTheUserTypedAndAreTakenBack() {
    openOrders();
    type("SELECT 'mine' -- unfinished");
    String mine = "SELECT 'mine' -- unfinished\n;\n";
    editor.press("<C-w>k<Tab><Tab>xs");
    untilSql(
        mine
            + "SELECT id, who, \"it's \"\"odd\"\"\"\nFROM orders\nORDER BY \"it's \"\"odd\"\"\" NULLS LAST;");
    untilAt("=1+1");
    editor.press("j&<CR>");
    untilBar(1, "orders   1 row");
    editor.press("<S-Tab><CR>");
    untilSql(mine + "SELECT * FROM people WHERE id = 1;");
    editor.untilShown(rows, "1 │ Ada");
    editor.press("<C-o>");
    untilAt("1 │ NEEDLE's");
    editor.press("u");
    untilBar(1, "20,000 rows");
    editor.press("0&<lt> 7<CR>");
    untilBar(1, "6 rows");
    editor.press("<Tab>gs");
    editor.untilShown(0, "3  50.0% ▆▆▆▆▆▆▆▆▆▆▆▆ 2");
    editor.press("q:write out.csv<CR>");
    untilBar(2, "wrote 6 rows");
    assertThat(Disk.lines(folder.resolve("out.csv"))).contains("5,2,'=1+1");
    editor.press("uuu");
    untilSql("SELECT 'mine' -- unfinished");
    editor.untilShown(rows, "note");
  }

  @Test
  void aHeaderIsChosenAndTheSameKeysWorkWithDuckDb() throws IOException {
    for (String engine : List.of("sqlite", "duckdb")) {
      editor.configure(
          "{ options = { data = { engine = '%s', escape_formulas = false } } }".formatted(engine));
      editor.edit(engine + ".csv", "made,today\nname,n\n=a,10\nb,9\n");
      editor.command("Preview");
      untilWindows("csv preview sql");
      editor.press("<C-w>w");
      rows = editor.lua(Integer.class, "return vim.fn.bufnr()");
      editor.untilShown(rows, "made │ today");
      editor.press("gh");
      editor.untilShown(rows, "name │  n\n=a   │ 10");
      editor.press("<Tab>s");
      editor.untilShown(rows, "b    │  9\n=a   │ 10");
      editor.command("write " + engine + ".tsv");
      untilBar(3, "wrote 2 rows");
      assertThat(folder.resolve(engine + ".tsv")).hasContent("name\tn\nb\t9\n=a\t10");
      type("SUMMARIZE \"" + engine + "\"");
      editor.command("write");
      editor.untilShown(rows, engine.equals("duckdb") ? "approx_unique" : "name");
      editor.press("q");
      untilWindows("csv");
    }
  }
}
