package dev.previewnvim.preview.display.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.KeyboardModifier;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From keys in a real Neovim to the page in Chromium, and back. */
class LivePageIT {
  @TempDir private Path folder;

  private static List<String> problems(Editor editor) {
    return editor.diagnostics().stream().map(d -> d.lnum() + ": " + d.message()).toList();
  }

  @Test
  void markdownFollowsTypingTheCursorAndTheDisk() throws IOException {
    try (Editor editor = Editor.start(folder);
        Browser browser = new Browser()) {
      String text =
          "# Title\n\n![](a.svg) [next](next.puml)\n\n" + "filler\n\n".repeat(100) + "last\n";
      editor.write("a.svg", RenderedFile.svg(30));
      editor.write("next.puml", "@startuml\nA -> B\n@enduml\n");
      int markdown = editor.edit("doc.md", text);
      editor.preview("toggle");
      Page page = browser.open(editor.url());
      editor.api().send("nvim_input", "A typed<CR>$\\nope$ [gone](gone.md)<Esc>");
      assertThat(page.locator("h1")).hasText("Title typed");
      editor.until("both problems", () -> problems(editor).size() == 2);
      assertThat(problems(editor))
          .containsExactlyInAnyOrder(
              "1: gone.md does not exist", "1: Undefined control sequence: \\nope");
      editor.api().send("nvim_input", "u");
      assertThat(page.locator("h1")).hasText("Title");
      editor.until("no problems", () -> problems(editor).isEmpty());

      editor.write("a.svg", RenderedFile.svg(300));
      assertThat(page.locator("main img")).hasJSProperty("naturalWidth", 300);

      editor.api().send("nvim_input", "G");
      assertThat(page.getByText("last")).isInViewport();
      page.getByText("filler")
          .last()
          .click(new Locator.ClickOptions().setModifiers(List.of(KeyboardModifier.CONTROLORMETA)));
      editor.until("vim.fn.line('.') == 203");

      page.getByText("next").click();
      assertThat(page).hasTitle("next.puml");
      assertThat(page.locator("figure img")).isVisible();
      editor.until("vim.fn.expand('%:t') == 'next.puml'");
      editor.command("buffer " + markdown);
      assertThat(page).hasTitle("doc.md");

      editor.command("Preview restart");
      editor.api().send("nvim_input", "ggA again<Esc>");
      assertThat(page.locator("h1")).hasText("Title again");
      assertThat(editor.opened()).containsExactly(editor.url());
      try (Stream<Path> files = Files.list(folder)) {
        assertThat(files.map(FilePaths::name))
            .containsExactlyInAnyOrder("doc.md", "a.svg", "next.puml");
      }
      assertThat(Files.readString(folder.resolve("doc.md"))).isEqualTo(text);
    }
  }

  @Test
  void pandocsHtmlReloadsWithItsMath() throws IOException {
    try (Editor editor = Editor.in(folder).version("0.10").start();
        Browser browser = new Browser()) {
      editor.configure("{ markdown = { cmd = { ... } } }", TestTools.pandoc("3"));
      editor.edit("doc.md", "# One\n\n$x^2$\n");
      editor.preview("toggle");
      Page page = browser.open(editor.url());
      Locator body = page.locator("iframe").last().contentFrame().locator("body");
      assertThat(body.locator("math")).isVisible();
      editor.save("# Two\n");
      assertThat(body.locator("#two")).isVisible();
      assertThat(Files.readString(folder.resolve("doc.html"))).doesNotContain("<script");
    }
  }
}
