package dev.previewnvim.preview.format.delimited;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableList;
import dev.previewnvim.preview.format.sqlite.OpenTables;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.source.Problem;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedTextTest {
  private static final String CLEAN =
      "id,name,zip\n1,Zoë €,007\n2,\"two\nlines, \"\"quoted\"\"\",120\n";
  private static final ImmutableList<String> ROWS =
      ImmutableList.of("id|name|zip", "1|Zoë €|007", "2|two\nlines, \"quoted\"|120");

  @TempDir Path folder;
  private OpenTables tables;

  private OpenTables open(byte[] bytes) throws IOException {
    release();
    tables = new OpenTables(new DelimitedText(), Files.write(folder.resolve("t.csv"), bytes));
    return tables;
  }

  private OpenTables open(String text) throws IOException {
    return open(text.getBytes(UTF_8));
  }

  @AfterEach
  void release() throws IOException {
    if (tables != null) {
      tables.close();
    }
  }

  private static String separatedBy(String separator) {
    return CLEAN.replaceAll(",(?! )", separator);
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        "\uFEFF" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        separatedBy(";"),
        separatedBy("\t"),
        separatedBy("|"),
        separatedBy(", "),
        "sep=:\n" + separatedBy(":"),
        "\n\n" + CLEAN.replace("007\n", "007\n\n,,\n") + "\n\u001A",
        "Sales\n" + CLEAN,
        "Sales,,\nMade:,today,\n,,\n" + CLEAN,
        "# by a program, today\n" + CLEAN,
        "Sales, by month\n\n" + separatedBy(";"),
        CLEAN.replaceAll("(zip|007|120)\n", "$1,\n"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheSameTable(String text) throws IOException {
    assertThat(open(text).firstTable()).isEqualTo(ROWS);
    assertThat(tables.query("SELECT * FROM t WHERE id > 0")).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void soDoesEveryEncoding(String charset) throws IOException {
    assertThat(open(CLEAN.getBytes(Charset.forName(charset))).firstTable()).isEqualTo(ROWS);
  }

  @Test
  void raggedRowsAndOddNamesLoseNothing() throws IOException {
    assertThat(
            open(",a,A,\"b \"\"c\"\"\"\n1,2\n1,2,3,4\n1,2,3,4,5\n")
                .query("SELECT * FROM t WHERE 1"))
        .containsExactly("column1|a|A_2|b \"c\"|column5", "1|2|∅|∅|∅", "1|2|3|4|∅", "1|2|3|4|5");
    assertThat(open("a,b\n1,2,3\n4,5,6\n").firstTable())
        .containsExactly("a|b|column3", "1|2|3", "4|5|6");
    assertThat(open("name,city\nAda,Rome,x\nBob,Oslo,y\n").firstTable())
        .first()
        .isEqualTo("name|city|column3");
    assertThat(open("Sales\n2024\n\n" + CLEAN).schema().get(0).details())
        .isEqualTo("above the header: Sales\n2024");
    assertThat(open("").schema()).isEmpty();
    assertThat(open("a,b\n").query("SELECT count(*) n FROM t")).containsExactly("n", "0");
  }

  @Test
  void aFirstRowIsDataOnlyIfItLooksLikeTheNext() throws IOException {
    assertThat(open("5.1,iris\n4.9,rose\n").firstTable())
        .containsExactly("column1|column2", "5.1|iris", "4.9|rose");
    assertThat(open("2024-01-01,a\n2024-01-02,b\n").firstTable()).hasSize(3);
    assertThat(open("land,2023,2024\nPeru,1,2\n").firstTable()).first().isEqualTo("land|2023|2024");
    assertThat(open("name\nAda\nLovelace; Ada\nBob\n").firstTable())
        .containsExactly("name", "Ada", "Lovelace; Ada", "Bob");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "9;10 = 19|10",
        "1.50;-2.25 = -0.75|1.5",
        "1,5;10 = 11.5|10.0",
        "1.234,5;1 = 1235.5|1234.5",
        "1,234.5;1 = 1235.5|1234.5",
        "1 234,5;1 = 1235.5|1234.5",
        "$9.00;(1.50);0.5-;\u22121 = 6.0|9.0",
        "9;NA;#DIV/0!;10 = 19|10",
        "１２;9 = 21|12",
        "9007199254740993;1 = 9007199254740994|9007199254740993",
        "9;100000000000000000001 = 1e20|100000000000000000001"
      })
  void numbersCountAsNumbersAndShowAsWritten(String cells, String sumAndMax) throws IOException {
    open("k;v\n" + cells.replaceAll("([^;]+);?", "x;$1\n"));
    assertThat(tables.firstTable().stream().skip(1).map(row -> row.substring(2)))
        .containsExactly(cells.split(";", -1));
    assertThat(tables.query("SELECT sum(v), max(v) FROM t").get(1).replace("1.0e", "1e"))
        .isEqualTo(sumAndMax);
  }

  @Test
  void whatIsUnclearAboutAColumnIsSaid() throws IOException {
    assertThat(open("a;b\n1,234;x\n2,000;y\n").schema().get(0).details())
        .startsWith("a is taken as text");
    assertThat(open("a;b\n1,234;0,5\n2,000;1\n").query("SELECT max(a) FROM t"))
        .last()
        .isEqualTo("2.0");
    assertThat(open("a,b\n9,+4930123456\n10,+4940123456\nTotal,\n").schema().get(0).details())
        .isEqualTo("a holds text in 1 row");
    assertThat(tables.query("SELECT b FROM t WHERE a < 10")).containsExactly("b", "+4930123456");
  }

  @Test
  void quotesAreTextInATabbedFileThatMisusesThemAndAnOpenOneIsMarked() throws IOException {
    assertThat(open("a\tb\n\"Big\" Al\t5\"\n").firstTable())
        .containsExactly("a|b", "\"Big\" Al|5\"");
    assertThat(tables.problems()).isEmpty();
    assertThat(open("a,b\n1,2\n3,\"open\n4,5\n").firstTable()).last().isEqualTo("3|open\n4,5");
    assertThat(tables.problems()).singleElement().extracting(Problem::line).isEqualTo(2);
  }

  @Test
  void queriesSeeEveryColumnThatTheyNeedAndFollowTheFile() throws IOException {
    open("a,b,c\n" + "1,2,3\n".repeat(1234));
    assertThat(tables.query("SELECT count(*) FROM t")).last().isEqualTo("1234");
    RowSource sum = tables.run("SELECT sum(B * 2) FROM t", false).rows();
    assertThat(tables.rows(sum)).last().isEqualTo("4936");
    assertThat(tables.query("SELECT x.* FROM t x LIMIT 1")).containsExactly("a|b|c", "1|2|3");
    assertThat(tables.query("select * from T limit 2")).hasSize(3);
    assertThatThrownBy(() -> tables.run("DELETE FROM t", true))
        .hasMessageStartingWith("t.csv is read-only");
    Files.writeString(folder.resolve("t.csv"), "b\n7\n");
    tables.build();
    assertThat(tables.rows(sum)).last().isEqualTo("14");
  }
}
