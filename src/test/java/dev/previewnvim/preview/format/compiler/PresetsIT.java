package dev.previewnvim.preview.format.compiler;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.FrameLocator;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The presets as a user meets them, all in one Neovim that runs in the C locale. */
class PresetsIT {
  @TempDir private static Path folder;
  private static Editor editor;

  @BeforeAll
  static void start() throws IOException {
    Files.createDirectory(folder.resolve(".git"));
    editor = Editor.in(folder).env("LC_ALL", "C").start();
  }

  @AfterEach
  void closeBuffers() {
    editor.command("silent %bwipeout!");
    editor.until("probe.all_ended()");
    editor.lua("probe.events = {} probe.notifications = {}");
  }

  @AfterAll
  static void quit() throws IOException {
    editor.close();
  }

  private static void awaitProblems(String... expected) {
    editor.until("problems " + List.of(expected), () -> problems().equals(List.of(expected)));
  }

  private static List<String> problems() {
    return editor.diagnostics().stream().map(Editor.Diagnostic::place).toList();
  }

  private static void awaitText(String name, String text) {
    Path file = folder.resolve(name);
    editor.until(
        name + " has " + text, () -> Files.exists(file) && Files.readString(file).contains(text));
  }

  private static void clean(String result) {
    editor.command("Preview clean");
    editor.until(result + " is removed", () -> !Files.exists(folder.resolve(result)));
  }

  @Test
  void typstWatchesTheMainDocumentFromAChapterRoundByRound() throws IOException {
    editor.configure("{typst = true}");
    editor.write("style.typ", "#let motto = [Ebb]\n");
    editor.write("thèse/main.typ", "#include \"ch/one.typ\"\n");
    String good = "#import \"../../style.typ\": motto\n#motto\n";
    editor.edit("thèse/ch/one.typ", good);
    editor.preview("toggle");
    assertThat(editor.awaitEvent("CompileSuccess", 1).data().get("output"))
        .isEqualTo(folder.toRealPath().resolve("thèse/main.pdf").toString());

    editor.save(good + "é #flood\n");
    awaitProblems("thèse/ch/one.typ:3:4-9");
    editor.save(good);
    awaitProblems();
    editor.write("style.typ", "#let motto = [#gale]\n");
    editor.until("the outside change fails", () -> editor.events("CompileFailed").size() >= 2);
    editor.edit("style.typ");
    awaitProblems("style.typ:1:15-19");

    editor.edit("thèse/ch/one.typ");
    editor.preview("toggle");
    editor.awaitEvent("WatchStopped", 1);
    assertThat(String.join(" ", editor.eventNames()).replaceAll("Watch\\w+ ?", ""))
        .matches("(CompileStarted Compile(Success|Failed|Cancelled) ?){4,}");
    clean("thèse/main.pdf");
  }

  @Test
  void typstFollowsTypingIntoTheUsersOutput() throws IOException {
    editor.configure("{typst = {trigger = 'change', output = 'out/typed.svg', open = false}}");
    editor.write("typed/main.typ", "#include \"part.typ\"\n");
    editor.edit("typed/part.typ", "One\n");
    editor.preview("toggle");
    editor.setText("One #pagebreak() Two\n");
    awaitText("typed/out/typed-page-2.svg", "</svg>");
    editor.setText("#hal\n");
    awaitProblems("typed/part.typ:1:1-4");
    assertThat(folder.resolve("typed/part.typ")).hasContent("One");
    assertThat(editor.notifications()).noneMatch(text -> text.contains("hal"));
  }

  @Test
  void githubShowsMathImagesAndTypingInThePageOffline() throws IOException {
    editor.configure(
        "{github = {cmd = {...}, trigger = 'change'}}", TestTools.pandoc("3").toString());
    editor.write("dot.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>");
    String text = "$$x^2$$\n\n![](dot.svg)\n";
    editor.edit(TestProject.ODD + ".markdown", text);
    editor.preview("toggle");
    try (Browser browser = new Browser()) {
      FrameLocator page =
          browser.open(editor.url()).locator("iframe:visible").last().contentFrame();
      assertThat(page.locator("math msup")).isVisible();
      assertThat(page.locator("img")).hasJSProperty("naturalWidth", 9);
      editor.setText("# Typed\n\n" + text);
      assertThat(page.locator("h1")).hasCSS("border-bottom-width", "1px");
    }
    assertThat(folder.resolve(TestProject.ODD + ".markdown")).hasContent(text);
  }

  @Test
  void markdownFollowsItsBibliographyAndSparesAHandWrittenPage() throws IOException {
    editor.configure("{markdown = {cmd = {...}, open = false}}", TestTools.pandoc("2").toString());
    editor.write("bees/works.bib", "");
    editor.edit("bees/a.md", "---\nbibliography: works.bib\n---\n\nCafé [@honey]\n");
    Path page = editor.write("bees/a.html", "<p>Mine</p>");
    editor.preview("compile");
    assertThat(editor.notifications()).anyMatch(text -> text.contains("no generator mark"));
    assertThat(page).hasContent("<p>Mine</p>");

    Files.delete(page);
    editor.preview("toggle");
    awaitProblems("bees/a.md:5:7-13");
    editor.write("bees/works.bib", "@book{honey, title = {On Honey}}\n");
    awaitProblems();
    awaitText("bees/a.html", "On Honey");
  }

  @Test
  void asciidoctorFollowsTypingInAChapter() throws IOException {
    editor.configure("{asciidoctor = {trigger = 'change', open = false}}");
    editor.write("bread/book.adoc", "= Bread\n\ninclude::ch/one.adoc[]\n");
    editor.edit("bread/ch/one.adoc", "Saved\n");
    editor.preview("toggle");
    editor.setText("Typed, see <<rye>>\n");
    awaitText("bread/book.html", "Typed");
    awaitProblems("bread/ch/one.adoc:1:13-16");
    assertThat(folder.resolve("bread/ch/one.adoc")).hasContent("Saved");
    assertThat(Disk.list(folder.resolve("bread"))).hasSize(3);
  }

  @Test
  void plantumlOpensANamedDiagramAndCleansOnlyThat() throws IOException {
    editor.configure("{plantuml = true}");
    Path figure = editor.write("canal/a.svg", "<svg>mine</svg>");
    editor.edit("canal/a.puml", "@startuml écluse\nA -> B\n@enduml\n");
    editor.preview("compile");
    editor.command("Preview open");
    editor.until(
        "the picture opens", () -> editor.opened().toString().contains("canal/écluse.svg"));
    clean("canal/écluse.svg");
    assertThat(figure).hasContent("<svg>mine</svg>");
  }

  @Test
  void mermaidMarksTheSourcesLine() throws IOException {
    editor.configure("{mermaid = true}");
    editor.edit("flow.mmd", Samples.of("mermaid").text("flow.mmd"));
    editor.preview("compile");
    assertThat(problems()).singleElement().asString().startsWith("flow.mmd:15:14-");
  }

  @Test
  void quartoRendersTheDocumentThatIncludesAPart() throws IOException {
    editor.configure(
        "{quarto = {cmd = {'sh', '-c', ..., 'quarto'}}}",
        "test \"$1 ${2##*/}\" = 'render report.qmd' && echo 'WARN: "
            + "Unable to resolve crossref @fig-moon' >&2");
    editor.write("sky/report.qmd", "{{< include _part.qmd >}}\n");
    editor.edit("sky/_part.qmd", "See @fig-moon.\n");
    editor.preview("compile");
    assertThat(editor.eventNames()).containsExactly("CompileStarted", "CompileSuccess");
    assertThat(problems()).containsExactly("sky/_part.qmd:1:4-13");
  }
}
