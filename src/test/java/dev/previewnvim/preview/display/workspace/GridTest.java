package dev.previewnvim.preview.display.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.editor.view.WorkspaceBuffer;
import dev.previewnvim.preview.result.tables.FormattedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GridTest {
  /** As in Neovim, where each of these letters takes two cells. */
  private final Grid grid =
      new Grid(
          List.of("n", "text"),
          texts ->
              texts.stream()
                  .mapToInt(text -> text.codePoints().map(c -> c > 0x3000 ? 2 : 1).sum())
                  .toArray());

  private final List<List<Cell>> rows = new ArrayList<>();

  private void add(Object... values) {
    rows.add(Arrays.stream(values).map(Cell::of).toList());
    grid.setRows(List.copyOf(rows));
  }

  @Test
  void numbersStandRightAndAWiderRowMovesTheOthers() {
    add(1L, "山田");
    add(2L, "");
    add(Long.MIN_VALUE, null);
    assertThat(IntStream.range(0, 4).mapToObj(line -> grid.line(line).text()))
        .containsExactly(
            "                   n │ text",
            "                   1 │ 山田",
            "                   2 │ ",
            "-9223372036854775808 │ NULL");
    assertThat(grid.line(3).highlights())
        .containsExactly(new WorkspaceBuffer.Highlight(3, 25, 29, "PreviewNull"));
  }

  @Test
  void aColumnKeepsItsWidthWhenItsWidestRowIsGone() {
    add(1L, "山 │ 田");
    rows.clear();
    add(2L, "x");
    assertThat(grid.widths()).containsExactly(1, 7);
  }

  @Test
  void aCellIsOneLineOfPlainText() {
    assertThat(
            Stream.of(
                    "a\r\n\tb\033[1m\0\u009b",
                    "NULL",
                    new byte[5000],
                    "山".repeat(40),
                    new FormattedValue("9".repeat(70), null))
                .map(value -> Cell.of(value).shown()))
        .containsExactly(
            "a\\r\\n\\tb\\x1b[1m\\x00\\x9b",
            "'NULL'",
            "<blob, 5,000 bytes>",
            "山".repeat(30) + "…",
            "9".repeat(70));
    assertThat(Cell.of("A\0".getBytes(UTF_8)).lines())
        .containsExactly("00000000  41 00" + " ".repeat(44) + "A.");
  }
}
