package dev.previewnvim.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import dev.previewnvim.support.EditorSetup;
import dev.previewnvim.support.Plugins;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other authors' Java plugins, with and without Neovim's manifest. */
class PluginsIT {
  @TempDir static Path plugins;
  @TempDir Path folder;

  @BeforeAll
  static void build() throws IOException {
    Path example = TestTools.PROJECT.resolve("examples/wordcount");
    Path descriptors = Files.createDirectories(plugins.resolve("wordcount/rplugin/java"));
    Files.copy(
        example.resolve("rplugin/java/wordcount.json"), descriptors.resolve("wordcount.json"));
    Plugins.compile(
        example.resolve("src/example/WordCount.java"), plugins.resolve("wordcount/build"));

    Path others = Files.createDirectories(plugins.resolve("others/rplugin/java"));
    Plugins.compile(
        TestTools.PROJECT.resolve("src/test/resources/plugins/Awkward.java"),
        others.resolve("classes"));
    Files.writeString(
        others.resolve("awkward.json"),
        "{\"handlers\": [\"Awkward\"], \"classpath\": [\"classes\"]}");
    Files.writeString(
        others.resolve("stillborn.json"),
        "{\"handlers\": [\"Awkward$Stillborn\"], \"classpath\": [\"classes\"]}");
    Files.writeString(
        others.resolve("unbuilt.json"), "{\"handlers\": [\"A\"], \"classpath\": [\"a.jar\"]}");
    Files.writeString(others.resolve("malformed.json"), "{\"handlers\": ");
  }

  private EditorSetup with(String... names) {
    EditorSetup setup =
        Editor.in(folder).env("NVIM_RPLUGIN_MANIFEST", folder.resolve("rplugin.vim").toString());
    Stream.of(names).forEach(name -> setup.args("--cmd", "set rtp+=" + plugins.resolve(name)));
    return setup;
  }

  private static void useWordCount(Editor editor) throws IOException {
    editor.edit("a.txt", "one two\nthree\nfour\n");
    editor.command("1,2WordCount! Wörter");
    editor.until("vim.fn.getline(3) == '3 Wörter'");
    editor.command("silent write");
    editor.command("WordCount");
    editor.until("vim.fn.execute('messages'):find('6 words')");
    assertThat(editor.lua("return vim.g.wordcount_saves")).isEqualTo(1L);
    assertThat(editor.lua("return vim.fn.Words('a b', 'c')")).isEqualTo(3L);
  }

  @Test
  void pluginsAreServedLiveAndOnesFailureSparesTheOthers() throws IOException {
    try (Editor editor = with("others", "wordcount").start()) {
      Stream.of("malformed", "unbuilt", "stillborn", "AwkwardFail", "nvim_no_such_function")
          .forEach(editor::expectError);
      editor.lua(
          "_G.host = require('preview.host').channel() _G.ask = function(...) return vim.rpcrequest(host, ...) end");
      assertThat(editor.lua("return { ask('poll'), ask('wordcount.count', 'a b') }"))
          .isEqualTo(List.of("ok", 2L));
      editor.untilTold("malformed did not load: the descriptor is malformed");
      editor.untilTold("a.jar does not exist");
      editor.untilTold(
          "stillborn did not start: java.lang.IllegalStateException: in the constructor");

      assertThat(editor.lua(String.class, "return select(2, pcall(ask, 'awkward.throw'))"))
          .contains("on purpose");
      assertThat(editor.lua(String.class, "return select(2, pcall(ask, 'unheard'))"))
          .contains("no handler for unheard");
      assertThat(editor.lua("return ask('awkward.echo', 'caf\\233\\0') == 'caf\\233\\0'"))
          .isEqualTo(true);
      assertThat(editor.lua("return ask('awkward.nest', host, 5)")).isEqualTo(5L);
      for (int i = 0; i < 30; i++) {
        assertThat(editor.lua("return ask('awkward.hasty', host)")).isEqualTo("first");
      }
      assertThat(editor.lua("return vim.fn.getcompletion('AwkwardFail ', 'cmdline')"))
          .isEqualTo(editor.lua("return vim.fn.getcompletion('', 'file')"));
      editor.command("AwkwardFail two words");
      editor.untilTold("IllegalStateException: two words");
      editor.until(
          "the error event is logged", () -> editor.log().contains("nvim_no_such_function"));

      editor.command("AwkwardHang");
      useWordCount(editor);
      editor.edit("a.md", "a\n");
      editor.preview("compile");
      assertThat(editor.events("CompileSuccess")).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.12", "0.10"})
  void theManifestStartsTheHostOnDemandAndChangesNothingForPreview(String version)
      throws IOException {
    try (Editor editor = with("wordcount").version(version).start()) {
      editor.command("silent UpdateRemotePlugins");
    }
    assertThat(folder.resolve("rplugin.vim"))
        .content()
        .contains("'WordCount'", "'Words'", "'*.txt'")
        .doesNotContain("'Preview'");

    try (Editor editor = with("wordcount").version(version).start()) {
      assertThat(editor.process().children()).isEmpty();
      assertThat(editor.lua("return vim.fn.Words('a')")).isEqualTo(1L);
      editor.host().destroyForcibly();
      editor.untilTold("ended unexpectedly");
      assertThat(editor.lua("return vim.fn.Words('a')")).isEqualTo(1L);
      useWordCount(editor);
      editor.edit("a.md", "a\n");
      editor.preview("compile");
      assertThat(editor.eventNames()).containsExactly("CompileStarted", "CompileSuccess");
    }
  }
}
