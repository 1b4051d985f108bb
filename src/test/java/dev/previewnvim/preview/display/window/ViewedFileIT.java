package dev.previewnvim.preview.display.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.EditorSetup;
import dev.previewnvim.support.EditorSuite;
import dev.previewnvim.support.Pdfs;
import dev.previewnvim.support.Pids;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** {@code :edit} on a PDF or a picture, in a Neovim with no terminal, where pages are text. */
class ViewedFileIT extends EditorSuite {
  private byte[] open(String name, int pages) throws IOException {
    byte[] bytes = Pdfs.of("Tide", pages);
    Files.write(folder.resolve(name), bytes);
    editor.edit(name);
    editor.untilPage(1, pages);
    return bytes;
  }

  private String option(String name) {
    return String.valueOf(editor.lua("return vim.o[...]", name));
  }

  private void untilCursorOn(String word) {
    editor.until("vim.fn.expand('<cword>') == ...", word);
  }

  @Test
  void itShowsThePagesAndTheKeysMoveThroughThem() throws IOException {
    open("50% of #1 'é'.PDF", 12);
    editor.untilShown(0, "── page 12 ──\nTide 12\nEven compass");
    editor.untilShown(0, "Tide 11");
    assertThat(option("filetype")).isEqualTo("preview");
    int[] pages = {2, 3, 4, 5, 6, 5, 4, 3, 2, 12, 1, 7, 10};
    String[] keys = {
      "]",
      "}",
      "<Space>",
      "<C-f>",
      "l",
      "[",
      "{",
      "<C-b>",
      "h",
      "G",
      "gg",
      "7G",
      "3<Plug>(preview-view-next)"
    };
    for (int i = 0; i < keys.length; i++) {
      editor.press(keys[i]);
      editor.untilPage(pages[i], 12);
    }
    editor.press("4j");
    editor.untilPage(11, 12);
    assertThat(
            editor.lua(String.class, "return vim.api.nvim_eval_statusline(vim.wo.winbar, {}).str"))
        .startsWith(" 11 / 12   50% of #1 'é'.PDF");

    editor.press("gO");
    editor.untilShown(0, "   2  Part 2");
    editor.press("kk<CR>");
    editor.untilPage(9, 12);
    editor.press("tjllly$");
    editor.until("vim.fn.getreg('\"') == 'e 9'");
    assertThat(editor.eventNames()).isEmpty();
    assertThat(editor.notifications()).isEmpty();
    editor.press("q");
    editor.until("vim.bo.filetype == '' and vim.fn.maparg('<C-LeftMouse>') == ''");
  }

  @Test
  void aSearchMarksItsHitAndGoesRoundTheEnd() throws IOException {
    Files.write(folder.resolve("a.pdf"), Pdfs.of("Tide", 5));
    editor.press(":edit a.pdf<CR>5G");
    editor.untilPage(5, 5);
    editor.press("/COMPASS<CR>");
    untilCursorOn("compass");
    editor.untilPage(2, 5);
    editor.until("probe.highlighted('PreviewMatch')[1] == 'compass'");
    editor.until("vim.wo.winbar:find('2 / 5   1 of 2')");
    editor.press("n");
    editor.untilPage(4, 5);
    editor.press("n");
    editor.untilPage(2, 5);
    editor.press("N");
    editor.until("vim.wo.winbar:find('4 / 5   2 of 2')");
    editor.until("#probe.highlighted('PreviewHit') == 2");
    editor.press("<Esc>");
    editor.until("#probe.highlighted('PreviewHit') == 0 and not vim.wo.winbar:find(' of ')");
    editor.press("/sextant<CR>");
    editor.untilTold("not found: sextant");
  }

  @Test
  void aNewNeovimOpensItWhereItWasLeftWithItsMarks() throws IOException {
    Files.write(folder.resolve("a.pdf"), Pdfs.of("Tide", 9, Pdfs.withRomanPages(4)));
    EditorSetup setup =
        Editor.in(folder)
            .version(version)
            .env("XDG_STATE_HOME", folder.resolve("state").toString());
    try (Editor first = setup.start()) {
      first.command("edit a.pdf | Preview page iii");
      first.until("vim.wo.winbar:find('iii (3 / 9)', 1, true)");
      first.untilShown(0, "Tide 8");
      first.press("mq8Gjjw");
      first.until("vim.fn.expand('<cword>') == 'compass'");
    }
    try (Editor second = setup.args("a.pdf").start()) {
      second.until("vim.fn.expand('<cword>') == 'compass'");
      second.untilPage(8, 9);
      second.press("'q");
      second.untilPage(3, 9);
    }
  }

  @Test
  void nothingWritesTheViewOverAFile() throws IOException {
    byte[] bytes = open("a.pdf", 2);
    editor.untilShown(0, "Tide 2");
    Path other = editor.write("other.txt", "mine");
    Files.createSymbolicLink(folder.resolve("link.txt"), Path.of("a.pdf"));
    for (String ex :
        List.of(
            "w!",
            "bdelete | edit a.pdf | noautocmd w!",
            "wa!",
            "update!",
            "noautocmd w!",
            "1,2w!",
            "w! >> %",
            "w! link.txt",
            "w! other.txt",
            "w new.pdf",
            "setlocal modifiable | call setline(1, 'x') | wa!",
            "setlocal buftype= | w! | wa!",
            "saveas! other.txt")) {
      editor.lua("pcall(vim.cmd, ...)", ex);
      assertThat(folder.resolve("a.pdf")).as(ex).hasBinaryContent(bytes);
      assertThat(other).as(ex).hasContent("mine");
    }
    assertThat(folder.resolve("new.pdf")).doesNotExist();
  }

  @Test
  void itsTextGoesToANewFileAndASessionRestoresTheView() throws IOException {
    byte[] bytes = open("a.pdf", 2);
    editor.untilShown(0, "Tide 2");
    editor.command("2,3write part.txt");
    assertThat(folder.resolve("part.txt")).hasContent("Tide 1\nOdd lantern");
    for (String extra : List.of("", ",localoptions")) {
      editor.command(
          "set sessionoptions=blank,buffers,curdir"
              + extra
              + " | mksession! s.vim | set sessionoptions& | %bwipeout!");
      editor.command("source s.vim");
      editor.lua("pcall(vim.cmd, 'noautocmd write!') pcall(vim.cmd, 'wall!')");
      editor.untilShown(0, "Tide 2");
      assertThat(folder.resolve("a.pdf")).hasBinaryContent(bytes);
    }
  }

  @Test
  void theBytesCanStillBeEdited() throws IOException {
    byte[] bytes = open("a.pdf", 2);
    editor.command("edit ++bin");
    assertThat(
            editor.lua(
                "return { vim.fn.getline(1), vim.bo.buftype, vim.bo.modifiable, vim.wo.winbar, vim.fn.maparg('j') }"))
        .isEqualTo(List.of("%PDF-1.6", "", true, "", ""));
    editor.command("silent write");
    assertThat(folder.resolve("a.pdf")).hasBinaryContent(bytes);
    editor.until(
        "not require('preview').status().watching and not require('preview').status().page");
    editor.command("edit ++nobin");
    editor.untilShown(0, "Tide 2");
    editor.command("edit");
    editor.untilShown(0, "Tide 2");
  }

  @Test
  void aFileThatIsNotShownIsReloadedAndSearchedAsEver() throws IOException {
    editor.configure("{ options = { view = false } }");
    editor.write("b.pdf", "one\r\nneedle\r\n");
    editor.edit("a.pdf", "old\n");
    Files.setLastModifiedTime(editor.write("a.pdf", "new\ntext\n"), FileTime.fromMillis(1000));
    editor.command("checktime");
    assertThat(editor.text(0)).isEqualTo("new\ntext");
    editor.command("vimgrep /needle/ b.pdf");
    assertThat(
            editor.lua(
                "return { vim.fn.expand('%:t'), vim.fn.getline('.'), vim.bo.fileformat, vim.bo.modified }"))
        .isEqualTo(List.of("b.pdf", "needle", "dos", false));
    editor.write("c.pdf", "text\n");
    editor.command("view c.pdf");
    assertThat(option("readonly")).isEqualTo("true");
  }

  @Test
  void eachKindCanBeTurnedOffAndOtherPluginsKeepTheirFiles() throws IOException {
    for (String name : List.of("a.pdf", "b.pdf", "c.pdf", "a.png", "b.png", "c.gif")) {
      editor.write(name, "bytes\n");
    }
    editor.configure("{ options = { view = { pdf = false } } }");
    editor.edit("a.pdf");
    assertThat(List.of(editor.text(0), option("filetype"))).containsExactly("bytes", "pdf");
    editor.edit("a.png");
    assertThat(option("filetype")).isEqualTo("preview");
    editor.configure("{ options = { view = false } }");
    assertThat(editor.text(editor.edit("b.png"))).isEqualTo("bytes");
    editor.configure("{ pdf = probe.script('true') }");
    assertThat(editor.text(editor.edit("b.pdf"))).isEqualTo("bytes");

    editor.configure("{}");
    editor.command(
        "augroup other\nau BufReadCmd *.pdf call setline(1, 'theirs')\nau BufWinEnter *.gif let b:seen = 1\naugroup END");
    try {
      assertThat(editor.text(editor.edit("c.pdf"))).isEqualTo("theirs");
      assertThat(editor.text(editor.edit("c.gif"))).isEqualTo("bytes");
    } finally {
      editor.command("autocmd! other");
    }
  }

  @Test
  void everyDeclaredExtensionIsShownAndTheZipPluginKeepsTheRest() throws IOException {
    for (String extension :
        editor.lua(
            String[].class,
            "return vim.tbl_keys(require('preview.formats').viewed_by_extension)")) {
      // A database is known by its header.
      editor.write("none." + extension, "SQLite format 3\0");
      assertThat(
              editor.lua(
                  "local b = vim.fn.bufadd(...) vim.fn.bufload(b) return vim.bo[b].filetype",
                  "none." + extension))
          .as(extension)
          .isEqualTo("preview");
    }
    editor.write(
        "autoload/zip.vim", "function zip#Browse(file)\ncall setline(1, 'archive')\nendfunction\n");
    editor.command("source autoload/zip.vim");
    assertThat(editor.text(editor.edit("a.docx", "x"))).doesNotContain("archive");
    editor.configure("{ options = { view = { office = false } } }");
    assertThat(editor.text(editor.edit("b.docx", "x"))).isEqualTo("archive");
  }

  @Test
  void aRebuildShowsAtTheSamePlaceAndAHalfWrittenFileNever() throws IOException {
    open("a.pdf", 6);
    editor.untilShown(0, "Tide 6");
    editor.press("4Gjj");
    untilCursorOn("Even");
    byte[] next = Pdfs.of("Flood", 8);
    Files.write(folder.resolve("a.pdf"), Arrays.copyOf(next, next.length - 40));
    editor.until("vim.wo.winbar:find('cut short')");
    assertThat(editor.text(0)).contains("Tide 4").doesNotContain("Flood");
    Files.write(folder.resolve("a.pdf"), next);
    editor.untilShown(0, "Flood 8");
    editor.untilShown(0, "Flood 1");
    editor.untilPage(4, 8);
    untilCursorOn("Even");

    long first = editor.host().pid();
    editor.command("Preview restart");
    editor.until("another host", () -> editor.host().pid() != first);
    DiskWrites.replace(folder.resolve("a.pdf"), Pdfs.of("Ebb", 5));
    editor.untilShown(0, "Ebb 5");
    editor.untilPage(4, 5);
    assertThat(editor.text(0)).doesNotContain("page 6");
    assertThat(editor.opened()).isEmpty();
  }

  @Test
  void aFileThatIsOpenedAgainBeforeTheHostHasHeardOfItsClosingIsShown() throws Exception {
    open("a.pdf", 2);
    long host = editor.host().pid();
    Pids.signal("STOP", host);
    try {
      editor.command("bdelete");
      editor.until("not next(require('preview.view.state').views)");
      editor.edit("a.pdf");
      editor.untilShown(0, "Opening");
    } finally {
      Pids.signal("CONT", host);
    }
    editor.untilShown(0, "Tide 2");

    editor.command("bdelete | edit a.pdf");
    editor.untilShown(0, "Tide 2");
    Files.write(folder.resolve("a.pdf"), Pdfs.of("Flood", 2));
    editor.untilShown(0, "Flood 2");
  }

  @Test
  void aBadFileSaysWhatIsWrongInItsBuffer() throws IOException {
    editor.untilShown(editor.edit("empty.pdf", ""), "empty.pdf is empty");
    editor.untilShown(editor.edit("page.pdf", "<html>"), "page.pdf is not a PDF");
    editor.untilShown(
        editor.edit("junk.pdf", "%PDF-1.4\njunk\n%%EOF\n"),
        "junk.pdf cannot be shown: it is damaged");
    editor.untilShown(editor.edit("junk.png", "junk"), "it is no PNG");
    editor.untilShown(editor.edit("later.pdf"), "later.pdf does not exist");
    ImageIO.write(
        new BufferedImage(30, 20, BufferedImage.TYPE_INT_RGB),
        "png",
        folder.resolve("junk.png").toFile());
    Files.write(folder.resolve("later.pdf"), Pdfs.of("Tide", 1));
    editor.untilShown(0, "Tide 1");
    editor.untilShown(editor.edit("junk.png"), "a picture of 30 × 20 pixels");
    assertThat(editor.notifications()).isEmpty();
  }

  @Test
  void anEncryptedFileAsksForItsPassword() throws IOException {
    Files.write(folder.resolve("a.pdf"), Pdfs.of("Tide", 2, Pdfs.lockedWith("sésame")));
    editor.edit("a.pdf");
    editor.until("vim.fn.mode() == 'c'");
    editor.press("wrong<CR>");
    editor.untilShown(0, "the password is wrong");
    editor.until("vim.fn.mode() == 'c'");
    editor.press("<Esc>r");
    editor.until("vim.fn.mode() == 'c'");
    editor.press("sésame<CR>");
    editor.untilShown(0, "Tide 2");
    Files.write(folder.resolve("a.pdf"), Pdfs.of("Flood", 2, Pdfs.lockedWith("sésame")));
    editor.untilShown(0, "Flood 2");
  }

  @Test
  void openShowsItInTheBrowserToo() throws IOException {
    open("a.pdf", 2);
    assertThat(editor.status()).doesNotContainKey("url");
    editor.command("Preview open");
    String url = editor.url();
    editor.until("it is opened", () -> editor.opened().equals(List.of(url)));
    Files.write(folder.resolve("a.pdf"), Pdfs.of("Flood", 2));
    editor.untilShown(0, "Flood 2");
  }

  @Test
  void theHostStartsOnlyForAFileThatIsShown() throws IOException {
    Files.write(folder.resolve("a.pdf"), Pdfs.of("Tide", 1));
    Files.write(folder.resolve("b.pdf"), Pdfs.of("Tide", 1));
    try (Editor binary = Editor.in(folder).version(version).args("-b", "a.pdf").start()) {
      assertThat(binary.lua("return vim.fn.getline(1)")).isEqualTo("%PDF-1.6");
      binary.lua(
          "vim.go.binary = false vim.fn.bufload(vim.fn.bufadd('b.pdf')) vim.schedule(function() vim.g.later = true end)");
      binary.until("vim.g.later");
      assertThat(binary.lua("return require('preview.host').is_up()")).isEqualTo(false);
    }
  }
}
