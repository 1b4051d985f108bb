package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import dev.previewnvim.support.EditorSuite;
import dev.previewnvim.support.Pids;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens to a buffer or its folder while a compile runs. */
class BufferFaultsIT extends EditorSuite {
  private int bufnr;
  private long compiler;

  @BeforeEach
  void startACompile() throws IOException {
    provide("echo $$ > pid; " + GATE + "cp \"$1\" \"$2\"", "{ cwd = '.' }");
    bufnr = editor.edit("doc/a.txt", "one\n");
    editor.command("Preview");
    compiler = editor.pidIn("pid");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"bwipeout", "enew | bunload #", "bdelete | edit doc/a.txt", "set filetype=lua"})
  void theWatchEndsWithItsBuffer(String command) {
    editor.command(command);
    editor.awaitEvent("CompileCancelled", 1);
    assertThat(Pids.runs(compiler)).isFalse();
    assertThat(editor.events("WatchStopped")).hasSize(1);
    assertThat(editor.lua("return require('preview').statusline(...)", bufnr)).isEqualTo("");
  }

  @Test
  void theWatchEndsThoughACommandRanWhileItsBufferWasUnloading() {
    editor.command("autocmd BufUnload <buffer> ++once Preview stop");
    editor.command("enew | bunload #");
    editor.awaitEvent("WatchStopped", 1);
  }

  @Test
  void aToggleStartsANewWatchThoughTheHostHasNotYetEndedTheOld() throws IOException {
    editor.command("bdelete | edit doc/a.txt | Preview");
    editor.awaitEvent("WatchStarted", 2);
    editor.untilGone(compiler);
    editor.write("go", "");
    editor.untilFile("doc/a.out", "one\n");
    assertThat(editor.status()).containsEntry("watching", true);
  }

  @Test
  void theWatchOutlivesAReload() throws IOException {
    editor.command("edit | set filetype=lua | set filetype=text");
    editor.write("go", "");
    editor.settle();
    editor.save("two");
    editor.untilFile("doc/a.out", "two\n");
    assertThat(editor.events("WatchStopped")).isEmpty();
  }

  @Test
  void theWatchFollowsARename() throws IOException {
    editor.command("silent saveas doc/b.txt");
    editor.untilGone(compiler);
    editor.write("go", "");
    editor.untilFile("doc/b.out", "one\n");
    editor.settle();
    assertThat(editor.status())
        .containsEntry("watching", true)
        .containsEntry("output_file", folder.resolve("doc/b.out").toString());
    assertThat(folder.resolve("doc/a.out")).doesNotExist();
  }

  @Test
  void aToggleRightAfterARenameEndsTheWatch() {
    editor.command("silent saveas doc/b.txt | Preview toggle");
    editor.until("probe.all_ended()");
    editor.command("Preview clean");
    editor.untilTold("no `clean` command");
    assertThat(editor.events("WatchStarted")).hasSize(1);
  }

  @Test
  void aDeletedFolderIsAFailureAndIsNotMadeAgain() throws IOException {
    MoreFiles.deleteRecursively(folder.resolve("doc"));
    editor.write("go", "");
    editor.untilTold("a.txt is not on disk");
    assertThat(folder.resolve("doc")).doesNotExist();
  }

  @Test
  void aPromptOnlyDelaysTheNews() throws IOException {
    editor.api().send("nvim_input", ":call input('waiting')<CR>");
    editor.until("vim.fn.getcmdtype() == '@'");
    editor.write("go", "");
    editor.untilGone(compiler);
    editor.api().send("nvim_input", "<CR>g");
    editor.until(
        "Neovim blocks",
        () ->
            Boolean.TRUE.equals(
                editor.api().call(Map.class, "nvim_get_mode").join().get("blocking")));
    editor.write("doc/a.txt", "two\n");
    editor.api().send("nvim_input", "<Esc>");
    editor.untilFile("doc/a.out", "two\n");
    editor.settle();
    assertThat(editor.events("CompileFailed")).isEmpty();
  }
}
