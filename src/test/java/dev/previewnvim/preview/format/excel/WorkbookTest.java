package dev.previewnvim.preview.format.excel;

import static dev.previewnvim.preview.format.excel.Workbooks.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.sqlite.OpenTables;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
  @TempDir Path folder;
  private final Workbooks book = new Workbooks();

  private OpenTables open() throws IOException {
    return new OpenTables(new Workbook(), book.write(folder.resolve("a.xlsx")));
  }

  private String shown(String cell) throws IOException {
    book.sheet("s", text("v"), cell);
    try (OpenTables tables = open()) {
      return tables.firstTable().get(1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "45322|14|2024-01-31",
        "45322|31|2024-01-31",
        "45322.5|22|2024-01-31 12:00:00",
        "45322|[$-409]d\\ mmmm\\ yyyy;@|2024-01-31",
        "0.75|h:mm AM/PM|18:00:00",
        "1.5|[h]:mm|36:00:00",
        "45322.99999999999|yyyy-mm-dd|2024-02-01",
        "59|14|1900-02-28",
        "61|14|1900-03-01",
        "12.5|0.0 \"days\"|12.5",
        "12|[Red]0.00E+00|12",
        "7|000|007",
        "0.30000000000000004|General|0.30000000000000004",
        "-1|14|-1"
      })
  void aNumbersFormatSaysWhatItIs(String value, String format, String expected) throws IOException {
    assertThat(shown(book.number(value, format))).isEqualTo(expected);
  }

  @Test
  void aFormulaThatWasNeverCalculatedShowsItself() throws IOException {
    book.uncalculated();
    assertThat(shown("<c><f>1+2</f><v/></c>")).isEqualTo("=1+2");
  }

  @Test
  void aMacsDatesCountFrom1904() throws IOException {
    assertThat(shown(book.from1904().number("43860", "14"))).isEqualTo("2024-01-31");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "<c><f>1+2</f><v>3</v></c>|3",
        "<c t='str'><f>A9</f><v>word</v></c>|word",
        "<c t='b'><f>1=1</f><v>1</v></c>|TRUE",
        "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>|#DIV/0!",
        "<c><f>1+2</f></c>|=1+2",
        "<c t='str'><f>A9</f><v/></c><c><v>1</v></c>|∅;1",
        "<c><v>no number</v></c>|no number",
        "<c t='d'><v>2024-01-31T00:00:00</v></c>|2024-01-31",
        "<c t='d'><v>2024-01-31T08:30:00</v></c>|2024-01-31 08:30:00",
        "<c t='inlineStr'><is><t>a_x005F_b</t></is></c>|a_b"
      })
  void aFormulaShowsItsValue(String cell, String expected) throws IOException {
    assertThat(shown(cell).replace('|', ';')).isEqualTo(expected);
  }

  @Test
  void eachSheetIsATableUnderItsTitle() throws IOException {
    book.sheet(
            "Sales 2024",
            "",
            "<c/>" + text("Report"),
            "",
            "<c/>" + text("zip") + text("n") + text("n"),
            "<c/>" + text("007") + "<c><v>2</v></c>",
            "",
            "<c/><c><v>120</v></c>" + text("10") + "<c><v>0.5</v></c>")
        .sheet("Empty")
        .sheet("Towns", text("zip") + text("town"), text("007") + text("Bond"));
    try (OpenTables tables = open()) {
      assertThat(tables.schema())
          .map(SchemaEntry::sqlName)
          .containsExactly("\"Sales 2024\"", "Towns");
      assertThat(tables.firstTable()).containsExactly("zip|n|n_2", "007|2|∅", "120|10|0.5");
      assertThat(
              tables.query(
                  "SELECT town, n FROM \"Sales 2024\" LEFT JOIN towns USING (zip) ORDER BY n"))
          .containsExactly("town|n", "Bond|2", "∅|10");
    }
  }

  @Test
  void aBadFileSaysWhatIsWrong() throws IOException {
    Path file = book.sheet("s", text("v")).write(folder.resolve("a.xlsx"));
    Map.of(
            Disk.head(file, 300),
            "is damaged",
            "a,b\n",
            "is not an .xlsx file",
            "",
            "is empty",
            "\u00D0\u00CF\u0011\u00E0\u00A1\u00B1\u001A\u00E1",
            "is encrypted")
        .forEach(
            (bytes, cause) ->
                assertThatThrownBy(
                        () ->
                            new OpenTables(
                                new Workbook(), Files.writeString(file, bytes, ISO_8859_1)))
                    .isInstanceOf(Refusal.class)
                    .hasMessageStartingWith("a.xlsx " + cause));
  }
}
