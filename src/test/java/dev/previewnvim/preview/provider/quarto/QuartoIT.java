package dev.previewnvim.preview.provider.quarto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.provider.Report;
import dev.previewnvim.preview.provider.common.Desk;
import dev.previewnvim.preview.provider.common.Saving;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A stand-in takes Quarto's place: it writes a page where it is told, and says so as Quarto does.
 */
class QuartoIT {
  private static final String RENDER =
      """
      name=$(basename "$2" .qmd).html
      while [ $# -gt 0 ]; do [ "$1" = --output ] && name=$2; shift; done
      mkdir -p "./$FOLDER"
      echo '<meta name="generator" content="quarto-1.10.18">' > "./$FOLDER$name"
      printf 'Output created: %s\\n\\n' "$FOLDER$name" >&2
      """;

  private Desk desk;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    desk = new Desk(temp, Quarto::new).standIn(RENDER);
  }

  @Test
  void rendersALoneDocumentSelfContainedInItsOwnFormat() throws IOException {
    String name = Desk.ODD + ".qmd";
    desk.write(name, Saving.BOM.of("---\nformat:\n  pdf: default\n  revealjs: default\n---\n"));
    assertThat(desk.names(desk.succeed(name).outputs())).containsExactly(Desk.ODD + ".html");
    assertThat(desk.standInArguments())
        .containsExactly(
            "render", desk.path(name).toString(), "--to", "revealjs", "-M", "embed-resources:true");
  }

  @Test
  void followsASiteToItsOutputFolder() throws IOException {
    desk.write(
        "_quarto.yml",
        "project:\n  type: website\nwebsite:\n  navbar: [index.qmd]\nbibliography: works.bib\n");
    desk.write("index.qmd", "");
    desk.write("posts/_metadata.yml", "css: post.css\n");
    desk.write("posts/a.qmd", "{{< include parts/_one.qmd >}}\n{{{< include _shown.qmd >}}}\n");
    desk.write("posts/parts/_one.qmd", "![](moon.png)\n{{< include \"/_two.qmd\" >}}\n");
    desk.write("_two.qmd", "");
    desk.env.put("FOLDER", "../_site/posts/");
    assertThat(desk.job("posts/a.qmd").output()).isEqualTo(desk.path("_site/posts/a.html"));

    Report report = desk.succeed("posts/a.qmd");
    assertThat(desk.names(report.outputs())).containsExactly("_site/posts/a.html");
    assertThat(desk.standInArguments()).doesNotContain("embed-resources:true");
    assertThat(desk.names(report.inputs()))
        .containsExactlyInAnyOrder(
            "posts/a.qmd",
            "posts/parts/_one.qmd",
            "_two.qmd",
            "posts/moon.png",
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
    desk.env.put("FOLDER", "by-profile/");
    desk.write("a.qmd", "");
    assertThat(desk.names(desk.succeed("a.qmd").outputs())).containsExactly("by-profile/a.html");
    assertThat(desk.artifacts("a.qmd")).containsExactly("by-profile/a.html");
  }

  @Test
  void bringsTheResultToTheUsersOutputWithoutTouchingAnythingElse() throws IOException {
    desk.write("a.qmd", "---\nformat: typst\n---\n");
    desk.write("a.html", "<p>Mine</p>");
    desk.output("docs/b.html").succeed("a.qmd");
    assertThat(desk.standInArguments()).doesNotContain("--output-dir");
    assertThat(desk.read("a.html")).isEqualTo("<p>Mine</p>");
    assertThat(desk.files()).containsExactlyInAnyOrder("a.qmd", "a.html", "docs/b.html");
    desk.output("a.pdf").succeed("a.qmd");
    assertThat(desk.standInArguments()).containsSequence("--to", "typst");
  }

  @Test
  void cleansItsSupportFoldersButNotTheUsersFiles() throws IOException {
    desk.write("a.qmd", "");
    desk.write("a_files/libs/x.js", "");
    desk.write("a_files/figure-html/plot.png", "");
    desk.succeed("a.qmd");
    assertThat(desk.forget().artifacts("a.qmd")).containsExactlyInAnyOrder("a.html", "a_files");
    desk.write("a_files/photo.jpg", "");
    assertThat(desk.artifacts("a.qmd"))
        .containsExactlyInAnyOrder("a.html", "a_files/libs", "a_files/figure-html");
  }

  @Test
  void placesAnErrorInTheProjectsSettings() throws IOException {
    desk.write("_quarto.yml", "toc: maybe\n");
    desk.write("posts/a.qmd", "");
    desk.standIn("printf 'ERROR: In file _quarto.yml\\n(line 1, columns 6--11) No\\n' >&2; exit 1");
    assertThat(desk.fail("posts/a.qmd")).containsExactly("_quarto.yml:1:5 [maybe] error: No");
  }

  @Test
  void saysWhatItCannotRead() throws IOException {
    desk.write("a.qmd", Saving.LATIN_1.of("Étoile"));
    assertThatThrownBy(() -> desk.build("a.qmd")).hasMessageContaining("fileencoding=utf-8");
    assertThatThrownBy(() -> desk.type("a.qmd", "").build("a.qmd"))
        .hasMessageContaining("saved files only");
  }
}
