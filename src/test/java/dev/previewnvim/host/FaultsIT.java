package dev.previewnvim.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.Pids;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The host, Neovim or a compiler goes wrong. */
class FaultsIT {
  private static final String STUBBORN = "trap '' TERM; echo $$ > pid; while :; do sleep 1; done";

  /** Becomes a pdflatex that ignores SIGTERM, writes looping.tex and then loops for a minute. */
  private static final String LOOPING_TEX =
      "trap '' TERM; ulimit -t 60; echo $$ > pid;"
          + " exec pdflatex '\\immediate\\openout1=looping \\def\\a{\\a}\\a'";

  @TempDir Path folder;

  private Editor watching(String script) throws IOException {
    Editor editor = Editor.start(folder);
    editor.configure("{ text = probe.script(...) }", script);
    editor.edit("a.txt", "one\n");
    editor.command("Preview");
    return editor;
  }

  @Test
  void aKilledHostIsReplacedUntilItKeepsHappening() throws Exception {
    try (Editor editor =
        watching(
            "if grep -q one \"$1\"; then setsid sleep 600 & echo $! > escaped; "
                + STUBBORN
                + "; fi; cp \"$1\" \"$2\"")) {
      long compiler = editor.pidIn("pid");
      long escaped = editor.pidIn("escaped");
      ProcessHandle first = editor.host();
      Pids.signal("STOP", first.pid());
      editor.save("two");
      first.destroyForcibly();
      editor.untilGone(compiler);
      editor.untilGone(escaped);
      editor.untilFile("a.out", "two\n");
      editor.save("three");
      editor.untilFile("a.out", "three\n");
      assertThat(editor.notifications())
          .singleElement()
          .asString()
          .contains("the host ended unexpectedly");

      for (int crash = 2; crash <= 3; crash++) {
        editor.host().destroyForcibly();
        editor.until("#probe.notifications == ...", crash);
      }
      assertThat(editor.notifications().get(2)).contains("keeps crashing", "preview.log");
      assertThat(editor.lua("return { require('preview').statusline(), probe.all_ended() }"))
          .isEqualTo(List.of("", true));
      assertThat(editor.process().children()).isEmpty();
    }
  }

  @Test
  void aFrozenHostHoldsNothingUpAndCanBeRestarted() throws Exception {
    try (Editor editor = watching("cp \"$1\" \"$2\"")) {
      editor.edit("page.md", "page\n");
      editor.preview("toggle");
      String url = editor.url();
      long frozen = editor.host().pid();
      Pids.signal("STOP", frozen);
      // Far more than a pipe holds.
      editor.lua("for i = 1, 2000 do vim.fn.setline(1, i .. ('x'):rep(500)) end");
      editor.save("short");
      editor.edit("a.txt");
      editor.save("two");
      assertThat(editor.lua("return require('preview').statusline()")).isEqualTo("compiling");

      editor.command("Preview restart");
      editor.untilFile("a.out", "two\n");
      editor.untilGone(frozen);
      editor.edit("page.md");
      assertThat(editor.url()).as("the tab finds the new host").isEqualTo(url);
      assertThat(editor.opened()).containsExactly(url);
      assertThat(editor.notifications()).isEmpty();

      Pids.signal("STOP", editor.host().pid());
      editor.lua("for i = 1, 2000 do vim.fn.setline(1, i .. ('x'):rep(500)) end");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void nothingOutlivesNeovim(boolean killed) throws Exception {
    try (Editor editor = watching(STUBBORN)) {
      long compiler = editor.pidIn("pid");
      long host = editor.host().pid();
      if (killed) {
        editor.process().toHandle().destroyForcibly();
      } else {
        editor.quit();
      }
      editor.untilGone(host);
      assertThat(Pids.runs(compiler)).isFalse();
    }
  }

  @Test
  void theNextHostEndsTheCompilerOfOneThatWasKilledWithItsNeovim() throws Exception {
    String state = folder.resolve("state").toString();
    try (Editor editor = Editor.start(folder)) {
      editor.lua("vim.env.XDG_STATE_HOME = ...", state);
      editor.configure(
          "{ text = probe.script(...) }", "sleep 600 & echo $! > child; " + LOOPING_TEX);
      editor.edit("a.txt", "one\n");
      editor.command("Preview");
      long compiler = editor.pidIn("pid");
      long child = editor.pidIn("child");
      editor.until("TeX loops", () -> Files.exists(folder.resolve("looping.tex")));
      editor.until(
          "the compiler is recorded",
          () -> !Disk.filesBelow(Path.of(state, "preview.nvim/programs")).isEmpty());
      ProcessHandle host = editor.host();
      // Stopped first, so that the host cannot clean up when its channel closes.
      Pids.signal("STOP", host.pid());
      Pids.signal("STOP", editor.process().pid());
      host.destroyForcibly();
      editor.process().toHandle().destroyForcibly();
      editor.untilGone(host.pid());
      assertThat(Pids.runs(compiler)).isTrue();

      try (Editor next = Editor.start(folder)) {
        next.lua("vim.env.XDG_STATE_HOME = ...", state);
        next.edit("b.md", "b\n");
        next.preview("compile");
        next.untilGone(compiler);
        next.untilGone(child);
      }
    }
  }

  @Test
  void unrulyCompilersHarmNeitherTheHostNorTheEditor() throws Exception {
    try (Editor editor = Editor.in(folder).unprivileged().start()) {
      editor.edit("a.txt", "a\n");
      String script = "{ text = probe.script(...) }";

      editor.configure(script, STUBBORN);
      editor.command("Preview compile");
      long stubborn = editor.pidIn("pid");
      editor.preview("stop");
      assertThat(Pids.runs(stubborn)).isFalse();

      editor.configure(script, "cat; sleep 600 & echo $! > holder");
      editor.preview("compile");
      assertThat(Pids.runs(editor.pidIn("holder"))).isFalse();

      editor.configure(script, "echo first; head -c 300M /dev/zero | tr '\\0' x; echo last");
      editor.preview("compile");
      assertThat(editor.lua(String.class, "return require('preview').result().stdout"))
          .startsWith("first\nxx")
          .endsWith("xxlast\n")
          .contains("bytes left out")
          .hasSizeLessThan(1 << 20);
      String peak =
          Files.readString(Path.of("/proc/" + editor.host().pid() + "/status"))
              .replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1");
      assertThat(Long.parseLong(peak)).as("peak memory in kB").isLessThan(200_000);
      assertThat(editor.eventNames())
          .filteredOn(name -> !name.endsWith("Started"))
          .containsExactly("CompileCancelled", "CompileSuccess", "CompileSuccess");

      editor.edit("locked/a.md", "a\n");
      assertThat(folder.resolve("locked").toFile().setWritable(false)).isTrue();
      editor.preview("compile");
      assertThat(editor.notifications()).last().asString().contains("no permission", "locked");
      assertThat(folder.resolve("locked").toFile().setWritable(true)).isTrue();
    }
  }
}
