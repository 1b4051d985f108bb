package dev.previewnvim.preview.format.duckdb;

import com.google.common.collect.ImmutableSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells which statements of a run may write. Whatever is not known to be harmless counts as a
 * write. Changes to tables are harmless, because only an ATTACH can put a table in a file.
 */
final class WriteCheck {
  private static final ImmutableSet<String> HARMLESS =
      DuckDialect.words(
          """
          select from with values table ( pivot unpivot pivot_wider pivot_longer describe desc show
          summarize call insert update delete merge truncate alter comment use detach begin start
          commit end rollback abort analyze vacuum execute deallocate
          """);

  private static final ImmutableSet<String> OTHERS =
      DuckDialect.words(
          """
          create drop set reset pragma load attach copy explain prepare export import install force
          checkpoint analyse
          """);

  private static final ImmutableSet<String> OBJECTS =
      DuckDialect.words("table view macro function type sequence schema index");

  private static final ImmutableSet<String> SETTINGS =
      DuckDialect.words(
          """
          variable time timezone calendar threads worker_threads memory_limit max_memory schema
          search_path default_order default_null_order null_order default_collation integer_division
          ieee_floating_point_ops pivot_limit pivot_filter_threshold explain_output binary_as_string
          lambda_syntax old_implicit_casting max_expression_depth max_temp_directory_size
          preserve_identifier_case preserve_insertion_order disabled_optimizers
          scalar_subquery_error_on_multiple_rows
          """);

  private static final ImmutableSet<String> PRAGMAS =
      DuckDialect.words(
          """
          collations database_list database_size functions metadata_info platform show show_databases
          show_tables show_tables_expanded storage_info table_info user_agent version
          """);

  private static final Pattern TABLE_FUNCTIONS =
      Pattern.compile(
          "(read|parquet|duckdb|pragma)_\\w+|range|generate_series|unnest|glob|repeat|repeat_row|values"
              + "|json_each|json_tree|sniff_csv|histogram|histogram_values|summary|query_table"
              + "|pg_timezone_names|icu_calendar_names|test_all_types|sqlite_scan|st_read");

  /** The functions that write, or that run SQL from a string, wherever they are called. */
  private static final ImmutableSet<String> WRITERS =
      DuckDialect.words(
          """
          enable_logging enable_profiling write_log truncate_duckdb_logs checkpoint force_checkpoint
          query json_execute_serialized_sql
          """);

  private static final String[] BEFORE_TABLE = {
    "FROM", "JOIN", "PIVOT", "UNPIVOT", "PIVOT_WIDER", "PIVOT_LONGER"
  };
  private static final String[] AFTER_TABLES = {
    "SELECT",
    "WHERE",
    "GROUP",
    "HAVING",
    "QUALIFY",
    "WINDOW",
    "ORDER",
    "LIMIT",
    "VALUES",
    "SET",
    "RETURNING",
    "WITH"
  };

  /** What a pair of brackets holds at the current token. */
  private enum Scope {
    TABLES,
    OTHER,
    /** The arguments of a function such as {@code extract}, in which FROM starts no tables. */
    ARGUMENTS
  }

  private final Set<String> macros = new HashSet<>();

  /** Whether the next statement of the run may write. */
  boolean writes(DuckStatement statement) {
    return !isHarmless(statement) || callsUnknown(statement);
  }

  /**
   * Whether the first word is one that DuckDB knows, so that a typing error asks for no consent.
   */
  static boolean startsStatement(DuckStatement statement) {
    return HARMLESS.contains(statement.word(0)) || OTHERS.contains(statement.word(0));
  }

  /** Returns the statement that an EXPLAIN or a PREPARE holds, or else {@code statement}. */
  static DuckStatement innermost(DuckStatement statement) {
    int at = 0;
    while (statement.has(at, "EXPLAIN", "PREPARE")) {
      if (statement.has(at, "PREPARE")) {
        at = after(statement, at, "AS");
      } else if (statement.has(at + 1, "(")
          && !statement.has(at + 2, "SELECT", "FROM", "WITH", "VALUES", "(")) {
        at = after(statement, at, ")");
      } else {
        at += statement.has(at + 1, "ANALYZE", "ANALYSE") ? 2 : 1;
      }
    }
    return at < statement.tokens().size() ? statement.from(at) : statement;
  }

  private static int after(DuckStatement statement, int start, String word) {
    int at = start;
    while (at < statement.tokens().size() && !statement.has(at, word)) {
      at++;
    }
    return at + 1;
  }

  private boolean isHarmless(DuckStatement outer) {
    DuckStatement statement = innermost(outer);
    return switch (statement.word(0)) {
      case "create", "drop" -> isInMemory(statement);
      case "set", "reset" ->
          SETTINGS.contains(statement.word(statement.has(1, "GLOBAL", "SESSION", "LOCAL") ? 2 : 1));
      case "pragma" -> PRAGMAS.contains(statement.word(1)) || SETTINGS.contains(statement.word(1));
      case "load" -> statement.tokens().size() == 2 && statement.word(1).matches("\\w+");
      case "attach" -> isReadOnly(statement);
      case "copy" -> statement.clause().has("FROM") && !statement.clause().has("TO");
      case "update" -> !statement.has(1, "EXTENSIONS");
      case "with" -> !hasCopy(statement);
      default -> HARMLESS.contains(statement.word(0));
    };
  }

  private static boolean hasCopy(DuckStatement statement) {
    return IntStream.range(1, statement.tokens().size())
        .anyMatch(
            at ->
                statement.has(at, "COPY")
                    && statement.has(at - 1, "(", ")")
                    && !statement.has(at + 1, ",", ")"));
  }

  private boolean isInMemory(DuckStatement statement) {
    int at = 1;
    while (statement.has(at, "OR", "REPLACE", "TEMP", "TEMPORARY", "UNIQUE", "RECURSIVE")) {
      at++;
    }
    if (statement.has(0, "CREATE") && statement.has(at, "MACRO", "FUNCTION")) {
      macros.add(statement.word(statement.has(at + 1, "IF") ? at + 4 : at + 1));
    }
    return OBJECTS.contains(statement.word(at))
        || (statement.has(0, "CREATE")
            && statement.has(at, "SECRET")
            && !statement.clause().has("IN"));
  }

  private static boolean isReadOnly(DuckStatement attach) {
    int[] modes =
        IntStream.range(0, attach.tokens().size())
            .filter(
                at -> attach.word(at).matches("read_?(only|write)") && attach.has(at - 1, "(", ","))
            .toArray();
    if (modes.length != 1 || !attach.word(modes[0]).endsWith("only")) {
      return attach.word(1).equals(":memory:") && attach.has(2, "AS");
    }
    return attach.has(modes[0] + (attach.has(modes[0] + 1, "TRUE") ? 2 : 1), ",", ")");
  }

  /** Whether the statement calls a writer, or a table function that an extension may have added. */
  private boolean callsUnknown(DuckStatement statement) {
    Deque<Scope> outer = new ArrayDeque<>();
    Scope scope = Scope.OTHER;
    boolean tableFollows = false;
    // In COPY, a name before a bracket is a table with its columns, or a file with its options.
    boolean copies = innermost(statement).has(0, "COPY");
    for (int at = 0; at < statement.tokens().size(); at++) {
      boolean isTable = tableFollows;
      tableFollows = false;
      if (statement.has(at, "(", "[", "{")) {
        outer.push(scope);
        boolean takesFrom = statement.has(at - 1, "EXTRACT", "SUBSTRING", "TRIM", "OVERLAY");
        scope = takesFrom ? Scope.ARGUMENTS : isTable ? Scope.TABLES : Scope.OTHER;
        tableFollows = isTable;
      } else if (statement.has(at, ")", "]", "}")) {
        scope = outer.isEmpty() ? Scope.OTHER : outer.pop();
      } else if (statement.has(at, BEFORE_TABLE) || (at == 0 && statement.has(0, "CALL"))) {
        boolean isDistinctFrom =
            statement.has(at - 1, "DISTINCT") && statement.has(at - 2, "IS", "NOT");
        boolean isPivotClause =
            scope == Scope.TABLES && !isTable && !statement.has(at, "FROM", "JOIN");
        tableFollows =
            scope != Scope.ARGUMENTS
                && !isDistinctFrom
                && !isPivotClause
                && !(copies && outer.isEmpty());
        scope =
            !tableFollows ? scope : statement.has(at, "FROM", "JOIN") ? Scope.TABLES : Scope.OTHER;
      } else if (statement.has(at, AFTER_TABLES) && !statement.has(at + 1, "ORDINALITY")) {
        scope = scope == Scope.ARGUMENTS ? scope : Scope.OTHER;
      } else if (statement.has(at, ",")) {
        tableFollows = scope == Scope.TABLES;
      } else if (statement.has(at, "LATERAL", ".", ":") || statement.has(at + 1, ".", ":")) {
        tableFollows = isTable;
      } else if (statement.has(at + 1, "(")) {
        String name = statement.word(at);
        boolean known =
            TABLE_FUNCTIONS.matcher(name).matches()
                || macros.contains(name)
                || DuckDialect.isKeyword(name);
        if (WRITERS.contains(name) || ((isTable || statement.has(at - 1, "CALL")) && !known)) {
          return true;
        }
      }
    }
    return false;
  }
}
