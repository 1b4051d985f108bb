package dev.previewnvim.preview.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ObsidianTest {
  private RenderedFile note;

  @BeforeEach
  void open(@TempDir Path root) {
    note = new RenderedFile(root, "daily/today.md");
    // With no repository, Neovim takes the note's own folder for the project.
    note.projectRoot = note.file.getParent();
    note.write(".obsidian/app.json", "{}");
    note.write("daily/today.md", "");
    note.write(
        "sea/deep/Tides.md",
        "---\ntags: a\n---\nIntro[^1]\n\n## Spring tide\nHigh ![[wave.svg]]\n\n### Height\nTall\n\n## Neap\nLow ^low\n\n- one\n- two ^two\n\n| t |\n|---|\n\n^table\n\n[^1]: Moon\n");
    note.write("sea/wave.svg", RenderedFile.svg(9));
  }

  @Test
  void linksFindNotesHeadingsAndBlocksAnywhereInTheVault() {
    note.write("Cafe\u0301.md", "");
    Element page =
        note.page(
            "# Top\n[[tides]] [[deep/Tides.md#Spring tide#Height|the *top*]] [[Tides#^low]] [[#Top]] [[Café]] [md](Tides.md#Spring%20tide)\n\n| a |\n|-|\n| [[Tides\\|in a cell]] |\n");
    assertThat(page.select("a.local").eachAttr("href"))
        .containsExactly(
            "file/sea/deep/Tides.md",
            "file/sea/deep/Tides.md#height",
            "file/sea/deep/Tides.md#%5Elow",
            "#top",
            "file/Cafe%CC%81.md",
            "file/sea/deep/Tides.md#spring-tide",
            "file/sea/deep/Tides.md");
    assertThat(page.select("a.local").eachText())
        .containsExactly("tides", "the *top*", "Tides > ^low", "Top", "Café", "md", "in a cell");
    assertThat(page.select("p").text()).doesNotContain("[", "]");
    assertThat(note.problems()).isEmpty();
  }

  @Test
  void whatIsUnknownIsAWarningOnItsColumnsUntilItIsThere() {
    String text = "é [[Gone]] ![[no.png]] [[Tides#Ebb]] [[Tides#^x]] `[[Code]]`\n";
    note.render(text);
    assertThat(note.places())
        .containsExactly(
            "today.md:1:3-11 the vault has no note \"Gone\"",
            "today.md:1:12-23 the vault has no file \"no.png\"",
            "today.md:1:24-37 Tides.md has no heading \"Ebb\"",
            "today.md:1:38-50 Tides.md has no block ^x");
    note.write("far/away/Gone.md", "");
    note.render(text);
    assertThat(note.problems()).hasSize(3);
  }

  @Test
  void ofNotesWithOneNameTheOwnFoldersWinsAndThenTheTops() throws IOException {
    note.write("Tides.md", "");
    Path near = note.write("daily/Tides.md", "");
    assertThat(note.page("[[Tides]]").select("a").attr("href")).isEqualTo("file/daily/Tides.md");
    Files.delete(near);
    assertThat(note.page("[[Tides]]").select("a").attr("href")).isEqualTo("file/Tides.md");
  }

  @Test
  void embedsShowAPictureANoteASectionOrABlock() {
    Element page =
        note.page(
            "![[wave.svg|300]] ![sea|40x20](wave.svg)\n\n![[Tides]]\n\n![[Tides#Spring tide]]\n\n![[Tides#^low]] ![[Tides#^two]] ![[Tides#^table]]\n");
    assertThat(page.child(0).select("img").eachAttr("width")).containsExactly("300", "40");
    assertThat(page.select("img").eachAttr("src"))
        .as(page.html())
        .hasSize(4)
        .allMatch(url -> url.startsWith("file/sea/wave.svg?"));
    page.select(".embed-title").remove();
    assertThat(page.select(".embed").eachText().get(0))
        .startsWith("Intro1 Spring tide")
        .contains("Moon")
        .doesNotContain("tags");
    assertThat(page.select(".embed").eachText().subList(1, 5))
        .containsExactly("Spring tide High Height Tall", "Low", "two", "t");
    assertThat(note.problems()).isEmpty();
  }

  @Test
  void anEmbedIsAnInputWhoseLinesAndProblemsAreItsOwn() {
    Path part = note.write("Part.md", "one\n\n[[Gone]]\n");
    Result result = note.render("top\n\n![[Part]]\n");
    assertThat(result.inputs()).contains(part);
    assertThat(note.places()).containsExactly("Part.md:3:0-8 the vault has no note \"Gone\"");
    int line =
        Integer.parseInt(
            note.page("top\n\n![[Part]]\n").select("[data-part]").get(1).attr("data-part"));
    assertThat(result.sourceMap().toSource(new Point.InHtml(line, "", "", 0)))
        .contains(new Place(part, 2, 0));
    assertThat(result.sourceMap().toOutput(new Place(note.file, 2, 0)))
        .contains(new Target.Line(2));
  }

  @Test
  void cyclesAreCutAndAFloodOfEmbedsEnds() {
    note.write("A.md", "in a ![[B]]");
    note.write("B.md", "in b ![[A]] ![[today]]");
    assertThat(note.page("![[A]]\n\n# Self\n![[#Self]]\n").select(".embed-title").eachText())
        .containsExactly("A", "B", "Self");
    assertThat(note.problems()).isEmpty();
    for (int i = 0; i < 9; i++) {
      note.write(i + ".md", ("![[" + (i + 1) + "]]\n").repeat(10));
    }
    note.write("9.md", "leaf");
    assertThat(note.page("![[0]]").select(".embed")).hasSize(1000);
    assertThat(note.problems())
        .isNotEmpty()
        .allMatch(problem -> problem.contains("too many embeds"));
  }

  @Test
  void theSizeOfEmbedsWithinAnEmbedIsBounded() {
    note.write("Long.md", "a".repeat(1_000_000));
    note.write("Many.md", "![[Long]]\n\n".repeat(20));
    assertThat(note.page("![[Many]]").select(".embed .embed")).hasSize(5);
    assertThat(note.problems())
        .hasSize(15)
        .allMatch(problem -> problem.contains("too many embeds"));
  }

  @Test
  @Tag("posix")
  void anEmbedStaysWithinTheVault(@TempDir Path outside) throws IOException {
    Files.createSymbolicLink(
        note.file.resolveSibling("Leak.md"), Files.writeString(outside.resolve("s.md"), "secret"));
    assertThat(
            note.html(
                "![[Leak]] ![[" + note.file.getParent().relativize(outside.toRealPath()) + "/s]]"))
        .doesNotContain("secret");
    assertThat(note.problems())
        .satisfiesExactly(
            first -> assertThat(first).contains("Leak is outside the project"),
            second -> assertThat(second).contains("has no note"));
  }

  @Test
  void calloutsMarksCommentsTagsAndBreaks() {
    Element page =
        note.page(
            """
        > [!faq]- Why *so*?
        > Because
        > > [!my-kind]+
        > > Inner

        ==lit== a==b %%hidden%% #sea/tide #12 x#y ~5 or ~6^[aside]
        next

        %%
        gone

        # gone too
        %% kept
        """);
    assertThat(page.select("details.alert-question:not([open]) > summary em").text())
        .isEqualTo("so");
    assertThat(page.select("details details.alert-note[open]").text()).isEqualTo("My-kind Inner");
    assertThat(page.select("mark, .tag, br, .footnote p").stream().map(Element::ownText))
        .containsExactly("lit", "#sea/tide", "", "aside");
    assertThat(page.text())
        .contains("a==b #sea/tide #12 x#y ~5 or ~6", "kept")
        .doesNotContain("gone", "hidden");
    note.write(".obsidian/app.json", "{\"strictLineBreaks\": true}");
    assertThat(note.page("a\nb").select("br")).isEmpty();
  }
}
