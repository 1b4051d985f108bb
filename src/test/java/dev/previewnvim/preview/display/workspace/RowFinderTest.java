package dev.previewnvim.preview.display.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.editor.view.WorkspaceInput;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.support.FakeLoop;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class RowFinderTest {
  private final Activity activity = new Activity(progress -> {});
  private final NumberedRows rows = new NumberedRows(120_000);
  private final Pager pager = new Pager(rows, OptionalLong.empty(), new FakeLoop().clock());

  private RowFinder.Match find(
      String pattern, long row, boolean backward, int count, boolean wraps) {
    CellAddress start = new CellAddress(row, 1);
    var unused = pager.reach(start.nearestRow(), activity);
    WorkspaceInput.Search options = new WorkspaceInput.Search(backward, false, false, true, wraps);
    return new RowFinder(pager, pattern, options, activity).find(start, count);
  }

  private long rowOf(String pattern, long from, boolean backward) {
    return find(pattern, from, backward, 1, true).cell().row();
  }

  @Test
  void matchesAreVisitedInOrderInBothDirectionsAndAroundTheEnds() {
    List<Long> places = List.of(CellAddress.HEADER, 3L, 399L, 400L, 17_000L, 119_999L);
    places.forEach(row -> rows.texts.put(row, "some text"));
    for (int index = 0; index < places.size(); index++) {
      long next = places.get((index + 1) % places.size());
      assertThat(rowOf("text", places.get(index), false)).isEqualTo(next);
      assertThat(rowOf("text", next, true)).isEqualTo(places.get(index));
    }
    assertThat(find("some", 3, false, 3, true).cell()).isEqualTo(new CellAddress(17_000, 1));
    assertThat(find("some", -1, false, 1, true).remark()).contains("reached the end");
    assertThatThrownBy(() -> find("some", -1, false, 1, false))
        .hasMessage("Pattern not found below: some");
    assertThatThrownBy(() -> rowOf("none", 5, true)).hasMessage("Pattern not found: none");
  }

  @Test
  void aMatchIsFoundInThePartOfAValueThatIsNotKept() {
    rows.texts.put(7L, "y".repeat(9000) + "needle");
    RowFinder.Match match = find("needle$", 0, false, 1, true);
    assertThat(match.cell()).isEqualTo(new CellAddress(7, 1));
    assertThat(match.remark()).contains("press K");
    assertThat(rowOf("needle", 7, false)).isEqualTo(7);
    assertThat(find("^7$", 7, true, 1, true).cell()).isEqualTo(new CellAddress(7, 0));
  }
}
