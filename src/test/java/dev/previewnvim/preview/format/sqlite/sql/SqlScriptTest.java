package dev.previewnvim.preview.format.sqlite.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.result.tables.Excerpt;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlScriptTest {
  private static List<String> split(String sql) {
    return SqlScript.split(Excerpt.of(sql)).stream()
        .map(each -> each.verb() + ": " + each.sql().text())
        .toList();
  }

  @Test
  void aSemicolonInQuotesCommentsOrATriggerEndsNothing() {
    String trigger =
        "create temp trigger x after insert on t begin select case 1 when 1 then 2 end; delete from u; end";
    assertThat(
            split(
                ";; select 'a;''b', \"c;\", [d;], `e;` -- f;\n /* g; */ + 1; "
                    + trigger
                    + "; drop trigger x; end /* open;"))
        .containsExactly(
            "SELECT: select 'a;''b', \"c;\", [d;], `e;` -- f;\n /* g; */ + 1",
            "CREATE: " + trigger,
            "DROP: drop trigger x",
            "END: end");
  }

  @Test
  void theVerbComesAfterItsCommonTables() {
    assertThat(split("with a(x) as (select (1)), b as not materialized (select 2) delete from t"))
        .singleElement()
        .asString()
        .startsWith("DELETE:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "^one; two = one",
        "one^; two = one",
        "one;^ two = one",
        "one; tw^o = two",
        "one;~ ^ two = two",
        "one; -- ^note~two = one",
        "one~^~more; two = one~~more",
        "one~^;~two = one"
      })
  void theCursorStandsForTheStatementOnItsLine(String text, String statement) {
    assertThat(
            SqlScript.statementAt(text.replace('~', '\n').replace("^", ""), text.indexOf('^'))
                .text())
        .isEqualTo(statement.replace('~', '\n'));
  }

  @Test
  void betweenStatementsItStandsForNone() {
    assertThatThrownBy(() -> SqlScript.statementAt("one;\n-- two\nthree", 6))
        .hasMessageContaining("no statement");
  }

  @Test
  void repeatedNamesGetNumbersThatNoOtherHas() {
    assertThat(SqlNames.distinct(List.of("a", "A", "a_2", "a")))
        .containsExactly("a", "A_3", "a_2", "a_4");
  }
}
