package dev.previewnvim.preview.format.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.SqlError;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What is decided from the text of the SQL, before any program runs. */
class DuckSqlTest {
  private static boolean writes(String sql) {
    WriteCheck check = new WriteCheck();
    return DuckStatement.split(Excerpt.of(sql)).stream().anyMatch(check::writes);
  }

  @Test
  void statementsEndOutsideEveryKindOfQuoteAndComment() {
    String sql =
        "SELECT $$;$$, $a$ $$; $a$, E'\\';', \";\" /* /* ; */ ; */, a$b$; -- ;\nFROM t[';'];;";
    assertThat(DuckStatement.split(Excerpt.of(sql)))
        .extracting(each -> each.tokens().size())
        .containsExactly(10, 5);
    assertThat(DuckStatement.at(sql, sql.length() - 1).text()).isEqualTo("FROM t[';']");
  }

  @Test
  void aCommandOfTheShellIsAnErrorOnItsLine() {
    for (String before :
        List.of(
            "",
            "SELECT 1;\n",
            "/* a */ ",
            "-- a\n  ",
            "SELECT\n",
            "SELECT 1; ",
            "SELECT E'\\''\n")) {
      for (String command : List.of(".print hi", "# note")) {
        SqlError error =
            catchThrowableOfType(
                SqlError.class, () -> ShellText.check(Excerpt.of(before + command + "\nSELECT 2")));
        assertThat(error.place().text()).isEqualTo(command);
      }
    }
    ShellText.check(Excerpt.of("SELECT '\n.print', $$\n# a$$,\n.5,\n#1, name\n  .lower()"));
    assertThatThrownBy(() -> ShellText.check(Excerpt.of("SELECT 1 /* /* */")))
        .hasMessage("this /* is never closed");
  }

  @Test
  void whateverIsNotKnownToBeHarmlessCountsAsAWrite() {
    assertThat(
            """
            COPY t TO 'a.csv'
            SELECT 1; /* */ copy (FROM t) to 'a.csv'
            COPY FROM DATABASE a TO b
            EXPORT DATABASE 'a'
            IMPORT DATABASE 'a'
            ATTACH 'a.db'
            ATTACH 'a.db' AS read_only
            ATTACH 'a.db' (READ_ONLY false)
            INSTALL spatial
            UPDATE EXTENSIONS
            LOAD './a.duckdb_extension'
            CREATE PERSISTENT SECRET (TYPE http)
            CREATE SECRET a IN local_file (TYPE http)
            DROP SECRET a
            SET profiling_output = 'a'
            SET GLOBAL log_query_path = 'a'
            SET autoinstall_known_extensions = true
            PRAGMA profile_output = 'a'
            CALL enable_logging(storage = 'file')
            SELECT * FROM t, main."enable_logging"\u00a0()
            FROM query('SELECT 1')
            CALL unheard_of()
            FROM t JOIN u ON f(a), (main.unheard_of())
            FROM t, LATERAL unheard_of(a)
            CREATE MACRO m() AS TABLE FROM unheard_of()
            EXPLAIN ANALYZE COPY t TO 'a'
            EXPLAIN ("analyze", FORMAT json) COPY t TO 'a'
            PREPARE p AS COPY t TO 'a'; EXECUTE p
            WITH a AS (COPY t TO 'a') SELECT 1
            CHECKPOINT
            """
                .lines())
        .allMatch(DuckSqlTest::writes);
    assertThat(
            """
            SELECT 'COPY t TO a', f(a), extract(year FROM now()), a IS DISTINCT FROM g(b) FROM t ORDER BY a, h(b)
            FROM read_csv('a.csv') a (x, y) JOIN range(3) USING (x), (VALUES (f(1)), (2)) SELECT a, f(b)
            PIVOT t ON a USING sum(b), max(c)
            FROM t PIVOT (sum(a), max(b) FOR c IN (1, 2))
            SUMMARIZE t; DESCRIBE t; SHOW TABLES; PRAGMA table_info(t); EXPLAIN ANALYZE FROM t
            CREATE OR REPLACE TEMP TABLE a (b INT); INSERT INTO a (b) VALUES (1); COPY a (b) FROM 'a.csv' (HEADER); DROP TABLE a
            CREATE MACRO m(a) AS TABLE SELECT a; FROM m(1); CALL m(1)
            ATTACH 'a.db' AS a (TYPE sqlite, READ_ONLY); ATTACH ':memory:' AS b; USE a
            SET TimeZone = 'UTC'; SET VARIABLE a = 1; LOAD json
            PREPARE p AS SELECT $1; EXECUTE p(1)
            """
                .lines())
        .noneMatch(DuckSqlTest::writes);
  }
}
