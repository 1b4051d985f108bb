package dev.previewnvim.preview.display.workspace.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.LargeValue;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.system.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultExportTest {
  private static final RowSource ROWS =
      (sink, activity) -> {
        sink.begin(List.of("an earlier attempt"));
        sink.begin(List.of("a", "b,c"));
        sink.add(Arrays.asList(null, ""));
        activity.check();
        sink.add(List.of(new byte[] {1, -1}, "é \"x\"\ny"));
      };

  @TempDir Path folder;
  private final Activity activity = new Activity(progress -> {});

  private String write(String name, boolean replace) {
    return ResultExport.write(
        ROWS, folder.resolve(name), folder.resolve("source.csv"), replace, true, activity);
  }

  @Test
  void nullDiffersFromAnEmptyText() {
    assertThat(write("a.csv", false)).isEqualTo("wrote 2 rows to a.csv");
    assertThat(write("a.TSV", false)).isEqualTo("wrote 2 rows to a.TSV");
    assertThat(folder.resolve("a.csv"))
        .hasBinaryContent("a,\"b,c\"\n,\"\"\n01ff,\"é \"\"x\"\"\ny\"\n".getBytes(UTF_8));
    assertThat(Disk.lines(folder.resolve("a.TSV"))).startsWith("a\tb,c");
  }

  /** Writes one row for each value, under the name "=name". */
  private String writeColumn(String name, boolean escapeFormulas, Object... values) {
    RowSource rows =
        (sink, unused) -> {
          sink.begin(List.of("=name"));
          Arrays.stream(values).forEach(value -> sink.add(Arrays.asList(value)));
        };
    return ResultExport.write(
        rows, folder.resolve(name), folder.resolve("source.csv"), true, escapeFormulas, activity);
  }

  @Test
  void formulasAreMarkedUnlessTheOptionIsOff() throws IOException {
    Object[] formulas = {
      "=1+1",
      "+A1",
      "-1+2",
      "@SUM(A1)",
      "  =1",
      "\t1",
      "\r1",
      "-5e",
      "＝1",
      FormattedValue.uncalculated("A1"),
      new FormattedValue("=2", "=2")
    };
    assertThat(writeColumn("a.csv", true, formulas))
        .isEqualTo(
            "wrote 11 rows to a.csv; 12 texts got a ' so as not to run as formulas"
                + " (options.data.escape_formulas)");
    assertThat(Files.readString(folder.resolve("a.csv")))
        .isEqualTo(
            "'=name\n'=1+1\n'+A1\n'-1+2\n'@SUM(A1)\n'  =1\n'\t1\n\"'\r1\"\n'-5e\n'＝1\n'=A1\n'=2\n");
    assertThat(writeColumn("a.tsv", false, formulas)).isEqualTo("wrote 11 rows to a.tsv");
    assertThat(folder.resolve("a.tsv")).content(UTF_8).doesNotContain("'");
  }

  @Test
  void numbersAreNoFormulas() {
    Object[] harmless = {
      -5L,
      -1e-9,
      new FormattedValue("-$1.50", -1.5),
      new FormattedValue("-", null),
      new FormattedValue("-1 000", "-1000"),
      "-5",
      "-1,5",
      "+3.2e4",
      "-5%",
      "-.5",
      " -1,234.5 €",
      "-",
      "+",
      " ",
      "a=b"
    };
    assertThat(writeColumn("a.tsv", true, harmless)).contains("; 1 text got a ' so as not to run");
    assertThat(folder.resolve("a.tsv")).content(UTF_8).containsOnlyOnce("'");
  }

  @Test
  void jsonKeepsEveryDigitAndReportsWhatChanged() throws IOException {
    String report =
        writeColumn(
            "a.json",
            true,
            null,
            Long.MIN_VALUE,
            1e300,
            "=\"é\"\n",
            Double.NaN,
            new byte[] {1, -1},
            new FormattedValue("TRUE", 1L),
            new FormattedValue("false", 0L),
            new FormattedValue("$1.50", 1.5),
            new FormattedValue("1.234", 1234.0),
            new FormattedValue("0.12345678901234567890", 0.12345678901234568),
            new FormattedValue("+012345678901234567890", "+012345678901234567890"),
            new FormattedValue("-.5", "-.5"),
            new FormattedValue("n/a", "n/a"),
            new FormattedValue("NA", null),
            new FormattedValue("-inf", Double.NEGATIVE_INFINITY));
    assertThat(Files.readString(folder.resolve("a.json")).replaceAll("\\{\"=name\":(.*)}", "$1"))
        .isEqualTo(
            """
            [
            null,
            -9223372036854775808,
            1.0e300,
            "=\\"é\\"\\n",
            "NaN",
            "01ff",
            true,
            false,
            1.5,
            1234.0,
            0.12345678901234567890,
            12345678901234567890,
            -0.5,
            "n/a",
            null,
            "-Infinity"
            ]
            """);
    assertThat(report)
        .isEqualTo(
            "wrote 16 rows to a.json; 4 numbers ($1.50, …) became plain; 1 value (NA) became null;"
                + " 2 numbers (NaN, …) became text; 1 blob became hexadecimal text");
    writeColumn("none.json", true);
    assertThat(folder.resolve("none.json")).hasContent("[]");
  }

  @Test
  void repeatedNamesLoseNoValueInJson() {
    RowSource rows =
        (sink, unused) -> {
          sink.begin(List.of("an earlier attempt"));
          sink.add(List.of(Double.NaN));
          sink.begin(List.of("a", "a", "a_2"));
          sink.add(List.of(1L, 2L, 3L));
        };
    Path file = folder.resolve("a.json");
    assertThat(ResultExport.write(rows, file, folder.resolve("a.db"), false, true, activity))
        .isEqualTo("wrote 1 row to a.json; 1 repeated name (a_3) got a suffix");
    assertThat(file).hasContent("[\n{\"a\":1,\"a_3\":2,\"a_2\":3}\n]");
  }

  @Test
  void aValueThatWasNotLoadedLeavesNoFile() {
    for (String name : List.of("a.csv", "a.json", "a.md")) {
      assertThatThrownBy(() -> writeColumn(name, true, new LargeValue("a", 9, "too large")))
          .hasMessage("too large");
    }
    assertThat(Disk.list(folder)).isEmpty();
  }

  @Test
  @Tag("posix")
  void noFileIsHarmed() throws IOException {
    for (String name : List.of("source.csv", "old.csv", "other.db")) {
      Files.writeString(folder.resolve(name), "mine");
    }
    Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("source.csv"));
    Files.createSymbolicLink(folder.resolve("to-db.csv"), Path.of("other.db"));
    assertThatThrownBy(() -> write("link.csv", true)).hasMessageContaining("never replaced");
    assertThatThrownBy(() -> write("to-db.csv", true))
        .hasMessageContaining(".csv, .tsv, .json or .md");
    assertThatThrownBy(() -> write("old.csv", false)).hasMessageContaining("add !");
    assertThatThrownBy(() -> write("none/a.csv", false)).hasMessageContaining("does not exist");
    activity.stop();
    assertThatThrownBy(() -> write("old.csv", true)).isInstanceOf(CancellationException.class);
    assertThat(Disk.list(folder))
        .hasSize(5)
        .allSatisfy(file -> assertThat(file).hasContent("mine"));
  }
}
