package dev.previewnvim.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import dev.previewnvim.support.Jar;
import dev.previewnvim.support.TestTools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jar as a program: attached to a Neovim, or with one of its own. */
class ProgramIT {
  @TempDir Path folder;

  @Test
  void attachesToTheSocketInNvimAndBringsItsFrontAlong() throws Exception {
    try (Editor editor = Editor.in(folder).plugin(null).version("0.10").start()) {
      assertThat(editor.lua("return vim.fn.exists(':Preview')")).isEqualTo(0L);
      ProcessBuilder builder = Jar.in(folder, "attach");
      builder.environment().put("NVIM", editor.lua(String.class, "return vim.v.servername"));
      Process host = builder.start();
      editor.until("vim.fn.exists(':Preview') == 2 and require('preview.host').is_up()");
      editor.edit("a.md", "# Attached\n");
      editor.preview("compile");

      assertThat(folder.resolve("a.html")).content().contains("Attached");
      assertThat(editor.process().children()).isEmpty();
      assertThat(
              editor.lua(
                  "return vim.api.nvim_get_chan_info(require('preview.host').channel()).client.name"))
          .isEqualTo("preview.nvim");
      editor.quit();
      assertThat(Jar.finish(host).code()).isZero();
    }
  }

  @Test
  void attachesOverTcpTakesOverTheWatchesAndHandsThemBack() throws Exception {
    try (Editor editor = Editor.start(folder)) {
      editor.configure("{ text = probe.script('echo $PPID > \"$2\"') }");
      editor.edit("a.txt", "a\n");
      editor.preview("toggle");
      long own = editor.host().pid();

      Process host =
          Jar.in(
                  folder,
                  "attach",
                  editor.lua(String.class, "return vim.fn.serverstart('127.0.0.1:0')"))
              .start();
      try {
        editor.untilFile("a.out", host.pid() + "\n");
        editor.untilGone(own);
        editor.settle();
      } finally {
        host.destroyForcibly().waitFor();
      }
      editor.save("b");
      editor.untilFile("a.out", editor.host().pid() + "\n");
      assertThat(editor.host().pid()).isNotEqualTo(host.pid());
    }
  }

  @Test
  void aHostOfAnotherProtocolIsTurnedAway() throws Exception {
    try (Editor editor = Editor.start(folder)) {
      editor.lua("package.loaded['preview.host.protocol'] = 0");
      String address = editor.lua(String.class, "return vim.v.servername");
      assertThat(Jar.run(Jar.in(folder, "attach", address)).err())
          .contains("is for another version");
      assertThat(editor.lua("return require('preview.host').is_up()")).isEqualTo(false);
    }
  }

  @Test
  void compilesOddNamesInTheCLocaleWithTheUsersConfiguration() throws Exception {
    Files.writeString(
        Files.createDirectories(folder.resolve(".CONFIG/nvim")).resolve("init.lua"),
        """
        vim.g.preview = { text = {
          cmd = { 'sh', '-c', 'echo "2:3: locale $LC_ALL"; exit 1' },
          errorformat = '%l:%c: %m',
          errors = 'quickfix',
        } }
        """);
    Files.writeString(folder.resolve("bad.txt"), "one\ntwo words\n");
    // The shell spells the name, which this JVM's own locale may be unable to.
    String script =
        "name=$(printf -- '-caf\\303\\251 \"#%%.md'); echo '# Hi' > \"./$name\"; exec \"$@\" \"$name\" bad.txt";
    ProcessBuilder builder = Jar.in(folder, "compile");
    builder.command().addAll(0, List.of("sh", "-c", script, "sh"));
    builder.environment().put("LC_ALL", "C");

    assertThat(Jar.run(builder))
        .isEqualTo(
            new Jar.Ended(
                1, folder.toRealPath() + "/-café \"#%.html\nbad.txt:2:3: error: locale C\n", ""));
  }

  @Test
  void theTryScriptCompilesTheExampleWhereThereIsNoTerminal() throws Exception {
    ProcessBuilder builder =
        Jar.in(folder).command(TestTools.PROJECT.resolve("scripts/try").toString());
    builder.environment().put("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    Jar.Ended ended = Jar.run(builder);
    assertThat(ended.code()).as(ended.err()).isZero();
    assertThat(Path.of(ended.out().strip()))
        .content()
        .contains("A tour of preview.nvim", "image/svg+xml");
  }

  @Test
  void wrongUseSaysWhatIsWrong() throws Exception {
    Map<List<String>, String> cases =
        Map.of(
            List.of("compile"), "usage:",
            List.of("compile", "missing.md"), "missing.md is not a file",
            List.of("attach"), "attach needs an address",
            List.of("dance"), "usage:");
    for (Map.Entry<List<String>, String> use : cases.entrySet()) {
      Jar.Ended ended = Jar.run(Jar.in(folder, use.getKey().toArray(String[]::new)));
      assertThat(ended.code()).isEqualTo(2);
      assertThat(ended.err()).contains(use.getValue());
    }
    Jar.Ended ended = Jar.run(Jar.in(folder, "attach", folder.resolve("no.socket").toString()));
    assertThat(ended.code()).isEqualTo(1);
    assertThat(ended.err()).contains("no Neovim answers at");
  }

  @Test
  void aNeovimThatIsMissingOrBrokenIsNamed() throws Exception {
    Files.writeString(folder.resolve("a.md"), "a\n");
    ProcessBuilder builder = Jar.in(folder, "compile", "a.md");
    builder.environment().put("PATH", folder.toString());
    assertThat(Jar.run(builder))
        .isEqualTo(
            new Jar.Ended(
                1,
                "",
                "preview-nvim: nvim was not found: install Neovim 0.10 or newer, or add it to $PATH\n"));

    Path neovim = Files.writeString(folder.resolve("nvim"), "#!/no/shell\n");
    TestTools.executable(neovim);
    assertThat(Jar.run(builder).err()).contains("nvim could not be started: it needs /no/shell");
    Files.writeString(neovim, "#!/bin/sh\nexit 1\n");
    assertThat(Jar.run(builder).err()).contains("nvim ended as it started: check");
  }

  @ParameterizedTest
  @CsvSource({
    "474554202f, not msgpack-rpc",
    "9302db7fffffff, larger than 128 MB",
    "920102, no request"
  })
  void aBadFrameEndsTheHostAtOnceThoughTheChannelStaysOpen(String hex, String cause)
      throws Exception {
    Process host = Jar.in(folder).start();
    host.getOutputStream().write(HexFormat.of().parseHex(hex));
    host.getOutputStream().flush();
    Jar.Ended ended = Jar.finish(host);
    assertThat(ended.code()).isEqualTo(1);
    assertThat(ended.err()).contains(cause);
  }

  @Test
  void printsTheLinesOfAFileWithCarriageReturnsAndZeroForNoPlace() throws Exception {
    Files.writeString(
        folder.resolve("a.tex"),
        "\\documentclass{article}\r\\begin{document}\r\\PackageWarningNoLine{far}{Away}A\r\\oops\r\\end{document}\r\n");

    assertThat(Jar.run(Jar.in(folder, "compile", "a.tex")))
        .isEqualTo(
            new Jar.Ended(
                1,
                "a.tex:4:1: error: Undefined control sequence \\oops\na.tex:0:0: warning: far: Away.\n",
                ""));
  }
}
