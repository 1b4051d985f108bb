package dev.previewnvim.preview.format.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlFilesTest {
  private static final String LEFT_OUT =
      " is left out, since the page's scripts could read it and the home folder is not a project:"
          + " move it into page_files/, or move the page and its files into a folder of their own";

  @TempDir Path home;

  private RenderedFile inHome(Path root, String name) {
    RenderedFile document = new RenderedFile(root, name);
    document.env.put("HOME", home.toString());
    document.write("Documents/x.txt", "private");
    return document;
  }

  private static String base64(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }

  @Test
  void aPageInTheHomeFolderExportsOnlyWhatItsPreviewLoadsAndBothWarn() throws IOException {
    RenderedFile page = inHome(home, "page.html");
    page.write("a.png", "beside");
    page.write("page_files/b.txt", "saved");
    page.write("notes.txt", "private");
    page.write("Documents/y.css", "private");
    String sheet = "p { background: url(Documents/x.txt) }";
    page.write("a.css", sheet);
    String text =
        """
        <img src="a.png"><img src="page_files/b.txt"><iframe src="page.html"></iframe>
        <img src="Documents/x.txt" srcset="Documents/x.txt 2x">
        <script src="notes.txt"></script>
        <link rel="stylesheet" href="a.css">
        <p style="background: url(/Documents/x.txt)">
        <style>
        @import "Documents/y.css";
        a { background: url(notes.txt) }
        b { background: url(notes.txt) }
        </style>
        <iframe src="Documents/x.txt"></iframe>
        <img src="Documents/missing.png">
        """;
    List<String> warnings =
        Stream.concat(
                Stream.of(
                        "2: Documents/x.txt",
                        "3: notes.txt",
                        "4: Documents/x.txt",
                        "5: Documents/x.txt",
                        "7: Documents/y.css",
                        "8: notes.txt",
                        "9: notes.txt",
                        "11: Documents/x.txt")
                    .map(place -> place + LEFT_OUT),
                Stream.of("12: Documents/missing.png does not exist"))
            .toList();
    assertThat(page.render(text).inputs()).contains(page.file.resolveSibling("notes.txt"));
    assertThat(page.problems()).containsExactlyInAnyOrderElementsOf(warnings);
    assertThat(page.export(text))
        .contains(base64("beside"), base64("saved"), base64(sheet))
        .doesNotContain(base64("private"));
    assertThat(page.problems()).containsExactlyInAnyOrderElementsOf(warnings);
  }

  @Test
  @Tag("posix")
  void aLinkBesideThePageIsJudgedByItsTarget() throws IOException {
    RenderedFile page = inHome(home, "page.html");
    Files.createSymbolicLink(home.resolve("a.png"), home.resolve("Documents/x.txt"));
    assertThat(page.export("<img src=a.png>")).doesNotContain(base64("private"));
    assertThat(page.problems()).containsExactly("1: Documents/x.txt" + LEFT_OUT);
  }

  @Test
  void aPageInAFolderOfItsOwnAndMarkdownInTheHomeFolderEmbedAnyFile() throws IOException {
    for (RenderedFile document :
        List.of(inHome(home.resolve("site"), "page.html"), inHome(home, "page.md"))) {
      assertThat(document.export("<img src=\"Documents/x.txt\">")).contains(base64("private"));
      assertThat(document.problems()).isEmpty();
    }
  }
}
