package dev.previewnvim.preview.format.sql;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.source.Refusal;
import java.util.List;

/** Finds the statement that the cursor is on. */
public final class StatementSearch {
  private StatementSearch() {}

  /**
   * Returns the statement that contains {@code index}, or else a statement on the same line. Throws
   * a {@link Refusal} if that line has none.
   *
   * @param statements the statements of {@code text} in order, each without its semicolon
   */
  public static Excerpt at(String text, int index, List<Excerpt> statements, SqlDialect dialect) {
    int lineStart = text.lastIndexOf('\n', index - 1) + 1;
    int lineEnd = text.indexOf('\n', index);
    Excerpt found = null;
    for (Excerpt sql : statements) {
      // A statement's semicolon may be on a later line, which then belongs to the statement.
      Token next = Iterables.getFirst(dialect.tokens(sql.between(sql.end(), text.length())), null);
      int reach = next == null ? sql.end() : next.place().end();
      boolean onLine = reach >= lineStart && (lineEnd < 0 || sql.start() <= lineEnd);
      if (onLine && (found == null || sql.start() <= index)) {
        found = sql;
      }
    }
    if (found == null) {
      throw new Refusal("there is no statement under the cursor");
    }
    return found;
  }
}
