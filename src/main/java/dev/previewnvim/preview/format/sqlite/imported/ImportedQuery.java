package dev.previewnvim.preview.format.sqlite.imported;

import com.google.common.base.Ascii;
import com.google.common.primitives.Longs;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.format.sqlite.ScriptRun;
import dev.previewnvim.preview.format.sqlite.Session;
import dev.previewnvim.preview.format.sqlite.imported.SourceTable.Storage;
import dev.previewnvim.preview.format.sqlite.sql.PlainSelect;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.RowSink;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs the statements of one script on the copies of imported tables. Cells are shown as written
 * where they can be traced, and a remark says where SQL sees other values than the file shows.
 */
final class ImportedQuery implements ScriptRun.Execution {
  private static final Pattern NUMBER = Pattern.compile("\\d+(?:\\.\\d+)?");

  /** The most characters of a number that SQLite is sure to keep as a real. */
  private static final int EXACT_LENGTH = 16;

  private static final int EXAMPLE_LENGTH = 30;

  private final List<TableCopy> copies;
  private final ScriptRun.Execution execution;
  private final String advice;

  /** The statements so far that later ones may depend on, such as CREATE TEMP VIEW. */
  private final List<SqlStatement> preparations = new ArrayList<>();

  /**
   * Prepares a run.
   *
   * @param execution runs each statement, once that selects all that is needed to trace its cells
   * @param advice a line to add to the remark, or ""
   */
  ImportedQuery(List<TableCopy> copies, ScriptRun.Execution execution, String advice) {
    this.execution = execution;
    this.advice = advice;
    this.copies = copies;
  }

  @Override
  public boolean run(
      Session session, SqlStatement statement, PreparedStatement prepared, RowSink sink)
      throws SQLException {
    List<SqlStatement> script = Stream.concat(preparations.stream(), Stream.of(statement)).toList();
    Optional<PlainSelect> select =
        script.stream().anyMatch(each -> each.is("CREATE", "ATTACH"))
            ? Optional.empty()
            : PlainSelect.of(statement);
    if (select.isPresent()) {
      try (WrittenCells cells = new WrittenCells(sink, execution.filtersByText())) {
        cells.trace(session, select.get(), prepared, copies);
        SqlStatement extended = select.get().alsoSelecting(cells.extraColumns());
        try (PreparedStatement withRowids = session.prepare(extended.sql().text())) {
          if (!execution.run(session, extended, withRowids, cells)) {
            return false;
          }
        }
        sink.remark(
            remarkOn(script, cells.untraced()::contains, select.get().wordsInExpressions()));
        return true;
      }
    }
    if (!statement.is("SELECT", "VALUES", "EXPLAIN")) {
      preparations.add(statement);
    }
    boolean hasRows = execution.run(session, statement, prepared, sink);
    if (hasRows) {
      sink.remark(statement.isQuery() ? remarkOn(script, any -> true, Set.of()) : advice);
    }
    return hasRows;
  }

  /**
   * Returns the warnings about the columns that a script reads, as one line.
   *
   * @param untraced whether the column with a folded name may be shown other than as written
   * @param computed the folded names that the script compares or calculates with
   */
  private String remarkOn(
      List<SqlStatement> script, Predicate<String> untraced, Set<String> computed) {
    ColumnUsage usage = new ColumnUsage(script);
    Optional<String> rounded = roundedNumberIn(script);
    List<String> changed = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    for (TableCopy copy : copies) {
      for (int index : usage.namedIn(copy.table())) {
        String name = copy.table().columns().get(index);
        String caveat = copy.table().source().columns().get(index).caveat();
        if (copy.storageOf(index) == Storage.EXACT && rounded.isPresent()) {
          remarks.add(0, "SQL rounds " + rounded.get() + " unless it is in quotes");
        }
        if (!caveat.isEmpty()) {
          remarks.add(name + " " + caveat);
        }
        Spelling example = copy.examples().get(index);
        if (example == null) {
          continue;
        }
        String written = Ascii.truncate(example.written(), EXAMPLE_LENGTH, "…");
        if (untraced.test(SqlNames.folded(name))) {
          changed.add(name + " (" + written + " is " + example.stored() + ")");
        } else if (computed.contains(SqlNames.folded(name)) && !example.isSlight()) {
          remarks.add("SQL reads " + written + " in " + name + " as " + example.stored());
        }
      }
    }
    if (!changed.isEmpty()) {
      remarks.add(0, "as numbers, not as written: " + String.join(", ", changed));
    }
    if (!advice.isEmpty()) {
      remarks.add(advice);
    }
    return remarks.stream().distinct().collect(Collectors.joining("; "));
  }

  /** Returns the first number in the script that has more digits than SQLite keeps. */
  private static Optional<String> roundedNumberIn(List<SqlStatement> script) {
    for (SqlStatement statement : script) {
      Excerpt sql = statement.sql();
      Matcher number = NUMBER.matcher(sql.whole());
      for (Token token : Token.in(sql)) {
        if (number.region(token.place().start(), sql.end()).lookingAt()
            && number.group().length() > EXACT_LENGTH
            && Longs.tryParse(number.group()) == null) {
          return Optional.of(number.group());
        }
      }
    }
    return Optional.empty();
  }
}
