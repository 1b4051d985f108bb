package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The field {@code show_failed}, with real TeX. */
@Tag("tools")
class ShowFailedTest {
  private static final String CHAPTER =
      """
      See \\ref{end} and \\cite{oak}.

      First \\oops words.

      \\newpage
      \\section{End}\\label{end}

      Last words.
      """;

  @TempDir private Path temporary;

  private TexProject project(String program) {
    TexProject desk = LightTex.project(temporary, program);
    desk.showFailed = true;
    desk.write(
        "main.tex", article("", "\\input{one}\\bibliographystyle{plain}\\bibliography{refs}"));
    desk.write("refs.bib", "@misc{oak, author={Oak}, title={Acorns}, year=2000}\n");
    desk.write("one.tex", CHAPTER);
    return desk;
  }

  private static void assertShown(TexProject desk, Result result, String words) {
    assertThat(result.outcome().succeeded()).isFalse();
    assertThat(result.output()).isEmpty();
    assertThat(desk.problems(result))
        .contains("one.tex:3 [\\oops] error: Undefined control sequence \\oops");
    assertThat(desk.shownText(result)).contains("See 1 and [1].", words, "Acorns");

    Place last = new Place(desk.path("one.tex"), 7, 0);
    Area area = ((Target.OnPages) result.sourceMap().toOutput(last).orElseThrow()).areas().get(0);
    assertThat(area.page()).isEqualTo(2);
    Point click =
        new Point.OnPage(2, 2, area.left() + 1, area.top() + area.height() / 2, false, "", "");
    assertThat(result.sourceMap().toSource(click)).contains(last);
  }

  @Test
  void aWatchShowsErrorsFromItsFirstBuildOnAndKeepsTheGoodPdfOnDisk() throws IOException {
    try (TexProject desk = project("latexmk")) {
      desk.typing = true;
      assertShown(desk, desk.rebuild("main.tex"), "Last words");

      desk.edit("one.tex", "\\oops", "good");
      assertThat(desk.settle("main.tex", desk.rebuild("main.tex")).output()).isPresent();
      String good = desk.read("main.pdf");

      desk.unsaved.put(desk.path("one.tex"), CHAPTER.replace("Last", "Typed"));
      Result typed = desk.rebuild("main.tex");
      assertThat(TexProject.wasQuick(typed)).isTrue();
      assertShown(desk, typed, "Typed words");
      if ("with TeX checkpoints".equals(typed.residentNote())) {
        Draft draft = desk.drafts.get(0);
        assertThat(draft.errors()).hasSize(1);
        assertThat(draft.pages()).isNotNull();
      }

      // The open brace swallows the rest of the chapter, and TeX goes on with the main file.
      desk.unsaved.put(desk.path("one.tex"), CHAPTER.replace("\\oops", "\\textbf{"));
      assertThat(desk.rebuild("main.tex").content()).isNull();
      assertThat(desk.drafts).allMatch(draft -> draft.pages() == null);
      assertThat(desk.read("main.pdf")).isEqualTo(good);

      Path copy = ((Content.Written) typed.content()).files().get(0);
      assertThat(copy).exists();
      desk.release();
      assertThat(copy).doesNotExist();
    }
  }

  @Test
  void latexmkIsRunUntilTheCitationsAreResolved() throws IOException {
    try (TexProject desk = project("latexmk")) {
      // With this setting the engine cannot be run without latexmk.
      desk.write("latexmkrc", "$success_cmd = 'true';\n");
      desk.type("one.tex", "Last", "Typed");
      assertShown(desk, desk.compile("main.tex"), "Typed words");
      assertThat(desk.path("main.pdf")).doesNotExist();
    }
  }

  @Test
  void thePagesThatXeTexMadeBeforeItStoppedAreNotShown() throws IOException {
    try (TexProject desk = project("xelatex")) {
      desk.write("one.tex", "One\\newpage Two\\newpage\\input{absent}\n");
      assertThat(desk.compile("main.tex").content()).isNull();
      assertThat(desk.text("main.pdf")).contains("Two");

      desk.extraArgs.add("-halt-on-error");
      desk.type("one.tex", "\\input{absent}", "\\oops");
      assertThat(desk.compile("main.tex").content()).isNull();
    }
  }
}
