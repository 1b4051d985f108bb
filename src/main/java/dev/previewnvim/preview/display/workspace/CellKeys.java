package dev.previewnvim.preview.display.workspace;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.display.workspace.export.MarkdownTable;
import dev.previewnvim.preview.editor.view.WorkspaceBuffer;
import dev.previewnvim.preview.editor.view.WorkspaceInput;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.LargeValue;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import java.util.List;
import java.util.Optional;

/**
 * Carries out the keys that open, show or yank what is at the cursor. Call its methods only from
 * tasks in the {@link TaskQueue}.
 */
final class CellKeys {
  /**
   * The most characters or bytes shown in the view of a single cell. More would stall the editor.
   */
  private static final int MAX_CELL = 1 << 20;

  private final WorkspaceBuffer buffer;
  private final TableScreen screen;
  private final ResultPane pane;
  private final SchemaPane schema;
  private final RowNavigation navigation;

  CellKeys(
      WorkspaceBuffer buffer,
      TableScreen screen,
      ResultPane pane,
      SchemaPane schema,
      RowNavigation navigation) {
    this.buffer = buffer;
    this.screen = screen;
    this.pane = pane;
    this.schema = schema;
    this.navigation = navigation;
  }

  /** Opens a table in the schema, follows a foreign key, or else shows the cell. */
  void enter(CellAddress at, Activity activity) {
    Optional<SchemaEntry> entry = schema.entryAt(at).filter(SchemaEntry::hasRows);
    if (entry.isPresent()) {
      navigation.goToTable(entry.get(), at, activity);
    } else if (!navigation.follow(at, activity)) {
      explain(at, activity);
    }
  }

  /** Shows the definition of an entry in the schema, or else the whole value of a cell. */
  void explain(CellAddress at, Activity activity) {
    SchemaEntry entry = schema.entryAt(at).orElse(null);
    if (entry != null && !entry.definition().isEmpty()) {
      buffer.showCell(Cell.of(entry.name()).shown(), entry.definition().lines().toList());
      return;
    }
    String name = pane.columns().get(at.column());
    Object value = at.isHeader() ? name : pane.pager().valueAt(at.row(), at.column(), activity);
    Cell cell = Cell.of(value, MAX_CELL);
    if (value instanceof LargeValue large && cell.head().isEmpty()) {
      throw new Refusal(large.reason());
    }
    String size =
        ValueText.count(cell.head().length(), cell.type() == Cell.Type.BLOB ? "byte" : "character");
    buffer.showCell(
        Cell.of(name).shown() + (cell.isWhole() ? "" : ": the first " + size), cell.lines());
  }

  /** Yanks the rows from the cursor's to the input's other row as a Markdown table. */
  void yank(CellAddress at, WorkspaceInput input, Activity activity) {
    Pager pager = pane.pager();
    long one = pager.indexOf(at.nearestRow(), activity);
    long other =
        input.count() > 0
            ? one + input.count() - 1
            : pager.indexOf(
                new CellAddress(CellAddress.rowOf(input.otherRow()), 0).nearestRow(), activity);
    List<String> lines =
        MarkdownTable.linesOf(
            pager.source(), Math.min(one, other), Math.abs(one - other) + 1, activity);
    buffer.yank(requireNonNull(input.text()), lines);
    screen.note("yanked " + ValueText.count(lines.size() - 2L, "row") + " as a Markdown table");
  }
}
