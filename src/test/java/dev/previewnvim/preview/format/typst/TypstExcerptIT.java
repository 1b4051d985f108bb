package dev.previewnvim.preview.format.typst;

import static dev.previewnvim.support.Patience.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.ConverterListener;
import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A long document's edited pages come first, and are those that its whole compile has. */
class TypstExcerptIT {
  @TempDir Path temporary;
  private final List<Splice> shown = new ArrayList<>();
  private final ConverterListener drafts =
      new ConverterListener() {
        @Override
        public void show(Draft draft) {
          shown.add(draft.pages());
        }
      };

  /** A search that is being cancelled may still make its scratch folder. */
  @AfterEach
  void letTheBackgroundEnd() {
    soon()
        .until(
            () ->
                Thread.getAllStackTraces().values().stream()
                    .flatMap(Arrays::stream)
                    .noneMatch(frame -> frame.getClassName().contains(".typst.copy.")));
  }

  private static String chapter(String name) {
    return "= Chapter <"
        + name
        + ">\n"
        + IntStream.range(0, 70)
            .mapToObj(
                n ->
                    name
                        + n
                        + " sees @z"
                        + " and more".repeat(10 + n % 7)
                        + "#footnote[Note].\n\n$ a + b $\n\n#lorem(9)\n\n")
            .collect(Collectors.joining());
  }

  private Result rebuild(TestProject project, Processes processes) throws IOException {
    shown.clear();
    return project.rebuild("main.typ", processes, drafts);
  }

  /** Builds as after a key, and returns whether the draft came before any program had ended. */
  private boolean draftNeedsNoNewProcess(TestProject project, Processes processes)
      throws IOException {
    shown.clear();
    Runner runner = new Runner(processes);
    List<Boolean> early = new ArrayList<>();
    project.onDraft(
        draft -> {
          drafts.show(draft);
          early.add(runner.lastOutcome() == null);
        });
    var unused = project.tool().build(project.typedJob("main.typ"), runner);
    return early.contains(true) || !Platform.CURRENT.reportsPipeWrites();
  }

  private void assertDraftEqualsWhole(TestProject project, String edit) throws IOException {
    Splice pages = shown.get(0);
    project.write("draft.pdf", pages.pdf());
    String first = String.valueOf(pages.first());
    String last = String.valueOf(pages.first() + pages.count() - 1);
    assertThat(TestTools.run(project.root, "pdftotext", "-q", "-layout", "draft.pdf", "-"))
        .contains(edit)
        .isEqualTo(
            TestTools.run(
                project.root,
                "pdftotext",
                "-q",
                "-layout",
                "-f",
                first,
                "-l",
                last,
                "main.pdf",
                "-"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"numbering: \"i\"", "header: context here().page()"})
  void pagesNumbersAndReferencesAreThoseOfTheWhole(String numbering) throws IOException {
    TestProject project = new TestProject(temporary, Typst::new, "typst", "compile");
    project.write(
        "main.typ",
        """
        #set page(paper: "a7", %s)
        #set heading(numbering: "1")
        #set math.equation(numbering: "(1)")
        #include "y.typ"
        #include "z.typ"
        """
            .formatted(numbering));
    project.write("y.typ", chapter("y"));
    Path edited = project.write("z.typ", chapter("z"));
    try (Processes processes = new Processes()) {
      rebuild(project, processes);
      project.tool().anticipate(new Place(edited, 181, 0));
      project.type("z.typ", chapter("z").replace("z30 ", "Edited words "));
      // The excerpt is made in the background, and serves the first build after that.
      soon()
          .pollInSameThread()
          .until(
              () -> {
                assertThat(rebuild(project, processes).slowBecause()).isNull();
                return !shown.isEmpty();
              });
      assertDraftEqualsWhole(project, "Edited words");

      project.type("z.typ", chapter("z").replace("z30 ", "Typed words "));
      soon().pollInSameThread().until(() -> draftNeedsNoNewProcess(project, processes));
      assertDraftEqualsWhole(project, "Typed words");

      project.type("y.typ", chapter("y").replace("y3 ", "Elsewhere "));
      rebuild(project, processes);
      assertThat(shown).isEmpty();
      project.tool().close();
    }
  }

  @Test
  void aDocumentThatCannotBeCutSaysSo() throws IOException {
    TestProject project = new TestProject(temporary, Typst::new, "typst", "compile");
    Path main =
        project.write(
            "main.typ",
            "#set page(paper: \"a8\")\n#show: block\n" + "Many short words.\n\n".repeat(400));
    try (Processes processes = new Processes()) {
      project.tool().anticipate(new Place(main, 400, 0));
      soon()
          .pollInSameThread()
          .until(
              () -> rebuild(project, processes).slowBecause(),
              why -> why != null && why.contains("comes out differently"));
      assertThat(shown).isEmpty();
      project.tool().close();
    }
  }
}
