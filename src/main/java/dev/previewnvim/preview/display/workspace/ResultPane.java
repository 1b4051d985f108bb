package dev.previewnvim.preview.display.workspace;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ticker;
import dev.previewnvim.preview.editor.view.WorkspaceBuffer;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.LargeValue;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Shows a result's rows, and fetches more as the user scrolls. Call its methods only from tasks in
 * the {@link TaskQueue}.
 */
final class ResultPane {
  /** The number of rows that are shown at first, which fills a few windows. */
  private static final int PAGE = 200;

  /**
   * The most characters or bytes shown in the view of a single cell. More would stall the editor.
   */
  private static final int MAX_CELL = 1 << 20;

  private record Shown(String name, RowSource source, Fetched fetched, Grid grid, boolean whole) {}

  private final WorkspaceBuffer buffer;
  private final GridSender sender;
  private final Ticker clock;
  private @Nullable Shown shown;
  private int serial;

  ResultPane(WorkspaceBuffer buffer, Ticker clock) {
    this.buffer = buffer;
    this.sender = new GridSender(buffer);
    this.clock = clock;
  }

  /** Returns a collector for the rows of a new result that are shown at first. */
  Fetch newFetch() {
    return new Fetch(PAGE, List.of(), clock);
  }

  /** Shows a new result, whose first rows were fetched already. */
  void show(String name, RowSource source, Fetched fetched) {
    serial++;
    paint(name, source, fetched, false, PAGE, Math.min(2, fetched.rows().size() + 1));
  }

  /**
   * Shows all rows of {@code source} at once, so that the user can search them.
   *
   * @param cursor the one-based line to move the cursor to, or 0 to leave the cursor where it is
   */
  void showWhole(String title, RowSource source, int cursor, Activity activity) {
    serial += cursor > 0 ? 1 : 0;
    paint(
        title,
        source,
        fetch(source, Integer.MAX_VALUE, List.of(), activity),
        true,
        Integer.MAX_VALUE,
        cursor);
  }

  private Fetched fetch(RowSource source, int wanted, List<List<Cell>> known, Activity activity) {
    Fetch fetch = new Fetch(wanted, known, clock);
    source.read(fetch, activity);
    return fetch.result();
  }

  /**
   * Whether user input that carries {@code inputSerial} refers to the result that is shown, rather
   * than an earlier one.
   */
  boolean isCurrent(int inputSerial) {
    return shown != null && inputSerial == serial;
  }

  Optional<RowSource> source() {
    return Optional.ofNullable(shown).map(Shown::source);
  }

  /** Returns how long it took to read the rows that are shown. */
  Duration cost() {
    return shown == null ? Duration.ZERO : shown.fetched().took();
  }

  /** Returns the warning that belongs to the rows that are shown, or "" if there is none. */
  String remark() {
    return shown == null ? "" : shown.fetched().remark();
  }

  /** Reads the same result again, and leaves the cursor where it is. */
  void reread(Activity activity) {
    Shown old = requireNonNull(shown);
    int rows = Math.max(old.grid().size() - 1, PAGE);
    paint(
        old.name(),
        old.source(),
        fetch(old.source(), rows, old.fetched().rows(), activity),
        old.whole(),
        rows,
        0);
  }

  /** Sends every line to Neovim again, without reading the result again. */
  void repaint() {
    sender.forget();
    if (shown != null) {
      paint(
          shown.name(), shown.source(), shown.fetched(), shown.whole(), shown.grid().size() - 1, 0);
    }
  }

  /**
   * Shows more rows. The number added is {@link #PAGE}, or a quarter of the rows already shown if
   * that is more.
   */
  void more(Activity activity) {
    Shown old = requireNonNull(shown);
    int lines = old.grid().size();
    int wanted = lines - 1 + Math.max(PAGE, lines / 4);
    Fetched fetched = old.fetched();
    if (fetched.rows().size() < lines && !fetched.complete() && !fetched.full()) {
      fetched =
          fetch(
              old.source(), Math.max(wanted, 2 * fetched.rows().size()), fetched.rows(), activity);
      if (!fetched.repeatsKnown() || !fetched.columns().equals(old.fetched().columns())) {
        paint(old.name(), old.source(), fetched, false, wanted, 0);
        buffer.note("the earlier rows came out differently this time, and were replaced", false);
        return;
      }
    }
    boolean changed = old.grid().extend(first(fetched, wanted));
    send(new Shown(old.name(), old.source(), fetched, old.grid(), false), changed ? 0 : lines, 0);
  }

  private static List<List<Cell>> first(Fetched fetched, int rows) {
    return fetched.rows().subList(0, Math.min(rows, fetched.rows().size()));
  }

  private void paint(
      String name, RowSource source, Fetched fetched, boolean whole, int rows, int cursor) {
    Grid grid = new Grid(fetched.columns(), buffer::widths);
    grid.extend(first(fetched, rows));
    send(new Shown(name, source, fetched, grid, whole), 0, cursor);
  }

  private void send(Shown next, int first, int cursor) {
    shown = next;

    Fetched fetched = next.fetched();
    int rows = next.grid().size() - 1;
    boolean more = rows < fetched.rows().size() || !(fetched.complete() || fetched.full());
    String count =
        fetched.complete()
            ? ValueText.count(fetched.rows().size(), "row")
            : "the first "
                + ValueText.count(rows, "row")
                + (more ? "" : ", and no more fit: write them to a file");
    String title = next.whole() ? next.name() : (next.name() + "   " + count).strip();
    sender.send(
        next.grid(), first, new WorkspaceBuffer.Caption(serial, title, rows + 1, more, cursor));
  }

  /**
   * Shows the full value of the cell at the byte {@code offset} of {@code line}. The result is read
   * again if only the value's start was kept.
   */
  void showCell(int line, int offset, Activity activity) {
    Shown now = requireNonNull(shown);
    if (line >= now.grid().size()) {
      return;
    }
    int column = now.grid().columnAt(line, offset);
    Cell cell = now.grid().cellsOf(line).get(column);
    if (!cell.isWhole() && line > 0) {
      Object value =
          RowSearch.find(now.source(), line - 1, now.grid().cellsOf(line), activity).get(column);
      cell = Cell.of(value, MAX_CELL);
      if (value instanceof LargeValue large && cell.head().isEmpty()) {
        throw new Refusal(large.reason());
      }
    }
    String size =
        ValueText.count(cell.head().length(), cell.type() == Cell.Type.BLOB ? "byte" : "character");
    buffer.showCell(
        now.grid().cellsOf(0).get(column).shown() + (cell.isWhole() ? "" : ": the first " + size),
        cell.lines());
  }
}
