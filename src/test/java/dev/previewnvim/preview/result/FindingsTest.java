package dev.previewnvim.preview.result;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;

class FindingsTest {
  private static final Path FILE = Path.of("/no such folder/a.tex").toAbsolutePath();

  private static Problem settled(String text, Problem problem) {
    return Findings.of(List.of(problem, problem), new Sources(Map.of(FILE, text)))
        .problems()
        .get(0);
  }

  @Example
  void aMissingColumnIsTheLinesTextAndAMissingEndIsTheWord() {
    String text = "  é \\macro{x}  \n";
    assertThat(settled(text, Span.line(FILE, 0).error("m")))
        .extracting("column", "endColumn")
        .containsExactly(2, 14);
    assertThat(settled(text, Span.at(FILE, 0, 5).error("m")))
        .extracting("column", "endColumn")
        .containsExactly(5, 11);
  }

  @Property(seed = "1")
  void everySpanEndsUpInsideItsFileAndOnWholeCharacters(
      @ForAll @Chars({'\n', ' ', 'é', '字'}) @CharRange(from = 'a', to = 'b') String text,
      @ForAll @IntRange(min = -2, max = 9) int line,
      @ForAll @IntRange(min = -2, max = 20) int column,
      @ForAll @IntRange(min = -2, max = 9) int endLine,
      @ForAll @IntRange(min = -2, max = 20) int endColumn) {
    Problem got =
        settled(text, new Problem(FILE, line, column, endLine, endColumn, Severity.HINT, "m", ""));
    if (line == Problem.UNKNOWN) {
      assertThat(got.span()).isEqualTo(Span.nowhere(FILE));
      return;
    }
    SourceText source = SourceText.of(text);
    assertThat(got.endLine()).isBetween(got.line(), source.lines().size() - 1);
    assertThat(got.endLine() > got.line() || got.endColumn() >= got.column()).isTrue();
    assertThat(source.columnOfChar(got.line(), source.charOfColumn(got.line(), got.column())))
        .isEqualTo(got.column());
    assertThat(
            source.columnOfChar(got.endLine(), source.charOfColumn(got.endLine(), got.endColumn())))
        .isEqualTo(got.endColumn());
  }
}
