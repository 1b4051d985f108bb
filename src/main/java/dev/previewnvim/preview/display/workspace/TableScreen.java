package dev.previewnvim.preview.display.workspace;

import dev.previewnvim.preview.editor.view.WorkspaceBuffer;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Decides what the upper window of a workspace shows, and keeps that up to date when the file
 * changes. Call its methods only from tasks in the {@link TaskQueue}.
 */
final class TableScreen {
  /**
   * A database's result that took longer than this to read is not refreshed automatically when
   * another program changes the file.
   */
  private static final Duration QUICK = Duration.ofMillis(100);

  private final WorkspaceBuffer buffer;
  private final ResultPane pane;
  private final SchemaPane schema;
  private final Supplier<Database> database;
  private final Consumer<Consumer<Activity>> inBackground;

  /** The place of the cursor when the user last left the schema. */
  private CellAddress schemaCursor = CellAddress.FIRST;

  /** The database's version just before the rows on the screen were read. */
  private String version = "";

  /**
   * Whether the note that is shown to the user says that a refresh was skipped or failed. The next
   * successful refresh clears such a note.
   */
  private boolean hasRefreshNote;

  /**
   * Creates a screen that shows nothing yet.
   *
   * @param inBackground queues work that the user does not wait for
   */
  TableScreen(
      WorkspaceBuffer buffer,
      ResultPane pane,
      SchemaPane schema,
      Supplier<Database> database,
      Consumer<Consumer<Activity>> inBackground) {
    this.buffer = buffer;
    this.pane = pane;
    this.schema = schema;
    this.database = database;
    this.inBackground = inBackground;
  }

  Database database() {
    return database.get();
  }

  /**
   * Shows the first screen: the rows of an imported file with a single table, and otherwise the
   * schema.
   */
  void start(Activity activity) {
    schema.read(database(), activity);
    if (schema.entries().size() == 1 && !database().isWritable()) {
      showTable(schema.entries().get(0), CellAddress.FIRST, activity);
    } else {
      showSchema(activity);
    }
  }

  void showSchema(Activity activity) {
    SchemaList list = new SchemaList(schema.entries());
    open(new RowListing.Bookmark(list.listing(), schemaCursor, 0), activity);
    version = "";
    countTables(list, activity);
  }

  /** Shows the rows of a table that the user chose at {@code cursor} in the schema. */
  void showTable(SchemaEntry entry, CellAddress cursor, Activity activity) {
    RowListing listing = RowListing.ofTable(entry, database(), null);
    open(new RowListing.Bookmark(listing, CellAddress.FIRST, 0), activity);
    schemaCursor = cursor;
    note(entry.details());
  }

  /** Reads the rows at a bookmark, and shows them. */
  void open(RowListing.Bookmark bookmark, Activity activity) {
    String before = database().version();
    RowSource source = bookmark.listing().source();
    long row = bookmark.cursor().nearestRow();
    show(bookmark, pane.read(source, OptionalLong.empty(), row, activity), before);
  }

  /** Shows the rows that {@code pager} has read from the database's version {@code readFrom}. */
  void show(RowListing.Bookmark bookmark, Pager pager, String readFrom) {
    version = readFrom;
    buffer.suggest(bookmark.listing().sql());
    pane.show(bookmark, pager);
    note(pager.fetched().remark());
    countRows();
  }

  /**
   * Returns the number of rows in the result that is shown, if it is known and the file has not
   * changed since.
   */
  OptionalLong total() {
    return isFresh() ? pane.pager().total() : OptionalLong.empty();
  }

  private boolean isFresh() {
    return version.equals(database().version());
  }

  /**
   * Reads the rows again if the file has changed since. Rows that are about to be loaded would
   * otherwise not fit those on the screen, nor their total.
   */
  void catchUp(Activity activity) {
    if (pane.listing().kind() == RowListing.Kind.QUERY && !isFresh()) {
      refresh(activity);
    }
  }

  void refresh(Activity activity) {
    if (pane.isEmpty() || schema.shown().filter(SchemaList::isEmpty).isPresent()) {
      start(activity);
      return;
    }
    String now = database().version();
    schema.read(database(), activity);
    RowListing.Kind kind = pane.listing().kind();
    Fetched old = pane.pager().fetched();
    boolean slow =
        (kind == RowListing.Kind.SCHEMA ? schema.cost() : old.took()).compareTo(QUICK) > 0;
    // SQL that changed data, or returned no rows, is never run again.
    boolean stale =
        (kind == RowListing.Kind.SCHEMA || kind == RowListing.Kind.QUERY)
            && !(activity.isAutomatic() && now.equals(version));
    if (stale && slow && activity.isAutomatic() && database().isWritable()) {
      note("the file has changed: press r");
      hasRefreshNote = true;
      return;
    }
    if (stale && kind == RowListing.Kind.SCHEMA) {
      // The old list of tables stays on the screen until the rows of the new list's tables have
      // been counted.
      countTables(new SchemaList(schema.entries()), activity);
    } else if (stale) {
      pane.replace(pane.listing(), activity);
      countRows();
    }
    version = now;
    String remark = pane.pager().fetched().remark();
    if (hasRefreshNote || (stale && !activity.isAutomatic()) || !remark.equals(old.remark())) {
      note(remark);
    }
  }

  private void countTables(SchemaList list, Activity cause) {
    inBackground.accept(
        activity -> {
          if (cause.isAutomatic()) {
            activity.markAutomatic();
          }
          schema.count(database(), list, activity);
        });
  }

  private void countRows() {
    if (pane.listing().holdsData() && pane.pager().total().isEmpty()) {
      inBackground.accept(
          activity -> {
            activity.markAutomatic();
            pane.count(activity);
          });
    }
  }

  void note(String text) {
    hasRefreshNote = false;
    buffer.note(text, false);
  }

  /** Shows why a task failed. {@code asked} says whether the user had asked for that task. */
  void noteFault(String text, boolean asked) {
    hasRefreshNote = !asked;
    buffer.note(text, true);
  }
}
