package dev.previewnvim.preview.format.quarto;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.compiler.Saving;
import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Most documents here have no theme, since Quarto takes two seconds to prepare one. */
class QuartoIT {
  private static final String DOT =
      "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>";

  private TestProject desk;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    desk = new TestProject(temp, Quarto::new, "quarto");
  }

  @Test
  void rendersALoneDocumentSelfContainedInItsOwnFormat() throws IOException {
    String name = TestProject.ODD + ".qmd";
    desk.write(
        name,
        Saving.BOM.of(
            "---\nformat:\n  pdf: default\n  revealjs: default\n---\n\nSee @fig-moon.\n"));
    Result report = desk.succeed(name);
    assertThat(desk.names(report.outputs())).containsExactly(TestProject.ODD + ".html");
    assertThat(desk.read(TestProject.ODD + ".html")).contains("class=\"reveal\"");
    assertThat(desk.files()).containsExactlyInAnyOrder(name, TestProject.ODD + ".html");
    assertThat(desk.problems(report))
        .containsExactly(name + ":7:4 [@fig-moon] warning: Unable to resolve crossref @fig-moon");
    assertThat(desk.forget().artifacts(name)).containsExactly(TestProject.ODD + ".html");
  }

  @Test
  void followsASiteToItsOutputFolder() throws IOException {
    desk.write("_quarto.yml", "project:\n  type: website\ntheme: none\nbibliography: works.bib\n");
    desk.write("works.bib", "@book{tides, title = {Tides}, year = 1901}");
    desk.write("index.qmd", "");
    desk.write("posts/_metadata.yml", "css: post.css\n");
    desk.write("posts/post.css", "");
    desk.write("posts/moon.svg", DOT);
    desk.write("posts/a.qmd", "{{< include parts/_one.qmd >}}\n\n{{{< include _shown.qmd >}}}\n");
    desk.write("posts/parts/_one.qmd", "![](moon.svg)\n\n{{< include \"/_two.qmd\" >}}\n");
    desk.write("_two.qmd", "Slack water @tides\n");
    assertThat(desk.job("posts/a.qmd").output()).isEqualTo(desk.path("_site/posts/a.html"));

    Result report = desk.succeed("posts/a.qmd");
    assertThat(desk.names(report.outputs())).containsExactly("_site/posts/a.html");
    assertThat(desk.read("_site/posts/a.html")).contains("Slack water", "Tides", "\"moon.svg\"");
    assertThat(desk.names(report.inputs()))
        .containsExactlyInAnyOrder(
            "posts/a.qmd",
            "posts/parts/_one.qmd",
            "_two.qmd",
            "posts/moon.svg",
            "posts/_metadata.yml",
            "posts/post.css",
            "_quarto.yml",
            "works.bib");
    assertThat(desk.mainsOf("posts/parts/_one.qmd")).containsExactly("posts/a.qmd");
    assertThat(desk.mainsOf("_two.qmd")).containsExactly("posts/a.qmd");

    desk.write("posts/a.html", "<p>Mine</p>");
    assertThatThrownBy(() -> desk.build("posts/a.qmd")).hasMessageContaining("no generator mark");
  }

  @Test
  void believesQuartoAboutWhereTheResultIs() throws IOException {
    desk.write("_quarto.yml", "project:\n  type: default\n");
    desk.write("_quarto-draft.yml", "project:\n  output-dir: by-profile\n");
    desk.write("a.qmd", "---\nminimal: true\n---\nText\n");
    desk.env.put("QUARTO_PROFILE", "draft");
    assertThat(desk.names(desk.succeed("a.qmd").outputs())).containsExactly("by-profile/a.html");
    assertThat(desk.artifacts("a.qmd")).containsExactly("by-profile/a.html", ".quarto");
  }

  @Test
  void bringsTheResultToTheUsersOutputWithoutTouchingAnythingElse() throws IOException {
    desk.write("a.qmd", "---\nformat: typst\nminimal: true\n---\nText\n");
    desk.write("a.html", "<p>Mine</p>");
    desk.write("docs/notes.txt", "Mine");
    desk.output("docs/b.html").succeed("a.qmd");
    desk.output("a.pdf").succeed("a.qmd");
    assertThat(desk.read("a.html")).isEqualTo("<p>Mine</p>");
    assertThat(Files.readString(desk.path("a.pdf"), ISO_8859_1)).contains("Typst");
    assertThat(desk.files())
        .filteredOn(name -> !name.startsWith(".quarto/"))
        .containsExactlyInAnyOrder("a.qmd", "a.html", "a.pdf", "docs/b.html", "docs/notes.txt");
  }

  @Test
  void cleansItsSupportFoldersButNotTheUsersFiles() throws IOException {
    desk.write("a.qmd", "---\ntheme: none\n---\nText\n");
    desk.args("render", "a.qmd").succeed("a.qmd");
    desk.write("a_files/figure-html/plot.png", "");
    assertThat(desk.forget().artifacts("a.qmd")).containsExactlyInAnyOrder("a.html", "a_files");
    desk.write("a_files/photo.jpg", "");
    assertThat(desk.artifacts("a.qmd"))
        .containsExactlyInAnyOrder("a.html", "a_files/libs", "a_files/figure-html");
  }

  @Test
  void placesErrorsInMetadata() throws IOException {
    desk.write("posts/a.qmd", "---\nkeep-md:\n  - a\n  - b\ntoc: maybe\n---\n");
    assertThat(desk.fail("posts/a.qmd"))
        .satisfiesExactlyInAnyOrder(
            one -> assertThat(one).startsWith("posts/a.qmd:5:5 [maybe] error: "),
            one ->
                assertThat(one)
                    .startsWith("posts/a.qmd:3:2 ")
                    .contains("must instead be `true` or `false`")
                    .doesNotContain("~"));

    desk.write("posts/a.qmd", "---\ntitle: Marée\n  toc: true\n---\n");
    assertThat(desk.fail("posts/a.qmd"))
        .singleElement()
        .asString()
        .startsWith("posts/a.qmd:3:")
        .contains("bad indentation");

    desk.write("posts/a.qmd", "");
    desk.write("_quarto.yml", "project:\n  type: default\nkeep-md: 77\ntoc: maybe\n");
    assertThat(desk.fail("posts/a.qmd"))
        .satisfiesExactlyInAnyOrder(
            one -> assertThat(one).startsWith("_quarto.yml:3:9 [77] error: "),
            one -> assertThat(one).startsWith("_quarto.yml:4:5 [maybe] error: "));
  }

  @Test
  void placesAMissingIncludeOnItsLine() throws IOException {
    desk.write("a.qmd", "Text\n\n{{< include _gone.qmd >}}\n");
    assertThat(desk.fail("a.qmd"))
        .singleElement()
        .asString()
        .startsWith("a.qmd:3:12 [_gone.qmd]")
        .contains("could not find file");
  }

  @Test
  void saysWhatItCannotRead() throws IOException {
    desk.write("a.qmd", Saving.LATIN_1.of("Étoile"));
    assertThatThrownBy(() -> desk.build("a.qmd")).hasMessageContaining("fileencoding=utf-8");
    assertThatThrownBy(() -> desk.type("a.qmd", "").build("a.qmd"))
        .hasMessageContaining("saved files only");
  }

  @Test
  void placesErrorsInTheGeneratedLatexAndTypstAndCleansUpAfterThem() throws IOException {
    desk.output("a.pdf");
    desk.write(
        "a.qmd",
        "---\npdf-engine: pdflatex\nlatex-auto-install: false\n---\n\nOne `\\oops`.\n\n{{< include _b.qmd >}}\n");
    desk.write("_b.qmd", "Text\n\nSome $a + \\oops b$ more\n");
    assertThat(desk.fail("a.qmd"))
        .containsExactly("_b.qmd:3:10 [\\oops] error: Undefined control sequence \\oops");

    desk.write(
        "a.qmd",
        "---\nformat: typst\n---\n\nNo oops here.\n\n```{=typst}\nSome #oops(1) more\n```\n");
    assertThat(desk.fail("a.qmd"))
        .containsExactly("a.qmd:8:6 [oops] error: unknown variable: oops");

    assertThat(desk.artifacts("a.qmd")).contains(".quarto");
    assertThat(desk.files()).noneMatch(name -> name.startsWith("preview-"));
    desk.write(".quarto/notes.txt", "Mine");
    assertThat(desk.artifacts("a.qmd")).contains(".quarto/typst").doesNotContain(".quarto");
  }
}
