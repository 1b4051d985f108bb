package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.KeyboardModifier;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.SharedEditor;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Dialects, source files, diagrams and the ways to start and end watches, from the editor to the
 * page.
 */
class AnyFileIT extends SharedEditor {
  private static void ctrlClick(Locator place) {
    place.click(new Locator.ClickOptions().setModifiers(List.of(KeyboardModifier.CONTROL)));
  }

  @Test
  void anEmbeddedNoteIsFollowedOnDiskAndAsItIsTypedAndAClickGoesIntoIt() throws IOException {
    editor.write(".obsidian/app.json", "{}");
    editor.write("pictures/a.svg", RenderedFile.svg(30));
    editor.write("parts/Part.md", "First\n\nSecond $\\oops$\n");
    editor.edit(
        "notes/a.md",
        "![[a.svg]]\n\n![[Part]]\n\n=== \"One\"\n    in one\n\n=== \"Two\"\n    in two\n");
    editor.preview("toggle");
    try (Browser browser = new Browser()) {
      Page page = browser.open(editor.url());
      PlaywrightAssertions.assertThat(page.locator("p img")).hasJSProperty("naturalWidth", 30);
      editor.command("9");
      page.getByText("in two").waitFor();
      page.getByText("One", new Page.GetByTextOptions().setExact(true)).click();
      page.getByText("in one").waitFor();
      editor.write("parts/Part.md", "Changed\n\nSecond $\\oops$\n");
      page.getByText("Changed").waitFor();
      ctrlClick(page.locator(".embed .math"));
      editor.until("vim.fn.expand('%:t') == 'Part.md' and vim.fn.line('.') == 3");
      editor.until("#vim.diagnostic.get(0, { lnum = 2 }) == 1");
      editor.press("ggcwTyped<Esc>");
      page.getByText("Typed").waitFor();
      editor.command("bdelete!");
      page.getByText("Changed").waitFor();
    }
  }

  @Test
  void aBufferWithNoProviderShowsAsSourceAndARangeAsItsDiagram() throws IOException {
    editor.write(
        "sea.json", "{\"prefix\":\"sea\",\"icons\":{\"fish\":{\"body\":\"<circle r='7.25'/>\"}}}");
    editor.configure("{ options = { mermaid = { icons = { 'sea.json' } } } }");
    String diagram = "# ```mermaid\n# architecture-beta\n#   service a(sea:fish)[Cod]\n# ```\n";
    editor.edit(
        "a.py",
        "import os\n" + "pass\n".repeat(200) + diagram + "# @startuml\n# Ann -> Bob\n# @enduml\n");
    editor.preview("compile");
    editor.untilTold("no provider for filetype \"python\"");
    editor.preview("toggle");
    try (Browser browser = new Browser()) {
      Page page = browser.open(editor.url());
      editor.press("cwfrom<Esc>");
      PlaywrightAssertions.assertThat(page.locator(".hljs-keyword").first()).hasText("from");
      editor.press("203G");
      PlaywrightAssertions.assertThat(page.locator("figure circle[r='7.25']")).isInViewport();
      editor.preview("diagram");
      PlaywrightAssertions.assertThat(page.locator("main > *")).hasCount(1);
      editor.press("ggO# more<Esc>:%s/Cod/Ling/<CR>");
      page.locator("figure svg").getByText("Ling").waitFor();
      editor.press("GVkk:Preview<CR>");
      page.locator("main > figure:only-child img").waitFor();
      editor.preview("toggle");
      editor.preview("toggle");
      page.locator("main pre").first().waitFor();
    }
    assertThat(Disk.list(folder)).map(FilePaths::name).containsExactly("a.py", "sea.json");
  }

  @Test
  void builtInRenderersStartByThemselvesOnceAndABangEndsAll() throws IOException {
    editor.configure(
        "{ options = { auto_open = { 'markdown', 'ipynb', 'rst' }, markdown = { dialect = 'obsidian' } } }");
    int note = editor.edit("a.md", "[[Gone]]\n");
    editor.until("#vim.diagnostic.get(0) == 1");
    int notebook = editor.edit("b.ipynb", "{\"cells\": []}\n");
    editor.until(
        "require('preview').status().watching and require('preview').status().provider == 'ipynb'");
    editor.edit("c.rst", "text\n");
    editor.untilTold("pandoc is not started");
    editor.command("Preview! stop");
    editor.awaitEvent("WatchStopped", 2);
    editor.command("buffer " + note);
    editor.lua("vim.b.preview = { dialect = 'github' }");
    editor.preview("compile");
    assertThat(editor.diagnostics()).isEmpty();
    assertThat(editor.events("WatchStarted"))
        .map(Editor.Event::bufnr)
        .containsExactly(note, notebook);
  }

  @Test
  void typstGetsTheProvidersInputs() throws IOException {
    editor.edit("a.typ", "#assert.eq(sys.inputs, (draft: \"1\", who: \"-a = 'b'\"))\n");
    editor.lua("vim.b.preview = { inputs = { who = [[-a = 'b']], draft = 1 } }");
    editor.preview("compile");
    assertThat(editor.diagnostics()).isEmpty();
    assertThat(folder.resolve("a.pdf")).exists();
  }

  @Test
  void aWatchFindsBrokenFormulasAndDiagramsWithNoTab() throws IOException {
    editor.edit(
        "a.md",
        "$\\def\\ok{x}$ $\\ok$\n\n$\\oops$\n\n```mermaid\ngraph TD\n  A -->\n  --> ]\n```\n");
    editor.preview("toggle");
    editor.until("#vim.diagnostic.get(0) > 0");
    assertThat(editor.diagnostics())
        .map(found -> found.place().replaceAll(":[^:]*$", ""))
        .containsExactly("a.md:3", "a.md:8");
  }
}
