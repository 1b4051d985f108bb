package dev.previewnvim.preview.display.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.tables.ColumnSummary;
import java.util.List;
import org.junit.jupiter.api.Test;

class SummaryTextTest {
  @Test
  void noShareIsRoundedAwayAndAMeanSaysWhatItLeavesOut() {
    List<ColumnSummary.Frequency> frequent =
        List.of(
            new ColumnSummary.Frequency(2L, 8000),
            new ColumnSummary.Frequency("", 1500),
            new ColumnSummary.Frequency("a\nb", 1));
    ColumnSummary summary =
        new ColumnSummary(10_000, 1, 5, 1L, "a\nb", 8498, 0.1 + 0.2, frequent, "holds text");
    assertThat(SummaryText.linesOf(summary, 80))
        .containsExactly(
            " rows      10,000",
            " NULLs     1 (<0.1%)",
            " distinct  5",
            " least     1",
            " greatest  a\\nb",
            " mean      0.3 (of the 8,498 numbers)",
            "",
            " 8,000  80.0% ▆▆▆▆▆▆▆▆▆▆▆▆ 2",
            " 1,500  15.0% ▆▆           ''",
            "     1  <0.1% ▏            a\\nb",
            " and 2 other values",
            "",
            " holds text");
  }

  @Test
  void anEmptyColumnHasOnlyItsCounts() {
    assertThat(
            SummaryText.linesOf(new ColumnSummary(0, 0, 0, null, null, 0, null, List.of(), ""), 80))
        .containsExactly(" rows      0", " NULLs     0", " distinct  0");
  }
}
