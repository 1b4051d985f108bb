package dev.previewnvim.preview.display.workspace.export;

import com.google.common.base.CharMatcher;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.ValueText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes CSV or TSV, with an apostrophe before each text that a spreadsheet would run. */
final class SeparatedValues implements TableWriter {
  /** The signs that start a formula, with the full-width forms that Japanese input produces. */
  private static final String FORMULA_SIGNS = "=+-@＝＋－＠";

  private static final CharMatcher SPACE = CharMatcher.whitespace();

  /** Matches a signed number in the usual notations, and a sign that stands alone. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "[-+](?:\\p{Sc}?+[.,]?+\\d++(?:[.,]\\d++)*+\\.?+(?:[eE][-+]?+\\d++)?+\\h?+[%\\p{Sc}]?+)?+");

  private final CsvWriter csv;
  private final boolean escapeFormulas;
  private long marked;

  SeparatedValues(Writer out, List<String> columns, char separator, boolean escapeFormulas) {
    this.escapeFormulas = escapeFormulas;
    // An empty text is written in quotes, which tells it from NULL.
    csv =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(QuoteStrategies.EMPTY)
            .build(out);
    csv.writeRecord(columns.stream().map(this::field).toList());
  }

  @Override
  public void add(List<@Nullable Object> row) {
    List<@Nullable String> fields = new ArrayList<>(row.size());
    row.forEach(value -> fields.add(value == null ? null : field(value)));
    csv.writeRecord(fields);
  }

  private String field(Object value) {
    String text = ValueText.of(value);
    if (escapeFormulas && isFormula(value)) {
      marked++;
      return "'" + text;
    }
    return text;
  }

  private static boolean isFormula(Object value) {
    if (value instanceof FormattedValue formatted) {
      return isFormula(formatted.value() == null ? formatted.text() : formatted.value());
    }
    if (!(value instanceof String text) || text.isEmpty()) {
      return false;
    } else if (text.charAt(0) == '\t' || text.charAt(0) == '\r') {
      return true;
    }
    // A spreadsheet may trim a field on import, before it looks for a formula.
    String trimmed = SPACE.trimFrom(text);
    return !trimmed.isEmpty()
        && FORMULA_SIGNS.indexOf(trimmed.charAt(0)) >= 0
        && !HARMLESS.matcher(trimmed).matches();
  }

  @Override
  public void finish() throws IOException {
    csv.flush();
  }

  @Override
  public List<String> changes() {
    return marked == 0
        ? List.of()
        : List.of(
            ValueText.count(marked, "text")
                + " got a ' so as not to run as "
                + (marked == 1 ? "a formula" : "formulas")
                + " (options.data.escape_formulas)");
  }
}
