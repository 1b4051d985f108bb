package dev.previewnvim.preview.display.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A viewer that we do not know, and that forks, as a user configures it in a real Neovim. */
class OwnViewerIT {
  private static final String CONFIGURATION =
      """
      (function(reader, remote)
        return { typst = {
          open = { reader },
          refresh = { remote, 'reload', '<output>' },
          forward_search = function(ctx)
            return { remote, ctx.file, ctx.line .. ':' .. ctx.col, '<line>:<col>' }
          end,
        } }
      end)(...)
      """;

  @Test
  void isOpenedOnceRefreshedSearchedAndLeftAtTheEnd(@TempDir Path temp) throws IOException {
    Path folder = temp.toRealPath();
    StandIn reader = StandIn.in(folder, "reader", "/bin/sleep 120 & echo $! > \"$0.fork\"");
    StandIn remote = StandIn.in(folder, "remote", StandIn.HANDS_OVER);
    Path fork = folder.resolve("reader.fork");
    String pdf = folder.resolve("a.pdf").toString();
    try (Editor editor = Editor.start(folder)) {
      editor.configure(CONFIGURATION, reader.program(), remote.program());
      editor.edit("a.typ", "One\n");
      editor.command("Preview toggle | Preview page 1");
      assertThat(reader.call(1).arguments()).containsExactly(pdf);
      editor.untilTold("an outside viewer cannot be sent to a page");

      editor.save("One\nand two\n");
      assertThat(remote.call(1).arguments()).containsExactly("reload", pdf);
      editor.settle();

      Path source = folder.resolve("a.typ");
      editor.lua("vim.api.nvim_win_set_cursor(0, { 2, 4 })");
      editor.preview("sync");
      assertThat(remote.call(2).arguments()).containsExactly(source.toString(), "2:5", "2:5");

      editor.preview("toggle");
      editor.awaitEvent("WatchStopped", 1);
      assertThat(reader.calls()).hasSize(1);
    } finally {
      if (Files.exists(fork)) {
        long pid = Long.parseLong(Files.readString(fork).strip());
        ProcessHandle.of(pid).ifPresent(ProcessHandle::destroy);
      }
    }
  }
}
