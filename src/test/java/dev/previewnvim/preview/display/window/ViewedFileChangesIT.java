package dev.previewnvim.preview.display.window;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.excel.Workbooks;
import dev.previewnvim.preview.format.sqlite.SqliteShell;
import dev.previewnvim.support.EditorSuite;
import dev.previewnvim.support.Pdfs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Viewed files that change in ways which are hard to notice, or that cannot be viewed. */
class ViewedFileChangesIT extends EditorSuite {
  private interface Maker {
    byte[] fileThatSays(String word) throws IOException;
  }

  /** Writes in place, with the size and the time that the file always has. */
  private static void overwrite(Path file, byte[] bytes) throws IOException {
    Files.write(file, Arrays.copyOf(bytes, (bytes.length + 511) / 512 * 512));
    Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000_000));
  }

  private void isAlwaysShownAsItIs(String name, Maker maker) throws IOException {
    Path file = folder.resolve(name);
    overwrite(file, maker.fileThatSays("dare"));
    int view = editor.edit(name);
    editor.untilShown(view, "dare");
    overwrite(file, maker.fileThatSays("dear"));
    editor.untilShown(view, "dear");

    // A write through a hard link in another folder sends no event, like one on a network drive.
    Path link = Files.createDirectory(folder.resolve(name + ".d")).resolve(name);
    Files.createLink(link, file);
    editor.settle();
    overwrite(link, maker.fileThatSays("read"));
    editor.press("r");
    editor.untilShown(view, "read");
    overwrite(link, maker.fileThatSays("reda"));
    editor.command("edit");
    editor.untilShown(view, "reda");
    editor.press("q");
  }

  @Test
  void aFileWithTheSameSizeAndTimeIsReadAgain() throws IOException {
    isAlwaysShownAsItIs("a.pdf", word -> Pdfs.of(word, 1));
    Path made = folder.resolve("made");
    isAlwaysShownAsItIs(
        "a.xlsx",
        word -> Files.readAllBytes(new Workbooks().sheet("s", Workbooks.text(word)).write(made)));
    isAlwaysShownAsItIs(
        "a.db",
        word -> {
          SqliteShell.once(folder.resolve(word), "CREATE TABLE " + word + " (x)");
          return Files.readAllBytes(folder.resolve(word));
        });
  }

  @Test
  void aDeletedFileIsSaidNotToExist() throws IOException {
    Path file = Files.write(folder.resolve("a.pdf"), Pdfs.of("Tide", 1));
    editor.untilShown(editor.edit("a.pdf"), "Tide 1");
    Files.delete(file);
    editor.until(
        "vim.api.nvim_eval_statusline(vim.wo.winbar, {}).str:find('a.pdf does not exist')");
  }

  @Test
  void anOldWorkbookSaysWhatToDoButHtmlOfThatNameIsJustText() throws IOException {
    editor.edit("page.xls", "<table></table>");
    Files.writeString(folder.resolve("old.XLS"), "\u00D0\u00CF\u0011\u00E0\u00A1", ISO_8859_1);
    editor.edit("old.XLS");
    editor.untilTold("old.XLS is in Excel's old format: save it as .xlsx");
    assertThat(editor.notifications()).hasSize(1);
  }
}
