package dev.previewnvim.preview.format.duckdb;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows of a result, in a scratch file.
 *
 * @param first the index in the result of the part's first row
 * @param omitted the indexes, ascending, of the file's lines that an earlier part has
 * @param lines the number of lines in the file
 */
record StoredPart(StoredFile file, long first, long lines, List<Long> omitted) {
  /** Receives the fields of a row, of which the first is the number of its line. */
  interface Taker {
    boolean take(long index, List<@Nullable String> fields);
  }

  long end() {
    return first + lines - omitted.size();
  }

  /** Adds the statement that reads those rows of a range whose line meets {@code condition}. */
  void addRead(ShellScript script, long from, long to, String condition, Taker taker) {
    String range =
        "n >= " + lineOf(Math.max(from, first)) + " AND n < " + (to < end() ? lineOf(to) : lines);
    script.lines(
        Lines.withNumbers(SentSql.own(file.numbered()), range + " AND " + condition),
        fields -> {
          long line = Long.parseLong(requireNonNull(fields.get(0)));
          int found = Collections.binarySearch(omitted, line);
          return found >= 0 || taker.take(first + line + found + 1, fields);
        });
  }

  private long lineOf(long row) {
    long line = row - first;
    for (long each : omitted) {
      line += each <= line ? 1 : 0;
    }
    return line;
  }

  /** Returns the query for the numbers of those lines of {@code all} that this part has too. */
  SentSql linesIn(StoredFile all) {
    return SentSql.own(
        """
        WITH seen AS (SELECT line, count(*) AS times FROM (%s) GROUP BY line)
        SELECT n FROM (%s) JOIN seen USING (line)
        QUALIFY row_number() OVER (PARTITION BY line ORDER BY n) <= times ORDER BY n"""
            .formatted(file.numbered(), all.numbered()));
  }
}
