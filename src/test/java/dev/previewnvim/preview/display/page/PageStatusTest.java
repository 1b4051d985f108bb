package dev.previewnvim.preview.display.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PageStatusTest {
  private static final List<Problem> MIXED =
      List.of(
          at("b", 10, Severity.ERROR),
          at("a", 5, Severity.ERROR),
          at("b", 9, Severity.ERROR),
          at("b", 2, Severity.WARNING));

  private static Problem at(String file, int line, Severity severity) {
    return Span.line(Path.of(file), line - 1).problem(severity, "");
  }

  @Test
  void problemsAreListedByFileAndLine() {
    assertThat(new PageStatus(false, false, MIXED).listed())
        .extracting(Problem::where)
        .containsExactly("b:2", "b:9", "b:10", "a:5");
  }

  @Test
  void theErrorsOfAFailedBuildComeFirst() {
    assertThat(new PageStatus(false, true, MIXED).listed())
        .extracting(Problem::where)
        .containsExactly("b:9", "b:10", "a:5", "b:2");
  }

  @Test
  void manyWarningsDoNotCrowdOutAnError() {
    Problem error = at("a", 900, Severity.ERROR);
    Stream<Problem> warnings = IntStream.range(1, 200).mapToObj(i -> at("a", i, Severity.WARNING));
    List<Problem> all = Stream.concat(warnings, Stream.of(error)).toList();
    assertThat(new PageStatus(false, false, all).listed()).hasSize(100).endsWith(error);
  }
}
