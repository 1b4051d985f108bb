package dev.previewnvim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Jar;
import dev.previewnvim.support.SharedEditor;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * What a user's configuration and scripts may rely on. The lists are those of commit 44cc3a1: a
 * release may add to them, and nothing is ever taken out.
 */
class ReleasedSurfaceIT extends SharedEditor {
  private static final String EVERY_FIELD =
      """
      local fn = function() end
      local function all(field, values)
        for _, value in ipairs(values) do
          require('preview').setup({ text = vim.tbl_extend('force', { cmd = { 'x' } }, { [field] = value }) })
          assert(vim.deep_equal(require('preview').get_config().providers.text[field], value), field)
        end
      end
      for _, field in ipairs({ 'args', 'extra_args', 'clean', 'reload', 'forward_search', 'refresh' }) do
        all(field, { { 'word', 1 }, fn })
      end
      for _, field in ipairs({ 'cwd', 'main', 'output' }) do all(field, { 'name', fn }) end
      for _, field in ipairs({ 'stdin', 'resident', 'detach', 'reload', 'open' }) do
        all(field, { true, false })
      end
      all('open', { { 'viewer' }, 'browser', 'zathura', 'sioyek', 'okular', 'qpdfview', 'skim', 'sumatra', 'mupdf' })
      all('env', { { A = 'a', B = 1 } })
      all('preset', { 'typst' })
      all('ft', { 'text' })
      all('trigger', { 'save' })
      all('timeout', { 1, 2.5 })
      all('error_parser', { fn })
      all('failure_summary', { fn })
      all('errorformat', { '%m', { '%m' } })
      all('errors', { 'diagnostic', 'quickfix', false })
      for _, theme in ipairs({ 'auto', 'light', 'dark' }) do
        require('preview').setup({ debug = theme == 'auto' or 'log', html = false,
          latex = { trigger = 'change' },
          options = { java = 'j', port = 1, theme = theme, css = 'c', sync_scroll = false, follow = false } })
      end
      """;

  private static final String PRESETS =
      """
      {
        typst = { ft = 'typst', cmd = { 'typst', 'compile' } },
        latex = { ft = 'tex', cmd = { 'latexmk' } },
        pdflatex = { ft = 'tex', cmd = { 'pdflatex' } },
        tectonic = { ft = 'tex', cmd = { 'tectonic' } },
        markdown = { ft = 'markdown', cmd = { 'pandoc' }, reload = true },
        github = { ft = 'markdown', cmd = { 'pandoc' }, reload = true },
        asciidoctor = { ft = 'asciidoc', cmd = { 'asciidoctor' }, reload = true },
        plantuml = { ft = 'plantuml', cmd = { 'plantuml' } },
        mermaid = { ft = 'mermaid', cmd = { 'mmdc' } },
        quarto = { ft = 'quarto', cmd = { 'quarto' }, reload = true },
        builtin_markdown = { ft = 'markdown', trigger = 'change' },
        builtin_plantuml = { ft = 'plantuml', trigger = 'change' },
        builtin_mermaid = { ft = 'mermaid', trigger = 'change' },
        builtin_html = { ft = 'html', trigger = 'change' },
      }
      """;

  /** Each field of a Lua table as {@code name:type}. */
  private static String[] fieldsOf(String table) {
    return editor.lua(
        String[].class,
        "return vim.iter(pairs(%s)):map(function(k, v) return k .. ':' .. type(v) end):totable()"
            .formatted(table));
  }

  private static String[] words(String text) {
    return text.split(" ", -1);
  }

  @Test
  void functionsSubcommandsAndMappings() {
    for (String name :
        words(
            "toggle compile stop open sync clean output restart setup status statusline result get_config")) {
      assertThat(fieldsOf("require('preview')")).contains(name + ":function");
    }
    for (String name : words("toggle compile stop open sync clean output status restart")) {
      assertThat(editor.lua(String[].class, "return vim.fn.getcompletion('Preview ', 'cmdline')"))
          .contains(name);
      assertThat(editor.lua("return vim.fn.maparg('<Plug>(preview-' .. ... .. ')', 'n')", name))
          .isEqualTo("<Cmd>Preview " + name + "<CR>");
    }
  }

  @Test
  void configurationKeysAndTheirValues() {
    editor.lua(EVERY_FIELD);
    assertThat(editor.notifications()).isEmpty();
    assertThat(fieldsOf("require('preview').get_config()"))
        .contains("debug:string", "providers:table");
  }

  @Test
  void presetsAndTheirData() {
    Map<?, ?> released =
        editor.lua(
            Map.class,
            "local all = %s for name, p in pairs(all) do p.preset, p.open = name, true end return all"
                .formatted(PRESETS));
    released.forEach(
        (name, data) ->
            assertThat(editor.lua("return require('preview.presets')[...]", name)).isEqualTo(data));
  }

  @Test
  void eventsAndTheFieldsOfResults() throws IOException {
    editor.configure(
        """
        { text = probe.script(..., { open = 'browser',
          extra_args = function(ctx) probe.ctx = ctx return {} end }) }
        """,
        "case $(cat \"$1\") in bad) exit 3;; slow) exec sleep 600;; esac; cp \"$1\" \"$2\"");
    editor.edit("a.txt", "good\n");
    editor.preview("toggle");
    editor.url();
    assertThat(fieldsOf("require('preview').status()"))
        .contains(words("compiling:boolean watching:boolean failed:boolean errors:number"))
        .contains(
            words(
                "warnings:number provider:string output_file:string duration_ms:number url:string"));
    assertThat(fieldsOf("require('preview').result()"))
        .contains(words("cmd:table cwd:string code:number stdout:string stderr:string"));
    assertThat(fieldsOf("probe.ctx"))
        .contains(
            words("bufnr:number file:string ft:string output:string root:string main:string"));
    assertThat(editor.lua("return require('preview').statusline()")).isEqualTo("watching");

    editor.save("bad");
    editor.settle();
    editor.save("slow");
    editor.preview("toggle");
    editor.until("probe.all_ended()");
    Map.of(
            "CompileStarted", "bufnr provider",
            "CompileSuccess", "bufnr provider output",
            "CompileFailed", "bufnr provider code stderr",
            "CompileCancelled", "bufnr provider",
            "WatchStarted", "bufnr provider",
            "WatchStopped", "bufnr")
        .forEach(
            (name, keys) ->
                assertThat(editor.awaitEvent(name, 1).data()).containsKeys(words(keys)));
  }

  @Test
  void aCustomProviderStaysCustomWhenItsFiletypeGainsAFormat() throws IOException {
    String own = "{ cmd = { 'echo', 'own' } }";
    for (String setting :
        List.of("vim.g.preview = { rst = %s }", "vim.g.preview = nil vim.b.preview = %s")) {
      editor.edit("a.rst", "Text\n");
      editor.lua(setting.formatted(own));
      editor.preview("compile");
      assertThat(editor.lua("return require('preview').result().cmd"))
          .isEqualTo(List.of("echo", "own"));
      editor.command("bwipeout");
    }
  }

  @Test
  void namespacesAndHighlightGroups() throws IOException {
    editor.edit("a.md", "![](missing.png)\n");
    editor.preview("compile");
    assertThat(editor.diagnostics()).hasSize(1);
    assertThat(editor.lua("return #probe.marks()")).isEqualTo(1L);
    for (String level : words("Error Warn Info Hint")) {
      Map.of("", "Underline", "Sign", "Sign", "Text", "VirtualText")
          .forEach(
              (ours, theirs) ->
                  assertThat(
                          editor.lua(
                              "return vim.api.nvim_get_hl(0, { name = ... }).link",
                              "Preview" + ours + level))
                      .isEqualTo("Diagnostic" + theirs + level));
    }
  }

  @Test
  void theCommandLine() throws Exception {
    editor.write("good.md", "![](missing.png)\n");
    editor.write("bad.svg", "<svg><g></svg>\n");
    Jar.Ended ended = Jar.run(Jar.in(folder, "compile", "--", "good.md"));
    assertThat(ended.code()).isZero();
    assertThat(ended.out()).matches("good\\.md:1:1: warning: .+\n/.+/good\\.html\n");
    assertThat(Jar.run(Jar.in(folder, "compile", "bad.svg")).code()).isEqualTo(1);
    assertThat(Jar.run(Jar.in(folder, "compile")).code()).isEqualTo(2);
    assertThat(Jar.run(Jar.in(folder, "--help")).out())
        .contains("attach [ADDRESS]", "compile FILE...");
  }
}
