package dev.previewnvim.preview.format.latex.resident;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.Job;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where an engine may pause, and which text it gets until then. */
class BreakpointTest {
  private static final String HEAD =
      "\\documentclass{book}\n\\input{macros}\n\\relax\\begin{document}\n";
  private static final String BODY =
      "Intro.\n\n\\input{one}\n\n\\begin{quote}\n\\input{two}\n\\end{quote}\n";

  private FakeTex tex;
  private Path main;
  private Path one;

  @BeforeEach
  void open(@TempDir Path temporary) {
    tex = new FakeTex(temporary);
    main = tex.write("main.tex", HEAD + BODY + "Last.\n\\end{document}\n");
    one = tex.write("one.tex", "A.\n\n\\section{B}\n\\emph{C\n\nD}\nE.\n");
    tex.write("two.tex", "F.\n\nG.\n");
    tex.write("macros.tex", "\\def\\a{}\n\n\\def\\b{}\n");
  }

  private Breakpoint atBody() {
    return Breakpoint.atBody(tex.build(Job.Kind.WATCH));
  }

  private Breakpoint before(String name, int line) {
    return Breakpoint.before(tex.build(Job.Kind.WATCH), tex.folder.resolve(name), line);
  }

  @Test
  void theFirstIsJustBeforeTheBodyInWhicheverFileThatBegins() {
    assertThat(atBody()).isEqualTo(new Breakpoint(main, 2, true, Map.of(main, HEAD)));
    assertThat(atBody().initialTexts(0, null).get(main))
        .startsWith("\\documentclass{book}\n\\input{macros}\n\\relax\\ifcsname")
        .contains(Breakpoint.MARK)
        .endsWith("\\fi\\begin{document}\n");

    Path head = tex.write("head.tex", HEAD + "Title.\n");
    tex.write("main.tex", "\\input{head}\nText.\n\\end{document}\n");
    assertThat(atBody())
        .isEqualTo(new Breakpoint(head, 2, true, Map.of(head, HEAD, main, "\\input{head}\n")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"% \\begin{document}\n", "\\def\\a{\\begin{document}}\n", "\\begin{document}"})
  void thereIsNoneWithoutAWholeLineThatBeginsTheBody(String text) {
    tex.write("main.tex", text);
    assertThat(atBody()).isNull();
    assertThat(before("main.tex", 1)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "main.tex, 1,",
    "macros.tex, 2,",
    "unread.tex, 2,",
    "main.tex, 3, main.tex:3",
    "main.tex, 5, main.tex:5",
    "main.tex, 10, main.tex:7",
    "one.tex, 0, main.tex:6",
    "one.tex, 2, one.tex:2",
    "one.tex, 6, one.tex:3"
  })
  void anEditGetsTheLastOneAboveItOutsideBracesAndEnvironments(
      String name, int line, String expected) {
    Breakpoint breakpoint = before(name, line);
    assertThat(breakpoint == null ? null : breakpoint.where()).isEqualTo(expected);
  }

  @Test
  void eachOpenFileEndsWhereTexHasNothingHalfRead() {
    Breakpoint blank = before("one.tex", 2);
    assertThat(blank.prefixes())
        .isEqualTo(Map.of(one, "A.\n\n", main, HEAD + "Intro.\n\n\\input{one}\n"));
    assertThat(blank.initialTexts(0, null).get(main)).isEqualTo(blank.prefixes().get(main));
    assertThat(blank.initialTexts(0, null).get(one))
        .startsWith("A.\n\\par\\ifcsname")
        .hasLineCount(2);
    assertThat(before("one.tex", 3).initialTexts(0, null).get(one))
        .startsWith("A.\n\n\\ifcsname")
        .endsWith(" \\section{B}\n");
    assertThat(before("two.tex", 2).prefixes()).containsEntry(main, HEAD + BODY);
  }

  @Test
  void onlyTheNamedJobWaits() {
    assertThat(atBody().initialTexts(0, "my job").get(main))
        .containsSubsequence(
            "\\detokenize{\"my job\"}", "\\ifx", Breakpoint.MARK, "\\fi\\begin{document}");
  }

  @Test
  void oneIsOnTheWayToAnotherOnlyWhileItsFilesStayOpen() {
    Breakpoint early = before("one.tex", 2);
    assertThat(atBody().isOnTheWayTo(early)).isTrue();
    assertThat(early.isOnTheWayTo(before("one.tex", 6))).isTrue();
    assertThat(before("one.tex", 6).isOnTheWayTo(early)).isFalse();
    assertThat(early.isOnTheWayTo(before("main.tex", 10))).isFalse();
  }
}
