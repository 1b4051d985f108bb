package dev.previewnvim.preview.display.workspace;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.source.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a result again to get the unshortened values of one row. */
final class RowSearch implements RowSink {
  private final int wanted;
  private int seen;
  private List<@Nullable Object> found = List.of();

  private RowSearch(int wanted) {
    this.wanted = wanted;
  }

  /**
   * Returns the row at {@code index}. Throws a {@link Refusal} if that row no longer matches the
   * cells in {@code known}.
   */
  static List<@Nullable Object> find(
      RowSource source, int index, List<Cell> known, Activity activity) {
    RowSearch search = new RowSearch(index);
    source.read(search, activity);
    if (!search.found.stream().map(Cell::of).toList().equals(known)) {
      throw new Refusal("this row has changed since it was read: press r");
    }
    return search.found;
  }

  @Override
  public void begin(List<String> columns) {
    seen = 0;
    found = List.of();
  }

  @Override
  public boolean add(List<@Nullable Object> row) {
    if (seen++ < wanted) {
      return true;
    }
    found = row;
    return false;
  }
}
