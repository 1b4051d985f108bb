package dev.previewnvim.preview.format.markdown;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pandoc's dialect, with the real pandoc and without one. */
class CitationsIT {
  private static final String BIBTEX =
      """
      % mail me@example.org
      @string{jt = "Journal of Tides"}
      @article{doe20, author = {Doe, Jane and M{\\"u}ller, Hans}, title = {Springs}, journal = jt, year = 2020, pages = {1--9}}
      @book{doe20b, author = {Jane Doe and Hans Müller}, title = {Tides <b>}, date = {2020-03-01}, url = {javascript:x}}
      @misc{broken, author = {Never closed
      """;
  private static final String TEXT =
      "---\nbibliography: [refs.bib, more.json]\n---\n[see @doe20, p. 3; @who] and @doe20b [ch. 2] say [-@who]; a@b.org, @fig:one\n\n::: {#refs}\n:::\n\n# After\n";

  private RenderedFile paper;

  @BeforeEach
  void open(@TempDir Path root) throws IOException {
    paper = new RenderedFile(root, "paper.md");
    Files.writeString(root.resolve("refs.bib"), BIBTEX.replace("\n", "\r\n"), ISO_8859_1);
    paper.write(
        "more.json",
        "\uFEFF[{\"id\": \"who\", \"type\": \"report\", \"title\": \"Seas\", \"author\": [{\"literal\": \"Sea Office\"}], \"issued\": {\"date-parts\": [[1999]]}}]");
  }

  private Element checkedPage() {
    Element page = paper.page(TEXT);
    assertThat(paper.problems()).isEmpty();
    assertThat(page.select("#refs .csl-entry").eachAttr("id"))
        .containsExactly("ref-doe20", "ref-doe20b", "ref-who");
    assertThat(page.select(".citation a").eachAttr("href"))
        .containsExactly("#ref-doe20", "#ref-who", "#ref-doe20b", "#ref-who");
    assertThat(page.select("#ref-doe20").text()).contains("Journal of Tides", "1–9");
    assertThat(page.select("b, [href^=javascript]")).isEmpty();
    assertThat(page.lastElementChild().text()).isEqualTo("After");
    return page;
  }

  @ParameterizedTest
  @ValueSource(strings = {"pandoc-2", "pandoc-3"})
  void pandocFormatsThemWhereItIsInstalled(String tool) {
    paper.env.put("PATH", TestTools.PROJECT.resolve(".tools/" + tool + "/bin").toString());
    assertThat(checkedPage().selectFirst("body > p").text().replace('\u00A0', ' '))
        .matches(
            "\\(see Doe and Müller 2020a, 3; Sea Office 1999\\) and Doe and Müller \\(2020b, ch(ap)?\\. 2\\) say \\(1999\\); a@b.org, @fig:one");
    paper.write(
        "n.csl",
        """
        <style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0"><info><title>N</title><id>n</id></info>
        <citation><layout prefix="[" suffix="]"><text variable="citation-number"/></layout></citation></style>
        """);
    assertThat(
            paper
                .page(
                    "---\ncsl: n.csl\nreferences:\n- id: a\n  title: A\n  issued: 2001-02-03\n---\nSo [@a].\n")
                .select("body > p")
                .text())
        .isEqualTo("So [1].");
  }

  @Test
  void withoutPandocTheyGoByAuthorAndYear() {
    paper.env.put("PATH", "");
    assertThat(checkedPage().selectFirst("body > p").text())
        .isEqualTo(
            "(see Doe and Müller 2020a, p. 3; Sea Office 1999) and Doe and Müller (2020b, ch. 2) say (1999); a@b.org, @fig:one");
  }

  @Test
  void anUnknownKeyIsAWarningOnlyIfEveryBibliographyWasRead() {
    assertThat(
            paper
                .page("---\nbibliography: refs.bib\n---\né [@doe20; @nobody, p. 1] @else.\n")
                .select(".missing"))
        .hasSize(2);
    assertThat(paper.places())
        .containsExactly(
            "paper.md:4:12-19 the bibliography has no work \"nobody\"",
            "paper.md:4:27-32 the bibliography has no work \"else\"");
    paper.render("---\ntitle: x\nbibliography: gone.bib\n---\n[@nobody]\n");
    assertThat(paper.problems()).containsExactly("3: gone.bib does not exist");
    assertThat(paper.page("---\nbibliography: refs.bib\n---\n[@broken]\n").select(".csl-entry"))
        .hasSize(1);
    assertThat(paper.problems())
        .singleElement()
        .asString()
        .startsWith("2: pandoc could not format the citations");
  }

  @Test
  void aLinkMayLeadToAHeadingInAnotherChapter() {
    paper.write("two.md", "# Results {#sec-r}\n");
    paper.render("---\nbibliography: refs.bib\n---\n[a](#sec-r) [b](#nowhere)\n");
    assertThat(paper.problems()).containsExactly("4: paper.md has no heading \"nowhere\"");
  }

  @Test
  void theRestOfTheDialect() {
    Element page =
        paper.page(
            "---\nbibliography: refs.bib\n---\n::::: {.box #b}\n::: inner\nH~2~O 2^10^ ~~no~~ \\(x_1\\) \\[sic\\] [caps]{.smallcaps}^[a *note*]\n:::\nstill\n:::::\n");
    assertThat(
            page.select("#b.box > .inner > p > *").stream()
                .map(child -> child.tagName() + " " + child.text()))
        .containsExactly("sub 2", "sup 10", "del no", "span x_1", "span caps", "sup 1");
    assertThat(page.select("#b > p, .math, .smallcaps, .footnote em").eachText())
        .containsExactly("x_1", "caps", "still", "note");
  }
}
