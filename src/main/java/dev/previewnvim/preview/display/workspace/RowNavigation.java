package dev.previewnvim.preview.display.workspace;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.editor.view.WorkspaceInput;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.source.Refusal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;

/**
 * Carries out the keys that move through a result or to another table, and remembers the way back.
 * Call its methods only from tasks in the {@link TaskQueue}.
 */
final class RowNavigation {
  private static final int MAX_JUMPS = 100;

  private final TableScreen screen;
  private final ResultPane pane;
  private final Deque<RowListing.Bookmark> jumps = new ArrayDeque<>();

  RowNavigation(TableScreen screen, ResultPane pane) {
    this.screen = screen;
    this.pane = pane;
  }

  /** Forgets the jumps, which must be done before an unrelated result is shown. */
  void forgetJumps() {
    jumps.clear();
    pane.setCanGoBack(false);
  }

  private void rememberJump(CellAddress from) {
    jumps.push(pane.bookmark(from));
    if (jumps.size() > MAX_JUMPS) {
      jumps.removeLast();
    }
    pane.setCanGoBack(true);
  }

  void goToSchema(WorkspaceInput input, Activity activity) {
    if (!pane.isEmpty() && pane.listing().kind() == RowListing.Kind.QUERY) {
      rememberJump(pane.isCurrent(input) ? pane.cursorOf(input, activity) : CellAddress.FIRST);
    }
    screen.showSchema(activity);
  }

  void goToTable(SchemaEntry entry, CellAddress from, Activity activity) {
    rememberJump(from);
    screen.showTable(entry, from, activity);
  }

  /** Loads the rows around the cursor, which has come near an end of the buffer. */
  void scroll(CellAddress at, Activity activity) {
    screen.catchUp(activity);
    pane.scrollTo(at.nearestRow(), activity);
    tellContradiction();
  }

  /**
   * Goes to the row with {@code number}.
   *
   * @param arrived whether the front has moved the cursor itself, as the row was in the buffer
   */
  void go(CellAddress from, long number, boolean arrived, Activity activity) {
    CellAddress to = new CellAddress(CellAddress.rowOf(number), from.column());
    if (arrived) {
      rememberJump(from);
      scroll(to, activity);
      return;
    }
    screen.catchUp(activity);
    var unused = pane.pager().reach(to.nearestRow(), activity);
    rememberJump(from);
    pane.moveTo(to, activity);
    screen.note(pane.pager().fetched().remark());
    tellContradiction();
  }

  void search(CellAddress from, WorkspaceInput input, Activity activity) {
    screen.catchUp(activity);
    RowFinder.Match match =
        new RowFinder(
                pane.pager(),
                requireNonNull(input.text()),
                requireNonNull(input.search()),
                activity)
            .find(from, input.count());
    rememberJump(from);
    pane.moveTo(match.cell(), activity);
    screen.note(match.remark().isEmpty() ? pane.pager().fetched().remark() : match.remark());
    tellContradiction();
  }

  private void tellContradiction() {
    if (pane.pager().takeContradiction()) {
      screen.note("the earlier rows came out differently this time, and were replaced");
    }
  }

  /** Shows the row that a cell refers to. Returns false if the cell is no foreign key. */
  boolean follow(CellAddress at, Activity activity) {
    Query.Reference reference =
        pane.listing()
            .query(pane.columns())
            .filter(any -> !at.isHeader())
            .flatMap(
                query ->
                    query.follow(
                        at.column(),
                        column -> pane.pager().valueAt(at.row(), column, activity),
                        activity))
            .orElse(null);
    if (reference == null) {
      return false;
    }
    String version = screen.database().version();
    Pager pager = pane.read(reference.rows(), OptionalLong.empty(), 0, activity);
    if (pager.fetched().rows().isEmpty()) {
      throw new Refusal("no row of " + reference.table() + " has " + reference.condition());
    }
    rememberJump(at);
    RowListing listing =
        new RowListing(
            RowListing.Kind.QUERY,
            reference.table(),
            reference.rows(),
            null,
            reference.sql(),
            null);
    screen.show(new RowListing.Bookmark(listing, CellAddress.FIRST, 0), pager, version);
    screen.note("CTRL-O goes back");
    return true;
  }

  void back(Activity activity) {
    RowListing.Bookmark jump = jumps.poll();
    pane.setCanGoBack(!jumps.isEmpty());
    if (jump == null) {
      return;
    } else if (jump.listing().kind() == RowListing.Kind.SCHEMA) {
      if (pane.listing().kind() != RowListing.Kind.SCHEMA) {
        screen.showSchema(activity);
      }
      pane.moveTo(jump.cursor(), activity);
    } else if (jump.listing().equals(pane.listing())) {
      screen.catchUp(activity);
      pane.moveTo(jump.cursor(), activity);
    } else {
      screen.open(jump, activity);
    }
  }
}
