package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.EditorSuite;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The configuration and its faults. None of this starts the host. */
class ConfigIT extends EditorSuite {
  private static Object provider(String field) {
    return editor.lua("return (require('preview.provider').of(0) or {})[...]", field);
  }

  @AfterEach
  void noHostHasStarted() {
    assertThat(editor.process().children()).isEmpty();
  }

  @Test
  void presetsAreMergedAndListedByFiletype() {
    editor.configure(
        "{ debug = false, latex = { cmd = { 'mine' }, env = { A = '1' } }, github = true, typst = false, rst = { preset = 'markdown', open = false } }");
    assertThat(editor.lua("return require('preview').get_config()"))
        .isEqualTo(
            Map.of(
                "debug",
                false,
                "providers",
                Map.of(
                    "tex",
                        Map.of(
                            "preset",
                            "latex",
                            "ft",
                            "tex",
                            "cmd",
                            List.of("mine"),
                            "env",
                            Map.of("A", "1"),
                            "open",
                            true),
                    "markdown",
                        Map.of(
                            "preset",
                            "github",
                            "ft",
                            "markdown",
                            "cmd",
                            List.of("pandoc"),
                            "reload",
                            true,
                            "open",
                            true),
                    "rst",
                        Map.of(
                            "preset",
                            "markdown",
                            "ft",
                            "rst",
                            "cmd",
                            List.of("pandoc"),
                            "reload",
                            true,
                            "open",
                            false))));
    assertThat(editor.notifications()).isEmpty();
  }

  @Test
  void eachFaultNamesItsKeyAndLeavesTheOthersWorking() {
    editor.configure(
        """
        { typst = true, latex = { extra_arg = {} }, a = { cmd = 'x y' }, b = { args = {} }, latx = true,
          c = { cmd = { 'x' }, trigger = 'change' }, d = 3, debug = 1, options = { port = -1, them = 'dark' } }
        """);
    assertThat(editor.notifications())
        .map(line -> line.replace("[preview] ", ""))
        .containsExactlyInAnyOrder(
            "a.cmd: expected a command as a list of strings, got \"x y\"",
            "b.cmd: required in a custom provider, unless it names a `preset`",
            "c.trigger: 'change' needs `stdin = true`, since unsaved text is never written",
            "d: expected true, false or a table, got 3",
            "debug: expected a boolean or a string, got 1",
            "latex.extra_arg: unknown field; did you mean `extra_args`?",
            "latx: no such preset; did you mean `latex`?",
            "options.port: expected a whole number from 0 to 65535, got -1",
            "options.them: unknown field; did you mean `theme`?");
    assertThat(
            editor.lua(
                String[].class, "return vim.tbl_keys(require('preview').get_config().providers)"))
        .containsExactlyInAnyOrder("typst", "tex");
  }

  @Test
  void aProviderIsChosenWhereNoneIsConfigured() throws IOException {
    Map<String, String> expected =
        Map.of(
            "a.md",
            "builtin_markdown",
            "B.MD",
            "builtin_markdown",
            "a.pu",
            "builtin_plantuml",
            "a.svg",
            "builtin_html",
            "chapter.tex",
            "latex",
            "A.ADOC",
            "asciidoctor");
    for (Map.Entry<String, String> file : expected.entrySet()) {
      editor.edit(file.getKey(), "# Title\n");
      assertThat(List.of(provider("preset"), provider("open")))
          .as(file.getKey())
          .containsExactly(file.getValue(), "browser");
    }
    editor.configure("{ latex = false, builtin_plantuml = false, markdown = false }");
    editor.edit("chapter.tex");
    assertThat(provider("preset")).isNull();
    editor.edit("a.pu");
    assertThat(provider("preset")).isEqualTo("plantuml");
    assertThat(editor.lua("return require('preview').get_config().providers")).isEqualTo(List.of());

    Object path =
        editor.lua("local path = vim.env.PATH; vim.env.PATH = ...; return path", "" + folder);
    for (String name : List.of("a.md", "a.qmd", "a.lua")) {
      editor.edit(name);
      editor.command("Preview compile");
    }
    editor.lua("vim.env.PATH = ...", path);
    assertThat(editor.notifications())
        .containsExactly(
            "[preview] the provider for filetype \"markdown\" is turned off",
            "[preview] no compiler for quarto: install quarto",
            "[preview] no provider for filetype \"lua\": see :help preview-custom");
  }

  @Test
  void aBufferHasFieldsOfItsOwn() throws IOException {
    editor.configure("{ markdown = { timeout = 5, extra_args = { 'a' } } }");
    editor.edit("a.md", "text\n");
    editor.lua("vim.b.preview = { extra_args = { 'b' } }");
    assertThat(List.of(provider("timeout"), provider("extra_args")))
        .containsExactly(5L, List.of("b"));
    editor.lua("vim.b.preview = { timeout = 'soon' } vim.cmd('Preview')");
    assertThat(editor.notifications())
        .singleElement()
        .asString()
        .contains("b:preview.timeout: expected");
  }

  @Test
  void subcommandsCompleteAndAWrongOneIsNamed() {
    assertThat(editor.lua("return vim.fn.getcompletion('Preview s', 'cmdline')"))
        .isEqualTo(List.of("status", "stop", "sync"));
    editor.command("Preview compil | Preview status | Preview stop | Preview output");
    assertThat(editor.notifications())
        .containsExactly(
            "[preview] unknown subcommand \"compil\"; did you mean compile?",
            "[preview] idle",
            "[preview] there is no output yet: run :Preview compile");
  }
}
