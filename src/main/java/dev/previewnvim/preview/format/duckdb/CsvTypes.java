package dev.previewnvim.preview.format.duckdb;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.result.tables.Activity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The types of a delimited text's columns, found from every cell. DuckDB's own detection reads a
 * sample, rounds long integers, and guesses the order of day and month.
 *
 * @param arguments the first arguments of {@code read_csv}: the file and its dialect
 * @param forms for each column, the forms that its cells have
 * @param mostlyNumbers for each column, whether most of its first cells look like numbers
 * @param decimalComma whether a comma in a number may be its decimal mark
 */
record CsvTypes(
    String arguments,
    List<String> names,
    List<Set<Form>> forms,
    List<Boolean> mostlyNumbers,
    boolean decimalComma) {
  /** Tells of each column whether most of its first cells look like numbers to a person. */
  private static final String MOSTLY_NUMBERS =
      "SELECT avg(regexp_full_match(COLUMNS(*), ' *[-+(]?[$€£¥₹]?[\\d.,]*\\d[%%)]? *')::INT) > 0.5 FROM (FROM %s LIMIT 2000)";

  /**
   * The kinds of text that a CSV cell may hold, from which a column's type is chosen. Each has an
   * SQL condition on the cell's text {@code v}, and a cell is of the first kind whose condition
   * holds.
   */
  enum Form {
    EMPTY("v IS NULL"),
    INTEGER(matching(" *-?(0|[1-9]\\d{0,14}) *")),
    REAL(
        matching(
            " *-?((0|[1-9]\\d{0,14})(\\.\\d*)?|\\.\\d+)([eE][+-]?[0-2]?\\d{1,2})? *|-?(?i:inf|infinity)")),
    LONG(matching("-?[1-9]\\d*") + " AND TRY_CAST(v AS BIGINT) IS NOT NULL"),
    HUGE(matching("-?[1-9]\\d{0,37}")),
    /** A number such as 1,234, in which the comma may separate thousands. */
    AMBIGUOUS(matching("-?[1-9]\\d{0,2},\\d{3}")),
    COMMA(matching("-?(0|[1-9]\\d{0,14}),\\d+")),
    MISSING(matching("(?i) *(na|#?n/a|nan|null|none|\\\\N|[-.?]|#[A-Z/0]+[!?])? *")),
    DATE(matching("[1-9]\\d{3}-\\d\\d-\\d\\d") + " AND TRY_CAST(v AS DATE) IS NOT NULL"),
    TIMESTAMP(
        matching("[1-9]\\d{3}-\\d\\d-\\d\\d[ T]\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,6})?")
            + " AND TRY_CAST(v AS TIMESTAMP) IS NOT NULL"),
    BOOLEAN("v IN ('true', 'false', 'True', 'False', 'TRUE', 'FALSE')"),
    /** A text with characters that the host's reader replaces. */
    IRREGULAR("regexp_matches(v, '[\\r\\x1a\\x{80}-\\x{9f}]')"),
    TEXT("true");

    private final String condition;

    Form(String condition) {
      this.condition = condition;
    }

    int bit() {
      return 1 << List.of(values()).indexOf(this);
    }

    private static String matching(String regex) {
      return "regexp_full_match(v, '" + regex + "')";
    }
  }

  static CsvTypes find(
      String arguments,
      List<String> names,
      boolean decimalComma,
      DuckShell shell,
      Activity activity) {
    String texts = scan(arguments, Collections.nCopies(names.size(), "VARCHAR"));
    String form =
        Stream.of(Form.values())
            .map(
                each ->
                    "WHEN "
                        + each.condition.replaceAll("\\bv\\b", "COLUMNS(*)")
                        + " THEN "
                        + each.bit())
            .collect(Collectors.joining(" ", "CASE ", " END"));
    // The last figure marks a blank row, which the host's reader leaves out.
    String query =
        "SELECT bit_or(%s), bit_or(if(regexp_full_match(concat(*COLUMNS(*)), '\\s*'), %d, 0)) FROM %s"
            .formatted(form, Form.IRREGULAR.bit(), texts);
    List<Set<Form>> forms = new ArrayList<>();
    ShellScript script = new ShellScript();
    script.lines(
        Lines.of(SentSql.own(query)),
        row -> forms.addAll(row.stream().map(CsvTypes::formsOf).toList()));
    List<Boolean> mostlyNumbers = new ArrayList<>();
    script.lines(
        Lines.of(SentSql.own(MOSTLY_NUMBERS.formatted(texts))),
        row -> mostlyNumbers.addAll(row.stream().map("true"::equals).toList()));
    shell.run(script, activity);
    List<String> clean =
        names.stream().map(name -> CharMatcher.anyOf("\0\3").replaceFrom(name, ' ')).toList();
    return new CsvTypes(arguments, SqlNames.distinct(clean), forms, mostlyNumbers, decimalComma);
  }

  private static Set<Form> formsOf(@Nullable String bits) {
    int mask = bits == null ? 0 : Integer.parseInt(bits);
    return Stream.of(Form.values())
        .filter(form -> form != Form.EMPTY && (mask & form.bit()) != 0)
        .collect(Collectors.toSet());
  }

  private static String scan(String arguments, List<String> types) {
    return IntStream.range(0, types.size())
        .mapToObj(index -> "c" + index + ": '" + types.get(index) + "'")
        .collect(
            Collectors.joining(
                ", ",
                "read_csv("
                    + arguments
                    + ", auto_detect = false, strict_mode = true, compression = 'none', hive_partitioning = false, columns = {",
                "})"));
  }

  /** Whether DuckDB has read the same cells as the host's reader would. */
  boolean isRegular() {
    return forms.stream().noneMatch(column -> column.contains(Form.IRREGULAR));
  }

  /**
   * Returns a warning about the columns that look like numbers but are text, or "" if none does.
   */
  String caveat() {
    String texts =
        IntStream.range(0, names.size())
            .filter(index -> mostlyNumbers.get(index) && typeOf(forms.get(index)).equals("VARCHAR"))
            .mapToObj(names::get)
            .collect(Collectors.joining(", "));
    return texts.isEmpty()
        ? ""
        : texts + ": sorted as text, since not every cell is a plain number";
  }

  /** Returns the SELECT that gives the columns with their names and types. */
  String query() {
    List<String> read = new ArrayList<>();
    List<String> selected = new ArrayList<>();
    for (int index = 0; index < names.size(); index++) {
      Set<Form> column = forms.get(index);
      String type = typeOf(column);
      String value = "cells.c" + index;
      boolean converts =
          !type.equals("VARCHAR")
              && !Collections.disjoint(column, Set.of(Form.MISSING, Form.COMMA));
      if (converts) {
        value =
            "CASE WHEN NOT (%s) THEN replace(%s, ',', '.')::%s END"
                .formatted(Form.MISSING.condition.replace("(v,", "(" + value + ","), value, type);
      }
      read.add(converts ? "VARCHAR" : type);
      selected.add(value + " AS " + SqlNames.quoted(names.get(index)));
    }
    return "SELECT " + String.join(", ", selected) + " FROM " + scan(arguments, read) + " AS cells";
  }

  private String typeOf(Set<Form> column) {
    if (isOnly(column, Form.INTEGER, Form.LONG)) {
      return "BIGINT";
    } else if (isOnly(column, Form.INTEGER, Form.LONG, Form.HUGE)) {
      return "HUGEINT";
    } else if (isOnly(column, Form.INTEGER, Form.REAL)
        || (decimalComma
            && column.contains(Form.COMMA)
            && isOnly(column, Form.INTEGER, Form.COMMA, Form.AMBIGUOUS))) {
      return "DOUBLE";
    } else if (isOnly(column, Form.DATE)) {
      return "DATE";
    } else if (isOnly(column, Form.DATE, Form.TIMESTAMP)) {
      return "TIMESTAMP";
    }
    return isOnly(column, Form.BOOLEAN) ? "BOOLEAN" : "VARCHAR";
  }

  /** Whether the column has some of these forms, and besides them only missing values. */
  private static boolean isOnly(Set<Form> column, Form... allowed) {
    Set<Form> forms = Set.of(allowed);
    return !Collections.disjoint(column, forms)
        && column.stream().allMatch(form -> form == Form.MISSING || forms.contains(form));
  }
}
