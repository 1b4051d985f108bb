package dev.previewnvim.preview.format.delimited;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Throwables;
import com.google.common.io.CharSource;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import dev.previewnvim.preview.format.sqlite.imported.RawRows;
import dev.previewnvim.preview.format.sqlite.imported.SourceTable;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited text. */
final class Records implements RawRows {
  /**
   * A sentinel line that is appended to the text. If the parser returns it as the end of a longer
   * field, a quote was never closed.
   */
  private static final String END = "\uFFFE";

  private static final CharMatcher CONTROLS = CharMatcher.inRange('\u0080', '\u009F');

  private final TextInput input;
  private final CsvDialect dialect;
  private volatile int unclosedLine = -1;

  Records(TextInput input, CsvDialect dialect) {
    this.input = input;
    this.dialect = dialect;
  }

  /**
   * Returns the zero-based line of the row with an unclosed quote, or -1 if there is none. The
   * answer is valid only after all rows have been read.
   */
  int unclosedLine() {
    return unclosedLine;
  }

  @Override
  public void read(SourceTable.RowReader reader) throws IOException {
    CharSource text =
        new CharSource() {
          @Override
          public Reader openStream() throws IOException {
            return CsvDialect.withoutBom(input.open());
          }
        };
    long line = 1;
    try (Reader chars = CharSource.concat(text, CharSource.wrap("\n" + END)).openStream();
        CsvReader<CsvRecord> records =
            dialect.builder().maxBufferSize(SizeLimits.MAX_VALUE).build(limitedRecords(), chars)) {
      for (CsvRecord record : records) {
        line = record.getStartingLineNumber();
        if (!(dialect.declared() && line == 1) && !reader.take(cellsOf(record))) {
          return;
        }
      }
    } catch (CsvParseException e) {
      throw new Refusal("the row after line " + line + " " + faultOf(e));
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static CsvRecordHandler limitedRecords() {
    return CsvRecordHandler.of(
        limits ->
            limits
                .maxFields(SizeLimits.MAX_COLUMNS)
                .maxFieldSize(SizeLimits.MAX_VALUE)
                .maxRecordSize(SizeLimits.MAX_ROW));
  }

  /** Words a parse error for the user. The parser tells its limits apart only in its messages. */
  private static String faultOf(CsvParseException fault) {
    String message = Ascii.toLowerCase(String.valueOf(Throwables.getRootCause(fault).getMessage()));
    if (message.endsWith(" fields")) {
      return "has more than the limit of " + ValueText.count(SizeLimits.MAX_COLUMNS, "column");
    } else if (message.contains("record size")) {
      return "is larger than the limit of " + SizeLimits.describe(SizeLimits.MAX_ROW);
    } else if (message.contains("buffer size") || message.contains("field size")) {
      return "has a value larger than the limit of "
          + SizeLimits.describe(SizeLimits.MAX_VALUE)
          + ", or a quote that is never closed";
    }
    return "has a quote out of place, or one that is never closed";
  }

  private List<@Nullable Object> cellsOf(CsvRecord record) {
    List<@Nullable Object> cells = new ArrayList<>(record.getFieldCount());
    boolean blank = true;
    SizeLimits.RowSize size = new SizeLimits.RowSize();
    for (String field : record.getFields()) {
      String text = dialect.spaced() ? field.stripLeading() : field;
      if (text.endsWith(END)) {
        unclosedLine = text.equals(END) ? -1 : (int) record.getStartingLineNumber() - 1;
        text = text.replace(END, "").stripTrailing();
      }
      // DOS programs end a file with Ctrl-Z (U+001A).
      blank &= text.isBlank() || text.equals("\u001A");
      size.add(text);
      cells.add(text.isEmpty() ? null : plain(text));
    }
    return blank ? List.of() : cells;
  }

  /**
   * Normalizes a field's line ends, and decodes it again as Windows-1252 if it has C1 control
   * characters. Text that looks like Latin-1 is usually Windows-1252, which has € and curly quotes
   * at those codes.
   */
  private static String plain(String field) {
    String text = field.indexOf('\r') < 0 ? field : field.replace("\r\n", "\n").replace('\r', '\n');
    boolean western =
        CONTROLS.matchesAnyOf(text) && text.chars().allMatch(letter -> letter <= 0xff);
    return western ? new String(text.getBytes(ISO_8859_1), Charset.forName("windows-1252")) : text;
  }
}
