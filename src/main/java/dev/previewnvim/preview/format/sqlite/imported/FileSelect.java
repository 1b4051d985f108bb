package dev.previewnvim.preview.format.sqlite.imported;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Longs;
import dev.previewnvim.preview.format.sql.Clause;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A SELECT that the file can answer without a copy: {@code SELECT * FROM name}, or the same with a
 * list of columns, with or without a LIMIT.
 *
 * @param names the selected columns, or an empty list for all
 */
record FileSelect(String table, List<String> names, long limit) {
  /** Parses a script that SQLite has not checked. Returns nothing if it has any other form. */
  static Optional<FileSelect> of(List<SqlStatement> script) {
    Clause clause = Clause.of(Token.in(script.get(0).sql()));
    int from = clause.indexOf("FROM");
    Clause selected = clause.part(1, from);
    Clause rest = clause.part(from + 1, clause.size());
    Long limit =
        rest.size() == 3 && rest.indexOf("LIMIT") == 1
            ? Longs.tryParse(rest.part(2, 3).text())
            : null;
    List<Clause> columns = selected.split(",");
    boolean star = selected.text().equals("*");
    boolean plain =
        script.size() == 1
            && clause.indexOf("SELECT") == 0
            && (rest.size() == 1 || limit != null)
            && isName(rest.part(0, 1), text -> !SqlNames.isReserved(text))
            && (star
                || (selected.size() == 2 * columns.size() - 1
                    && columns.stream()
                        .allMatch(
                            column ->
                                isName(column, text -> SqlNames.written(text).equals(text)))));
    return plain
        ? Optional.of(
            new FileSelect(
                rest.tokens().get(0).name(),
                star
                    ? List.of()
                    : columns.stream().map(each -> each.tokens().get(0).name()).toList(),
                requireNonNullElse(limit, Long.MAX_VALUE)))
        : Optional.empty();
  }

  /** Whether a clause is a name in closed quotes, or else a word that {@code bare} accepts. */
  private static boolean isName(Clause word, Predicate<String> bare) {
    return word.isName()
        && (word.startsWith("(?s)[\"`\\[].*")
            ? word.startsWith("(?s)([\"`]).*\\1|\\[.*]")
            : bare.test(word.text()));
  }

  /** Returns the indexes of the selected columns, or nothing if {@code source} lacks one. */
  Optional<List<Integer>> columnsIn(NamedTable source) {
    List<String> known = source.columns().stream().map(SqlNames::folded).toList();
    List<Integer> columns = names.stream().map(SqlNames::folded).map(known::indexOf).toList();
    return columns.contains(-1)
        ? Optional.empty()
        : Optional.of(names.isEmpty() ? source.allColumns() : columns);
  }
}
