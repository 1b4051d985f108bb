package dev.previewnvim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import dev.previewnvim.support.SharedEditor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

/**
 * The Lua functions, commands, configuration and events that users may rely on. The lists are those
 * of commit 02ed431: a release may add to them, and nothing is ever taken out. The other {@code
 * Released} tests do the same for windows, the program and Java plugins.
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
      all('open', { { 'viewer' }, 'browser', 'split', 'zathura', 'sioyek', 'okular', 'qpdfview', 'skim', 'sumatra', 'mupdf' })
      all('env', { { A = 'a', B = 1 } })
      all('preset', { 'typst' })
      all('ft', { 'text' })
      all('trigger', { 'save' })
      all('timeout', { 1, 2.5 })
      all('error_parser', { fn })
      all('failure_summary', { fn })
      all('errorformat', { '%m', { '%m' } })
      all('errors', { 'diagnostic', 'quickfix', false })
      all('inputs', { { name = 'value', number = 1 }, fn })
      local markdown = { math = { 'latex', 'typst' }, preamble = { '', 'text' },
        dialect = { 'auto', 'github', 'obsidian', 'mkdocs', 'vitepress', 'docusaurus', 'mdbook', 'pandoc' } }
      local function option(name, values)
        for _, value in ipairs(values) do
          require('preview').setup({ options = { [name] = value } })
          require('preview').get_config()
        end
      end
      for field, values in pairs(markdown) do
        all(field, values)
        option('markdown', vim.tbl_map(function(value) return { [field] = value } end, values))
      end
      all('icons', { { 'logos.json' } })
      option('mermaid', { { icons = { 'logos.json' } } })
      option('download', { true, false, 'file:///srv', 'http://localhost', 'https://localhost' })
      option('view', { true, false, { pdf = false, office = false, image = false, data = true } })
      option('graphics', { 'auto', 'kitty', 'sixel', 'iterm', 'text' })
      option('auto_open', { { 'plantuml' } })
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
        builtin_graphviz = { ft = 'dot', trigger = 'change' },
        builtin_notebook = { ft = 'ipynb', trigger = 'change' },
        builtin_table = { ft = 'csv', trigger = 'change' },
        pandoc_rst = { ft = 'rst', cmd = { 'pandoc' }, reload = true },
        pandoc_org = { ft = 'org', cmd = { 'pandoc' }, reload = true },
        pandoc_textile = { ft = 'textile', cmd = { 'pandoc' }, reload = true },
        pandoc_djot = { ft = 'djot', cmd = { 'pandoc' }, reload = true },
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
    for (String name : words("toggle compile stop open sync clean output status restart diagram")) {
      assertThat(editor.lua(String[].class, "return vim.fn.getcompletion('Preview ', 'cmdline')"))
          .contains(name);
      assertThat(editor.lua("return vim.fn.maparg('<Plug>(preview-' .. ... .. ')', 'n')", name))
          .isEqualTo("<Cmd>Preview " + name + "<CR>");
    }
    assertThat(editor.lua(String[].class, "return vim.fn.getcompletion('Preview ', 'cmdline')"))
        .contains("export", "page");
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
    released.forEach(
        (name, data) -> {
          editor.configure("{ [...] = true }", name);
          assertThat(
                  editor.lua(
                      "return require('preview').get_config().providers[...].preset",
                      ((Map<?, ?>) data).get("ft")))
              .isEqualTo(name);
        });
    assertThat(editor.notifications()).isEmpty();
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
  void whatTheFunctionsOfAProviderAreGiven() throws IOException {
    editor.configure(
        """
        { text = probe.script(..., { open = { 'sh', '-c', 'exec sleep 600' },
          error_parser = function(text, ctx)
            probe.parsed = { text = text, ctx = ctx }
            return text == '' and {} or
              { { lnum = 0, col = 1, end_lnum = 1, end_col = 2, severity = 1, message = 'm', source = 's' } }
          end,
          failure_summary = function(result, ctx)
            probe.summarized = { result = result, ctx = ctx }
            return 'my summary'
          end,
          forward_search = function(ctx)
            probe.searched = ctx
            return { 'sh', '-c', 'echo "$@" > words', 'sh', '<output>', '<file>', '<line>', '<col>', '<pid>' }
          end }) }
        """,
        "grep -q good \"$1\" || { echo out; echo err >&2; exit 3; }; cp \"$1\" \"$2\"");
    editor.edit("a.txt", "one\ngood\n");
    editor.preview("toggle");
    editor.command("call cursor(2, 3) | Preview sync");
    Path written = folder.resolve("words");
    editor.until("the search ran", () -> Files.exists(written) && Files.size(written) > 0);
    assertThat(written).content().matches("/.+/a\\.out /.+/a\\.txt 2 3 \\d+\n");
    assertThat(fieldsOf("probe.searched")).contains(words("file:string line:number col:number"));

    editor.save("one\nbad");
    editor.untilTold("my summary");
    editor.settle();
    assertThat(editor.lua(String.class, "return probe.parsed.text")).matches("out\n+err\n*");
    assertThat(fieldsOf("probe.parsed.ctx")).contains("file:string");
    assertThat(fieldsOf("probe.summarized.ctx")).contains("file:string");
    assertThat(fieldsOf("probe.summarized.result"))
        .contains(words("code:number stdout:string stderr:string"));
    assertThat(editor.diagnostics())
        .containsExactly(new Editor.Diagnostic("a.txt", 0, 1, 1, 2, 1, "m", "s"));
  }

  @Test
  void theCommandTakesABangARangeAndAFileName() throws IOException {
    editor.edit("a.md", "# Tide\n");
    editor.preview("export %:r.out.html");
    editor.untilTold("exported a.out.html");
    editor.write("b.html", "mine");
    editor.command("Preview! export b.html");
    editor.untilTold("exported b.html");
    assertThat(folder.resolve("b.html")).content().contains("Tide");

    editor.edit("b.txt", "Prose\ngraph LR\n  a --> b\n");
    editor.command("2,3Preview");
    editor.url();
    editor.command("Preview! stop");
    editor.until("not require('preview').status().watching");
  }

  @Test
  void theVariablesAndTheClassThatAStyleSheetMayUse() throws IOException {
    editor.edit("a.md", "# Tide\n");
    editor.preview("compile");
    for (String name :
        words("width font accent mono background surface text heading muted border")) {
      assertThat(folder.resolve("a.html")).content().contains("var(--" + name + ")");
    }
    assertThat(Jsoup.parse(folder.resolve("a.html")).select(".markdown-body h1").text())
        .isEqualTo("Tide");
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
}
