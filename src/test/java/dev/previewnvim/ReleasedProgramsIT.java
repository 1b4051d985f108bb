package dev.previewnvim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import dev.previewnvim.support.Jar;
import dev.previewnvim.support.Plugins;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What shell scripts, PDF viewers and Java plugins may rely on, as of commit 02ed431. Nothing is
 * ever taken out.
 */
class ReleasedProgramsIT {
  @TempDir Path folder;

  private Jar.Ended run(String... args) throws Exception {
    return Jar.run(Jar.in(folder, args));
  }

  @Test
  void theSubcommandsTheirFlagsAndExitCodes() throws Exception {
    Files.writeString(folder.resolve("good.md"), "![](missing.png)\n");
    Files.writeString(folder.resolve("bad.svg"), "<svg><g></svg>\n");
    Jar.Ended compiled = run("compile", "--", "good.md");
    assertThat(compiled.code()).isZero();
    assertThat(compiled.out()).matches("good\\.md:1:1: warning: .+\n/.+/good\\.html\n");
    assertThat(run("compile", "bad.svg").code()).isEqualTo(1);
    assertThat(run("compile").code()).isEqualTo(2);

    Path target = Files.writeString(folder.resolve("mine.html"), "mine").toRealPath();
    Jar.Ended exported = run("export", "--force", "--", "good.md", "mine.html");
    assertThat(exported.code()).isZero();
    assertThat(exported.out()).endsWith(target + "\n");
    assertThat(target).content().contains("missing.png");
    assertThat(run("export", "good.md").code()).isEqualTo(2);
    assertThat(run("--help").out())
        .contains("attach [ADDRESS]", "compile FILE...", "export [--force] FILE TARGET");
  }

  @Test
  void theInverseSearchScriptAndAPluginWithEveryKeyOfItsDescriptor() throws IOException {
    Plugins.compile(
        TestTools.PROJECT.resolve("src/test/resources/released/Released.java"),
        folder.resolve("build"));
    Files.writeString(
        Files.createDirectories(folder.resolve("rplugin/java")).resolve("released.json"),
        """
        { "handlers": ["Released"], "classpath": ["../../build"],
          "module": "Released$Bindings", "manifest": false }
        """);
    Path closed = folder.resolve("closed");
    try (Editor editor = Editor.in(folder).args("--cmd", "set rtp+=" + folder).start()) {
      searchBackwards(editor);

      editor.command("1,2Released! a b | doautocmd User Released");
      editor.until("vim.g.command == '[a, b] 1-2 true 7' and vim.g.autocmd == 8");
      assertThat(editor.lua("return vim.fn.Released('a')")).isEqualTo("bound [a] 9");
      assertThat(
              editor.lua(
                  "return vim.rpcrequest(vim.fn['remote#host#Require']('java'), 'released.keep', { output_file = ... })",
                  closed))
          .isEqualTo(Map.of("output_file", closed.toString()));
    }
    assertThat(closed).exists();
  }

  private void searchBackwards(Editor editor) throws IOException {
    editor.write("made.pdf", "%PDF-1.4\n%%EOF\n");
    editor.configure(
        """
        { text = probe.script('cp made.pdf "$2"', { output = 'a.pdf', open = { 'sleep', '600' } }) }
        """);
    editor.edit("a.txt", "one\ntwo\nthree\n");
    editor.preview("toggle");
    String search =
        """
        local script = vim.api.nvim_get_runtime_file('lua/preview/inverse.lua', false)[1]
        local command = { vim.v.progpath, '--headless', '--clean', '-l', script, '3', ... }
        local code
        vim.system(command, {}, function(ended) code = ended.code end)
        vim.wait(90000, function() return code ~= nil end, 5)
        return code == 0
        """;
    editor.until(
        "the script finds this Neovim",
        () -> editor.lua(Boolean.class, search, folder.resolve("a.txt")));
    editor.until("vim.fn.line('.') == 3");
  }
}
