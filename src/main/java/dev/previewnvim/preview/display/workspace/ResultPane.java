package dev.previewnvim.preview.display.workspace;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ticker;
import dev.previewnvim.preview.editor.view.WorkspaceBuffer;
import dev.previewnvim.preview.editor.view.WorkspaceInput;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Shows the rows of a result that are near the cursor, and others as the cursor moves. Call its
 * methods only from tasks in the {@link TaskQueue}.
 */
final class ResultPane {
  private record Shown(RowListing listing, Pager pager, Grid grid) {}

  private final WorkspaceBuffer buffer;
  private final GridSender sender;
  private final Ticker clock;
  private @Nullable Shown shown;
  private int serial;

  /** The serial number of the first caption of the result that is shown. */
  private int firstSerial;

  /** The columns that the user saw when last pressing a key on an up-to-date screen. */
  private List<String> seenColumns = List.of();

  private int pinned;
  private boolean canGoBack;

  /** The index of the row on the line below the header. */
  private long first;

  /** The cell that the host last moved the cursor to. */
  private CellAddress placed = CellAddress.FIRST;

  /** The row around which the buffer was last filled. */
  private long centre;

  /** What the title says while the rows have not been counted. */
  private String uncounted = "";

  ResultPane(WorkspaceBuffer buffer, Ticker clock) {
    this.buffer = buffer;
    this.sender = new GridSender(buffer);
    this.clock = clock;
  }

  boolean isEmpty() {
    return shown == null;
  }

  RowListing listing() {
    return requireNonNull(shown).listing();
  }

  Pager pager() {
    return requireNonNull(shown).pager();
  }

  List<String> columns() {
    return pager().fetched().columns();
  }

  int pinned() {
    return pinned;
  }

  /** Returns what is needed to come back to the cell {@code at} of the result that is shown. */
  RowListing.Bookmark bookmark(CellAddress at) {
    return new RowListing.Bookmark(listing(), at, pinned);
  }

  /** Sets whether the next caption says that CTRL-O has a place to go back to. */
  void setCanGoBack(boolean can) {
    canGoBack = can;
  }

  /** Whether the user saw the latest move of the cursor before giving {@code input}. */
  boolean isCurrent(WorkspaceInput input) {
    return input.serial() == serial;
  }

  /**
   * Returns the cell that a key acts on. The user may have pressed the key before seeing the answer
   * to an earlier one. It then acts where that answer put the cursor, unless the user had moved the
   * cursor to a cell of the old screen.
   */
  CellAddress cursorOf(WorkspaceInput input, Activity activity) {
    CellAddress at = new CellAddress(CellAddress.rowOf(input.row()), input.column());
    if (isCurrent(input)) {
      seenColumns = columns();
    } else if (!input.moved()) {
      at = placed;
    } else if (input.serial() < firstSerial) {
      at = new CellAddress(placed.row(), sameColumn(input));
    }
    return at.isHeader() || pager().fetched().has(pager().resolve(at.row()))
        ? clamped(at, pager().resolve(at.nearestRow()))
        : clamped(at, pager().reach(at.row(), activity));
  }

  /**
   * Finds the column of a key that was pressed while an earlier result was still on the screen.
   * Refuses the key if that column is gone, or if the key needs the cursor's row.
   */
  private int sameColumn(WorkspaceInput input) {
    int column = input.column();
    if (!seenColumns.equals(columns())) {
      column = column < seenColumns.size() ? columns().indexOf(seenColumns.get(column)) : -1;
    }
    if (column < 0 || input.actsOnRow()) {
      throw new Refusal("the rows changed before that key took effect: press it again");
    }
    return column;
  }

  private CellAddress clamped(CellAddress at, long row) {
    boolean header = at.isHeader() || pager().fetched().rows().isEmpty();
    return new CellAddress(
        header ? CellAddress.HEADER : row,
        Math.max(Math.min(at.column(), columns().size() - 1), 0));
  }

  /** Returns a pager that has read the rows of {@code source} around {@code row}. */
  Pager read(RowSource source, OptionalLong total, long row, Activity activity) {
    Pager pager = new Pager(source, total, clock);
    var unused = pager.reach(row, activity);
    return pager;
  }

  /** Shows another result, whose rows around the bookmark's cursor {@code pager} has read. */
  void show(RowListing.Bookmark bookmark, Pager pager) {
    Fetched fetched = pager.fetched();
    shown = new Shown(bookmark.listing(), pager, new Grid(fetched.columns(), buffer::widths));
    pinned = bookmark.pinned();
    uncounted = "counting…";
    firstSerial = serial + 1;
    place(
        clamped(bookmark.cursor(), fetched.nearest(pager.resolve(bookmark.cursor().nearestRow()))));
  }

  /** Moves the cursor to a cell, or to the nearest one that exists. */
  void moveTo(CellAddress at, Activity activity) {
    place(clamped(at, pager().reach(at.nearestRow(), activity)));
  }

  private void place(CellAddress at) {
    serial++;
    placed = at;
    fill(at.nearestRow(), true);
  }

  /** Fills the buffer with the rows around {@code row}, and leaves the cursor on its own row. */
  void scrollTo(long row, Activity activity) {
    fill(pager().reach(row, activity), false);
  }

  /** Shows {@code listing}, the same result as it is now, and leaves the cursor where it is. */
  void replace(RowListing listing, Activity activity) {
    Pager pager = read(listing.source(), OptionalLong.empty(), centre, activity);
    // The old total stays in the title until the new one is known, so that it does not flicker.
    uncounted = countText();
    shown = new Shown(listing, pager, new Grid(pager.fetched().columns(), buffer::widths));
    scrollTo(centre, activity);
  }

  /** Sends every line to Neovim again, without reading the result again. */
  void repaint() {
    sender.forget();
    if (shown != null) {
      fill(centre, false);
    }
  }

  void pin(int columns) {
    pinned = columns;
    fill(centre, false);
  }

  /** Counts the rows, unless their number is known, and shows it in the title. */
  void count(Activity activity) {
    if (pager().total().isEmpty()) {
      var unused = pager().count(activity);
      fill(centre, false);
    }
  }

  /** Shows in the title that the rows are no longer being counted. */
  void countFailed() {
    if (shown != null && pager().total().isEmpty()) {
      uncounted = "not counted";
      fill(centre, false);
    }
  }

  private String countText() {
    OptionalLong total = pager().total();
    return total.isPresent() ? ValueText.count(total.getAsLong(), "row") : uncounted;
  }

  private void fill(long row, boolean movesCursor) {
    Pager pager = pager();
    Fetched fetched = pager.fetched();
    Grid grid = requireNonNull(shown).grid();
    centre = fetched.nearest(pager.resolve(row));
    long from = Math.max(centre - Pager.REACH, fetched.first());
    long to = Math.min(centre + Pager.REACH, fetched.end());
    grid.setRows(
        fetched.rows().subList((int) (from - fetched.first()), (int) (to - fetched.first())));
    long before = pager.resolve(first);
    if (!movesCursor && (before < 0) == (from < 0)) {
      sender.slide(from - before);
    }
    first = from;
    boolean data = listing().holdsData();
    sender.send(
        grid,
        new WorkspaceBuffer.Caption(
            serial,
            listing().name(),
            data ? countText() : "",
            new WorkspaceBuffer.Extent(
                CellAddress.numberOf(from),
                grid.size(),
                pager.continuesAt(to),
                pager.total().orElse(-1),
                data),
            grid.widths(),
            Math.min(pinned, fetched.columns().size() - 1),
            canGoBack,
            !movesCursor ? 0 : placed.isHeader() ? 1 : (int) (centre - from) + 2,
            placed.column()));
  }
}
