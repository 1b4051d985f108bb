package dev.previewnvim.preview.format.excel;

import static dev.previewnvim.preview.format.excel.Workbooks.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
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

  @Test
  void aHeaderIsChosenForOneSheet() throws IOException {
    book.sheet("a", text("x"), text("y"), text("z")).sheet("b", text("x"), text("y"));
    try (OpenTables tables = open()) {
      var unused = tables.database().chooseHeader("a", 0, tables.activity);
      assertThat(tables.query("SELECT * FROM a, b")).containsExactly("y|x", "z|y");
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
        "-0.08333333333333333|[hh]:mm:ss|-02:00:00",
        "-1.5|46|-36:00:00",
        "-0.25|h:mm|-06:00:00",
        "-100.5|22|-100.5",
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
  void aFormulaThatWasNeverCalculatedIsNullInAnyColumnAndIsNamed() throws IOException {
    String formula = "<c><f>1+2</f><v/></c>";
    book.uncalculated();
    book.sheet("s", text("a") + text("b"), formula + formula, formula + text("word"));
    try (OpenTables tables = open()) {
      assertThat(tables.query("SELECT sum(a) IS NULL, count(a), count(b) FROM s"))
          .endsWith("1|0|1");
      assertThat(tables.schema().get(0).details())
          .isEqualTo("a has 2 uncalculated formulas; b has 1 uncalculated formula");
    }
  }

  @Test
  void aFilterKeepsCodesTruthsErrorsAndWholeNumbersAsTheyAreShown() throws IOException {
    book.sheet(
        "s",
        text("zip") + text("flag") + text("n"),
        book.number("501", "00000") + "<c t='b'><v>1</v></c><c><v>2</v></c>",
        book.number("502", "00000") + "<c t='e'><v>#N/A</v></c><c><v>2.5</v></c>");
    try (OpenTables tables = open()) {
      assertThat(tables.query("SELECT zip, flag, n FROM s WHERE zip > 500"))
          .containsExactly("zip|flag|n", "00501|TRUE|2", "00502|#N/A|2.5");
    }
  }

  @Test
  void aColumnOfErrorsHasNoSum() throws IOException {
    book.sheet("s", text("a"), "<c t='e'><v>#DIV/0!</v></c>");
    try (OpenTables tables = open()) {
      assertThat(tables.query("SELECT sum(a) IS NULL FROM s")).endsWith("1");
      assertThat(tables.firstTable()).endsWith("#DIV/0!");
    }
  }

  @Test
  void theZeroThatXlsxWriterSavesForEveryFormulaIsNoValue() throws IOException {
    book.uncalculated();
    assertThat(shown("<c><f>1+2</f><v>0</v></c><c><v>0</v></c>")).isEqualTo("=1+2|0");
  }

  @Test
  void aZeroBesideOtherResultsIsAResult() throws IOException {
    book.uncalculated();
    assertThat(shown("<c><f>1-1</f><v>0</v></c><c><f>1+2</f><v>3</v></c>")).isEqualTo("0|3");
  }

  @Test
  void aSharedFormulaMovesOnlyItsRelativeReferences() throws IOException {
    String formula = "'US$ A1'!A1+Q1!$Z9+LOG10(Z$1)+SUM(B:$C,2:3)+LEN(\"A1\")";
    book.sheet(
        "s",
        text("a") + text("b"),
        "<c><f t='shared' si='0' ref='A2:B3'>" + formula + "</f><v>1</v></c>",
        "<c><f t='shared' si='0'/><v>2</v></c><c><f t='shared' si='0'/></c>");
    try (OpenTables tables = open()) {
      assertThat(tables.firstTable())
          .endsWith("2|='US$ A1'!B2+Q1!$Z10+LOG10(AA$1)+SUM(C:$C,3:4)+LEN(\"A1\")");
    }
  }

  @Test
  void aStrictWorkbookIsRead() throws IOException {
    book.replacing("schemas.openxmlformats.org", "purl.oclc.org/ooxml").replacing("/2006/", "/");
    assertThat(shown(book.number("45322", "14"))).isEqualTo("2024-01-31");
  }

  @Test
  void aConditionalFormatDoesNotReplaceTheCellsOwn() throws IOException {
    book.replacing(
        "</cellXfs>",
        "</cellXfs><dxfs><dxf><numFmt numFmtId='164' formatCode='yyyy'/></dxf></dxfs>");
    assertThat(shown(book.number("45322", "0.0"))).isEqualTo("45322");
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
        "<c t='d'><v>2024-01-31T09:59:59.9999999999968</v></c>|2024-01-31 10:00:00",
        "<c t='d'><v>PT36H5M</v></c>|36:05:00",
        "<c s=''><v>5</v></c>|5",
        "<c t=''><v>5</v></c>|5",
        "<c t='b'><v>true</v></c>|TRUE",
        "<c r='B2'><v>2</v></c><c r='A2'><v>1</v></c>|1;2",
        "<c t='inlineStr'><v>word</v></c>|word",
        "<c t='inlineStr'><is> <r><t>東</t></r> <r><t>京</t></r><rPh><t>トウ</t></rPh></is></c>|東京",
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
            "is CSV",
            "\n<HTML><table><tr><td>a,b",
            "is HTML",
            "<?xml version='1.0'?><Workbook><Table>",
            "is in the XML format of Excel 2003",
            "\u0089PNG\0\0",
            "is not an .xlsx file",
            "\u00D0\u00CF\u0011\u00E0" + new String("Workbook".getBytes(UTF_16LE), ISO_8859_1),
            "is an old .xls workbook",
            "",
            "is empty",
            "\u00D0\u00CF\u0011\u00E0"
                + new String("EncryptedPackage".getBytes(UTF_16LE), ISO_8859_1),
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
