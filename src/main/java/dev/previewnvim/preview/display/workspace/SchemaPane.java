package dev.previewnvim.preview.display.workspace;

import com.google.common.base.Stopwatch;
import com.google.common.base.Ticker;
import dev.previewnvim.preview.editor.view.WorkspaceBuffer;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Shows a database's schema as a list, and sends its names to Neovim for completion. Call its
 * methods only from tasks in the {@link TaskQueue}.
 */
final class SchemaPane {
  private static final Duration BETWEEN_PAINTINGS = Duration.ofMillis(300);
  private static final int COMPLETIONS_AT_ONCE = 200;

  private final WorkspaceBuffer buffer;
  private final ResultPane pane;
  private final Ticker clock;
  private List<SchemaEntry> entries = List.of();
  private Duration cost = Duration.ZERO;

  SchemaPane(WorkspaceBuffer buffer, ResultPane pane, Ticker clock) {
    this.buffer = buffer;
    this.pane = pane;
    this.clock = clock;
  }

  List<SchemaEntry> entries() {
    return entries;
  }

  void read(Database database, Activity activity) {
    List<SchemaEntry> now = database.schema(activity);
    if (!now.equals(entries)) {
      entries = now;
      List<WorkspaceBuffer.Completion> tables =
          now.stream()
              .filter(SchemaEntry::hasRows)
              .map(
                  entry ->
                      new WorkspaceBuffer.Completion(
                          entry.sqlName(),
                          entry.fields().stream().map(SchemaEntry.Field::sqlName).toList()))
              .toList();
      for (int from = 0; from == 0 || from < tables.size(); from += COMPLETIONS_AT_ONCE) {
        buffer.completions(
            tables.subList(from, Math.min(from + COMPLETIONS_AT_ONCE, tables.size())), from == 0);
      }
    }
  }

  /** Returns the schema list if it is on the screen, and nothing if a query's result is. */
  Optional<SchemaList> shown() {
    return !pane.isEmpty() && pane.listing().source() instanceof SchemaList list
        ? Optional.of(list)
        : Optional.empty();
  }

  /** Returns the entry at a cell of the schema list, or nothing if another result is shown. */
  Optional<SchemaEntry> entryAt(CellAddress at) {
    return shown().flatMap(list -> list.entryAt(at.row()));
  }

  /**
   * Counts the rows of the tables in {@code list}, and shows the counts as they arrive. Does
   * nothing if the schema is no longer on the screen.
   */
  void count(Database database, SchemaList list, Activity activity) {
    if (shown().isEmpty()) {
      return;
    }
    Stopwatch all = Stopwatch.createStarted(clock);
    Stopwatch sincePainting = Stopwatch.createStarted(clock);
    try {
      database.count(
          list.uncounted(),
          (table, rows) -> {
            list.counted(table, rows);
            if (sincePainting.elapsed().compareTo(BETWEEN_PAINTINGS) > 0) {
              pane.replace(list.listing(), activity);
              sincePainting.reset().start();
            }
          },
          activity);
    } finally {
      cost = all.elapsed();
    }
    pane.replace(list.listing(), activity);
  }

  /** Returns how long the last count of the tables' rows took. */
  Duration cost() {
    return cost;
  }
}
