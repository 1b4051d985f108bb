package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static dev.previewnvim.preview.format.latex.log.TexLogTest.captured;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.problems.Diagnosis;
import dev.previewnvim.preview.system.process.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Problems of documents that are costly to build. Each test lays out what the real tools left for
 * its document, with the loading of packages cut from the log.
 */
class CapturedRunsTest {
  private static final String BOOK =
      "@book{ok,\n author={A B}, title={T}, publisher={P}, year=2000}\n";

  private TexProject desk;

  @BeforeEach
  void open(@TempDir Path temporary) {
    desk = new TexProject(temporary, "latexmk");
  }

  private List<String> problemsOfFailure(String log, String stderr) {
    desk.write("main.log", captured(log));
    Job job = desk.job("main.tex", Job.Kind.ONCE);
    TexBuild build =
        TexBuild.of(job, desk.runner(), new Latexmk().plan(job, null, Optional.empty()));
    Outcome outcome = new Outcome(build.plan().command(), 12, "", stderr);
    return desk.problems(new Diagnosis(TexRun.read(build, null, outcome), true).result());
  }

  private void citeWithBiblatex(String... databases) {
    String resources =
        Stream.of(databases)
            .map(name -> "\\addbibresource{" + name + "}")
            .collect(Collectors.joining());
    desk.write(
        "main.tex",
        article("\\usepackage{amsmath,biblatex}" + resources, "\\cite{sea}\\printbibliography"));
    desk.write("main.fls", "OUTPUT main.bcf\n");
    desk.write(
        "main.bcf",
        "<bcf:datasource type=\"file\">" + String.join(",", databases) + "</bcf:datasource>");
  }

  @Test
  void aMissingBiberIsNamedAndItsErrorsAreInTheDatabase() {
    citeWithBiblatex("refs.bib");
    desk.write("refs.bib", BOOK + "@book{sea,\n author={A}\n title={T}}\n");
    assertThat(problemsOfFailure("biblatex-first-pass", "sh: 1: biber: not found\n"))
        .containsExactly(
            "main.tex:2 [refs.bib] error: biber was not found: install it, or add it to $PATH");

    desk.write("main.blg", captured("biber-error"));
    assertThat(problemsOfFailure("biblatex-first-pass", ""))
        .singleElement()
        .asString()
        .startsWith("refs.bib:5 [] error: biber: syntax error: found \"title\"");
  }

  @Test
  void anErrorInAFieldOfBiblatexIsOnItsOwnLine() {
    citeWithBiblatex("a.bib", "b.bib");
    desk.write("a.bib", BOOK);
    desk.write("b.bib", "@book{sea,\n title={Salt & Sea},\n note={\\zork}}\n" + BOOK);
    desk.write("main.blg", captured("biber-duplicate"));
    assertThat(problemsOfFailure("biblatex-fields", ""))
        .containsExactly(
            "b.bib:2 [&] error: Misplaced alignment tab character &.",
            "b.bib:3 [\\zork] error: Undefined control sequence \\zork",
            "b.bib:4 [ok] warning: biber: Duplicate entry key: 'ok' in file 'b.bib', skipping ...");
  }

  @Test
  void aMissingFontIsNamedOnce() {
    desk.write(
        "main.tex",
        article("\\usepackage{fontspec}\\setmainfont{No Such}\n\\usepackage{url}", "A"));
    assertThat(problemsOfFailure("missing-font", ""))
        .singleElement()
        .asString()
        .startsWith("main.tex:2 [No Such] error: fontspec: The font \"No Such\" cannot be found");
  }
}
