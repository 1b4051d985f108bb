package dev.previewnvim.preview.display.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.support.FakeLoop;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PagerTest {
  private final Activity activity = new Activity(progress -> {});

  private static Pager pagerOf(NumberedRows rows) {
    return new Pager(rows, OptionalLong.empty(), new FakeLoop().clock());
  }

  /** Goes to a row, and returns the number that the row there holds. */
  private Object visit(Pager pager, long row) {
    long reached = pager.reach(row, activity);
    return pager.valueAt(reached, 0, activity);
  }

  @Test
  void theEndIsShownWithoutReadingOrCountingTheRest() {
    NumberedRows rows = new NumberedRows(100_000);
    rows.reversible = true;
    Pager pager = pagerOf(rows);
    assertThat(visit(pager, -1)).isEqualTo(99_999L);
    assertThat(visit(pager, -700)).isEqualTo(99_300L);
    assertThat(rows.given).isLessThan(2000);
    assertThat(pager.total()).isEmpty();
    assertThat(pager.count(activity)).isEqualTo(100_000);
    assertThat(pager.fetched().row(99_300).get(0).head()).isEqualTo("99300");
  }

  @Test
  void everyRowIsReachedFromAnyOtherAndOnlyItsNeighboursAreKept() {
    Random random = new Random(1);
    for (int size : List.of(1, 199, 400, 401, 801, 5000)) {
      for (int turn = 0; turn < 20; turn++) {
        NumberedRows rows = new NumberedRows(size);
        rows.reversible = turn % 2 == 0;
        Pager pager = pagerOf(rows);
        for (int step = 0; step < 8; step++) {
          long row = random.nextInt(3 * size + 1) - size - 1L;
          long expected = row < 0 ? Math.max(size + row, 0) : Math.min(row, size - 1);
          assertThat(visit(pager, row)).as("row %d of %d", row, size).isEqualTo(expected);
          assertThat(pager.fetched().rows()).hasSizeLessThanOrEqualTo(4 * Pager.REACH + 1);
          assertThat(pager.total().orElse(size)).isEqualTo(size);
          assertThat(pager.takeContradiction()).isFalse();
        }
      }
    }
  }

  @Test
  void rowsThatComeOutDifferentlyAreReportedOnce() {
    NumberedRows rows = new NumberedRows(5000);
    Pager pager = pagerOf(rows);
    var unused = visit(pager, 0);
    rows.texts.put(300L, "changed");
    unused = visit(pager, 390);
    assertThat(pager.takeContradiction()).isTrue();
    assertThat(pager.takeContradiction()).isFalse();
  }

  @Test
  void aLongValueIsReadAgainUnlessItsRowHasChanged() {
    NumberedRows rows = new NumberedRows(3);
    rows.usualText = "y".repeat(9000);
    Pager pager = pagerOf(rows);
    assertThat(pager.valueAt(pager.reach(1, activity), 1, activity)).isEqualTo(rows.usualText);
    rows.usualText = "z".repeat(9000);
    assertThatThrownBy(() -> pager.valueAt(1, 1, activity)).hasMessageContaining("has changed");
  }
}
