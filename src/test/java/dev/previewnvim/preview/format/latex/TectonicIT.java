package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TectonicIT {
  @TempDir private static Path shared;
  private static Path bundle;

  private TexProject desk;

  /** The first run makes the format, with warnings of its own. Its source has no extension. */
  @BeforeAll
  static void makeBundle(@TempDir Path temporary) throws IOException {
    bundle = TectonicBundle.in(shared.resolve("bundle"));
    try (TexProject first = deskIn(temporary)) {
      first.write("notes", first.read("main.tex"));
      Result report = first.compile("notes");
      assertThat(first.names(report.outputs())).containsExactly("notes.pdf");
      assertThat(first.text("notes.pdf")).as(report.outcome().text()).contains("saved");
    }
  }

  private static TexProject deskIn(Path temporary) {
    TexProject desk = new TexProject(temporary, "my thesis", "tectonic");
    desk.env.put("XDG_CACHE_HOME", shared.resolve("cache").toString());
    desk.extraArgs.addAll(List.of("--bundle", bundle.toString()));
    desk.write("main.tex", article("", "\\input{ch/one}"));
    desk.write("ch/one.tex", "One\n\nsaved\n");
    return desk;
  }

  @BeforeEach
  void open(@TempDir Path temporary) {
    desk = deskIn(temporary);
  }

  @AfterEach
  void close() throws IOException {
    desk.close();
  }

  @Test
  void drawsSnippets() throws IOException {
    desk.write("ch/one.tex", "\\def\\m{M}\n\n$\\foo$ \\begin{equation}\\m\\end{equation}\n");
    SnippetDesk snippets = new SnippetDesk(desk, new Tectonic().snippets());
    assertThat(snippets.drawAll("ch/one.tex"))
        .containsExactly("failure: Undefined control sequence \\foo", "M(1)");
    assertThat(desk.files()).containsExactly("ch/one.tex", "main.tex");
  }

  @Test
  void showsAFailedPdfOnlyIfItIsWhole() {
    desk.showFailed = true;
    desk.write("ch/one.tex", "See \\ref{end}. \\oops\\newpage\\section{End}\\label{end}\n");
    Result failed = desk.compile("main.tex");
    assertThat(failed.outcome().succeeded()).isFalse();
    assertThat(desk.shownText(failed)).contains("See 1.", "End");
    assertThat(desk.path("main.pdf")).doesNotExist();

    desk.edit("ch/one.tex", "\\section", "\\input{absent}\\section");
    assertThat(desk.compile("main.tex").content()).isNull();
  }

  @Test
  void warnsOnceOfEachThing() {
    desk.write("ch/one.tex", "One\n\nSee \\ref{moon}.\n\n\\hbox to 9cm{a b}\n");
    Result report = desk.compile("main.tex");
    assertThat(desk.problems(report))
        .satisfiesExactlyInAnyOrder(
            problem -> assertThat(problem).startsWith("ch/one.tex:3 [").contains("warning", "moon"),
            problem -> assertThat(problem).startsWith("ch/one.tex:5 [] hint: Underfull \\hbox"));
    assertThat(desk.inputs(report)).containsExactly("ch/one.tex", "main.tex");
  }

  @Test
  void mapsSavedAndUnsavedTextPlacesErrorsAndKeepsTheLastPdf() throws IOException {
    Result report = desk.compile("main.tex");
    assertThat(report.outcome().text()).contains("Writing `main.pdf`");
    assertThat(desk.names(report.outputs())).containsExactly("main.pdf");
    assertThat(desk.roundTrip("main.pdf", "ch/one.tex", 3)).isEqualTo("ch/one.tex:3");
    // The second line of an article's first page.
    Point click = new Point.OnPage(1, 1, 158, 144, false, "", "");
    assertThat(report.sourceMap().toSource(click).orElseThrow())
        .extracting(Place::file, Place::line)
        .containsExactly(desk.path("ch/one.tex"), 2);

    desk.edit("ch/one.tex", "saved", "é \\oops");
    assertThat(desk.problems(desk.compile("main.tex")))
        .singleElement()
        .asString()
        .startsWith("ch/one.tex:3 [\\oops] error: Undefined control sequence");
    assertThat(desk.text("main.pdf")).contains("saved");

    desk.type("ch/one.tex", "é \\oops", "\\typo");
    assertThat(desk.problems(desk.rebuild("main.tex")))
        .singleElement()
        .asString()
        .startsWith("ch/one.tex:3 [\\typo] error: ");
    desk.type("ch/one.tex", "é \\oops", "typed");
    desk.rebuild("main.tex");
    assertThat(desk.text("main.pdf")).contains("typed");
    assertThat(desk.roundTrip("main.pdf", "ch/one.tex", 3)).isEqualTo("ch/one.tex:3");
    assertThat(desk.read("ch/one.tex")).contains("\\oops");

    desk.clean("main.tex");
    assertThat(desk.files()).containsExactly("ch/one.tex", "main.tex");
  }

  @Test
  void placesAMissingPackageOnItsLine() {
    desk.write("main.tex", article("\\usepackage{nope}\n\n", "Text"));
    assertThat(desk.problems(desk.compile("main.tex")))
        .singleElement()
        .asString()
        .startsWith("main.tex:2 [nope] error: ");
  }

  @Test
  void placesABrokenEntryInItsDatabase() throws IOException {
    desk.write("ch/one.tex", "\\cite{tides}\\bibliographystyle{plain}\\bibliography{works}\n");
    desk.write("works.bib", "@misc{tides,\n  author = {Ann},\n  title {Tides}\n}\n");
    Result report = desk.compile("main.tex");
    assertThat(desk.problems(report)).singleElement().asString().startsWith("works.bib:3 ");
    assertThat(desk.inputs(report)).contains("works.bib");
    desk.clean("main.tex");
    assertThat(desk.files()).containsExactly("ch/one.tex", "main.tex", "works.bib");
  }

  @Test
  void writesToTheUsersOutputAndCleansAll() throws IOException {
    desk.extraArgs.add("--reruns=0");
    for (String output : List.of("main.pdf", "new/main.pdf", "new/other.pdf")) {
      desk.output = output;
      assertThat(desk.names(desk.compile("main.tex").outputs())).containsExactly(output);
      assertThat(desk.text(output)).contains("saved");
      desk.clean("main.tex");
      assertThat(desk.files()).containsExactly("ch/one.tex", "main.tex");
    }
  }
}
