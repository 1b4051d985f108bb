package dev.previewnvim.preview.format.asciidoc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.compiler.Saving;
import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AsciidoctorIT {
  private TestProject desk;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    desk = new TestProject(temp, Asciidoctor::new, "asciidoctor");
    desk.write(
        "book/main.asciidoc",
        """
        = Bread
        :parts: ch
        :imagesdir: {docdir}/img
        ifndef::parts[:parts: elsewhere]

        include::{parts}/one.adoc[]

        ////
        include::ch/draft.adoc[]
        ////
        """);
    desk.write("book/ch/one.adoc", "== One\n\ninclude::two.adoc[]\n\ninclude::../../NOTICE[]\n");
    desk.write("book/ch/two.adoc", "Saved image:loaf.svg[]\n");
    desk.write("book/ch/draft.adoc", "Draft\n");
    desk.write("book/img/loaf.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
    desk.write("NOTICE", "Contains gluten\n");
  }

  @Test
  void buildsABookAndCleansOnlyItsPage() throws IOException {
    Result report = desk.succeed("book/main.asciidoc");
    assertThat(desk.read("book/main.html")).contains("Saved", "Contains gluten");
    assertThat(desk.names(report.inputs()))
        .containsExactlyInAnyOrder(
            "book/main.asciidoc",
            "book/ch/one.adoc",
            "book/ch/two.adoc",
            "book/img/loaf.svg",
            "NOTICE");
    assertThat(desk.forget().artifacts("book/main.asciidoc")).containsExactly("book/main.html");
  }

  @Test
  void findsTheMainDocument() {
    assertThat(desk.mainsOf("book/ch/two.adoc")).containsExactly("book/main.asciidoc");
    assertThat(desk.mainsOf("book/ch/draft.adoc")).containsExactly("book/ch/draft.adoc");
  }

  @Test
  void buildsAnUnsavedChapterAndWritesOnlyTheResult() throws IOException {
    List<String> before = desk.files();
    desk.type("book/ch/two.adoc", "Typed image:loaf.svg[]\n\n===== Deep\n");
    assertThat(desk.problems(desk.succeed("book/main.asciidoc")))
        .singleElement()
        .asString()
        .startsWith("book/ch/two.adoc:3 warning: section title out of sequence");
    assertThat(desk.read("book/main.html"))
        .contains("Typed", "Contains gluten", "src=\"" + desk.path("book/img/loaf.svg"));
    assertThat(desk.read("book/ch/two.adoc")).startsWith("Saved");
    assertThat(desk.files()).containsAll(before).hasSize(before.size() + 1);
  }

  @Test
  void buildsUnsavedTextInASafeMode() throws IOException {
    desk.write("a.adoc", "Saved");
    desk.extraArgs("-S", "safe").type("a.adoc", "Typed").succeed("a.adoc");
    assertThat(desk.read("a.html")).contains("Typed");
  }

  @Test
  void failsOnAMissingIncludeAndWatchesForIt() throws IOException {
    Files.delete(desk.path("book/ch/two.adoc"));
    Result report = desk.build("book/main.asciidoc");
    assertThat(report.outcome().succeeded()).isFalse();
    assertThat(desk.problems(report))
        .containsExactly(
            "book/ch/one.adoc:3 error: include file not found: " + desk.path("book/ch/two.adoc"));
    assertThat(desk.names(report.inputs())).contains("book/ch/two.adoc");
  }

  @ParameterizedTest
  @EnumSource
  void readsOddlyNamedSourcesHoweverSaved(Saving saving) throws IOException {
    desk.env.put("LC_ALL", "C");
    desk.write(TestProject.ODD, saving.of("= Crème\n\ninclude::é.adoc[]\n\n----\n"));
    desk.write("é.adoc", saving.of("Pâte <<rye>>\n"));
    assertThat(desk.problems(desk.succeed(TestProject.ODD)))
        .containsExactly(
            TestProject.ODD + ":5 warning: unterminated listing block",
            "é.adoc:1:8 [rye] info: possible invalid reference: rye");
    assertThat(desk.read(TestProject.ODD + ".html")).contains("<h1>Crème</h1>", "Pâte");
  }

  @Test
  void takesImagesAlongToTheUsersOutput() throws IOException {
    desk.output("site/index.html").succeed("book/main.asciidoc");
    assertThat(desk.read("site/index.html")).contains("src=\"data:image/svg+xml");
  }

  @Test
  void picksTheBackendByTheOutputsExtension() throws IOException {
    desk.output("book.xml").succeed("book/main.asciidoc");
    assertThat(desk.read("book.xml")).contains("<simpara>");
  }

  @Test
  void findsTheResultInTheUsersFolder() throws IOException {
    assertThat(desk.names(desk.extraArgs("-D", "out").succeed("book/main.asciidoc").outputs()))
        .containsExactly("book/out/main.html");
  }

  @Test
  void refusesToOverwriteAnIncludedFile() throws IOException {
    assertThatThrownBy(() -> desk.output("book/ch/two.adoc").build("book/main.asciidoc"))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("two.adoc");
    assertThat(desk.read("book/ch/two.adoc")).startsWith("Saved");
  }

  @Test
  void unsavedTextLeavesALinkedStyleSheetAlone() throws IOException {
    FileTime old = FileTime.fromMillis(0);
    Files.setLastModifiedTime(desk.write("my.css", "p {}"), old);
    desk.write("a.adoc", "Saved");
    desk.type("a.adoc", "= A\n:linkcss:\n:stylesheet: my.css\n\nTyped").succeed("a.adoc");
    assertThat(desk.read("a.html")).contains("Typed", "href=\"./my.css\"");
    assertThat(Files.getLastModifiedTime(desk.path("my.css"))).isEqualTo(old);
  }

  @Test
  void marksLatexFormulasForThePageUnlessMathJaxIsNeeded() throws IOException {
    String text =
        "= A\n:stem: latexmath\n\nstem:[a<b] `\\(c\\)`\n\n[stem]\n++++\nd\\\\[1ex]e\n++++\n";
    desk.write("a.adoc", text);
    desk.succeed("a.adoc");
    assertThat(desk.read("a.html"))
        .contains(
            "<span class=\"math inline\">\\(a&lt;b\\)</span> <code>\\(c\\)</code>",
            "<span class=\"math display\">\\[d\\\\[1ex]e\\]</span>",
            "MathJax.js");
    for (String more : List.of("asciimath:[x/y]", "stem:[\\eqref{f}]")) {
      desk.write("a.adoc", text + "\n" + more);
      desk.succeed("a.adoc");
      assertThat(desk.read("a.html")).doesNotContain("<span class=\"math");
    }
  }
}
