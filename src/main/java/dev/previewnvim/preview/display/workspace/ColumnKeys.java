package dev.previewnvim.preview.display.workspace;

import dev.previewnvim.preview.editor.view.WorkspaceBuffer;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.source.Refusal;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the keys that sort, filter, hide, pin and summarise, or that choose the header. Call
 * its methods only from tasks in the {@link TaskQueue}.
 */
final class ColumnKeys {
  private final WorkspaceBuffer buffer;
  private final TableScreen screen;
  private final ResultPane pane;
  private final SchemaPane schema;
  private final RowNavigation navigation;

  ColumnKeys(
      WorkspaceBuffer buffer,
      TableScreen screen,
      ResultPane pane,
      SchemaPane schema,
      RowNavigation navigation) {
    this.navigation = navigation;
    this.buffer = buffer;
    this.screen = screen;
    this.pane = pane;
    this.schema = schema;
  }

  private Query query() {
    return pane.listing()
        .query(pane.columns())
        .orElseThrow(
            () ->
                new Refusal(
                    pane.listing().kind() == RowListing.Kind.SCHEMA
                        ? "this key works on rows: press Enter on a table"
                        : "this key works on a table, or on a SELECT that is run without changes"));
  }

  private String nameOf(CellAddress at) {
    return Cell.of(pane.columns().get(at.column())).shown();
  }

  void sort(CellAddress at, boolean descending, Activity activity) {
    activity.report("sorting");
    Query query = query().sorted(at.column(), descending);
    apply(query, new Change(at, top(at), screen.total(), pane.pinned(), null), activity);
  }

  /** Filters by {@code condition}, or by the cell's value if the condition is blank. */
  void filter(CellAddress at, String condition, Activity activity) {
    Query query = query();
    if (!condition.isBlank()) {
      query = query.filtered(at.column(), condition);
    } else if (at.isHeader()) {
      throw new Refusal("the header has no value to filter by: type a condition");
    } else {
      query = query.withValue(at.column(), pane.pager().valueAt(at.row(), at.column(), activity));
    }
    activity.report("filtering");
    apply(query, new Change(at, top(at), OptionalLong.empty(), pane.pinned(), null), activity);
    if (pane.pager().fetched().rows().isEmpty()) {
      screen.note(
          condition.isBlank()
              ? "SQL finds no row with this value as it is shown: u takes the filter back"
              : "no row meets the condition: u takes it back");
    }
  }

  void hide(CellAddress at, Activity activity) {
    int pinned = pane.pinned() - (at.column() < pane.pinned() ? 1 : 0);
    Query query = query().without(at.column());
    Fetched expected = pane.pager().fetched().without(at.column());
    apply(query, new Change(at, at, screen.total(), pinned, pane.listing().table()), activity);
    if (!pane.pager().fetched().agreesWith(expected)) {
      screen.note("without that column, SQL gives the rows in another order");
    }
  }

  private static CellAddress top(CellAddress at) {
    return new CellAddress(0, at.column());
  }

  /**
   * What a key changes besides the query.
   *
   * @param total the number of rows afterwards, if it is known
   * @param table the name of the table if all its rows are still shown in their own order, or null
   */
  private record Change(
      CellAddress from, CellAddress to, OptionalLong total, int pinned, @Nullable String table) {}

  private void apply(Query query, Change change, Activity activity) {
    String version = screen.database().version();
    RowSource rows = query.rows();
    Pager pager = pane.read(rows, change.total(), change.to().nearestRow(), activity);
    RowListing.Step step =
        new RowListing.Step(
            pane.bookmark(change.from()), query, pager.fetched().columns(), later -> {});
    RowListing listing =
        new RowListing(
            RowListing.Kind.QUERY, pane.listing().name(), rows, change.table(), query.sql(), step);
    screen.show(new RowListing.Bookmark(listing, change.to(), change.pinned()), pager, version);
  }

  void undo(Activity activity) {
    RowListing.Step step = pane.listing().step();
    if (step == null) {
      throw new Refusal("there is no sort, filter or hidden column to take back");
    }
    step.revert().accept(activity);
    screen.open(step.before(), step.query() == null ? headerChanged(activity) : activity);
  }

  /**
   * Takes note of a table's new header. Returns an activity that cannot be stopped, since the rows
   * on the screen must now follow the header.
   */
  private Activity headerChanged(Activity activity) {
    Activity unstoppable = new Activity(activity::report);
    navigation.forgetJumps();
    schema.read(screen.database(), unstoppable);
    return unstoppable;
  }

  /** Pins the columns up to the cursor's, or unpins them if exactly those are pinned. */
  void pin(CellAddress at) {
    boolean unpins = pane.pinned() == at.column() + 1;
    if (!unpins && at.column() == pane.columns().size() - 1) {
      throw new Refusal("this is the last column, so none would be left to scroll");
    }
    pane.pin(unpins ? 0 : at.column() + 1);
    screen.note(unpins ? "" : "pinned up to " + nameOf(at) + "; p on that column unpins");
  }

  void summarise(CellAddress at, int screenWidth, Activity activity) {
    activity.report("summarising " + nameOf(at));
    buffer.showCell(
        nameOf(at), SummaryText.linesOf(query().summary(at.column(), activity), screenWidth));
  }

  /**
   * Makes the cursor's row the header. If the cursor is on the header, the table gets no header,
   * and every row of the file is shown.
   */
  void chooseHeader(CellAddress at, Activity activity) {
    Database database = screen.database();
    String table = pane.listing().table();
    if (table == null) {
      throw new Refusal("a header is chosen in a whole table that is neither sorted nor filtered");
    }
    long row = at.isHeader() ? -1 : pane.pager().indexOf(at.row(), activity);
    Consumer<Activity> revert = database.chooseHeader(table, row, activity);
    Activity unstoppable = headerChanged(activity);
    SchemaEntry entry =
        schema.entries().stream()
            .filter(each -> each.name().equals(table))
            .findFirst()
            .orElseThrow();
    RowListing.Step step = new RowListing.Step(pane.bookmark(at), null, List.of(), revert);
    RowListing listing = RowListing.ofTable(entry, database, step);
    screen.open(new RowListing.Bookmark(listing, top(at), pane.pinned()), unstoppable);
    if (at.isHeader()) {
      screen.note("no header: gh on a row makes it the header, and u takes this back");
    }
  }
}
