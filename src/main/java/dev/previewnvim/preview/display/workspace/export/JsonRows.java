package dev.previewnvim.preview.display.workspace.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.ValueText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a JSON array with one object on each line. */
final class JsonRows implements TableWriter {
  private enum Change {
    RENAMED("repeated name", "got a suffix"),
    UNFORMATTED("number", "became plain"),
    MISSING("value", "became null"),
    NOT_FINITE("number", "became text"),
    BLOB("blob", "became hexadecimal text");

    private final String noun;
    private final String outcome;

    Change(String noun, String outcome) {
      this.noun = noun;
      this.outcome = outcome;
    }
  }

  private static final Pattern NUMBER =
      Pattern.compile("-?+(?:0|[1-9]\\d*+)(?:\\.\\d++)?+(?:[eE][-+]?+\\d++)?+");

  /** Matches the plus sign and the leading zeros that JSON does not allow. */
  private static final Pattern PADDING = Pattern.compile("^(?:\\+|(-))?+(?:0(?=\\d))*+");

  private static final int EXAMPLE_LENGTH = 20;

  private final JsonGenerator json;
  private final List<String> keys;
  private final Map<Change, Long> counts = new EnumMap<>(Change.class);
  private final Map<Change, String> examples = new EnumMap<>(Change.class);

  JsonRows(Writer out, List<String> columns) throws IOException {
    keys = SqlNames.distinct(columns);
    for (int column = 0; column < keys.size(); column++) {
      if (!keys.get(column).equals(columns.get(column))) {
        note(Change.RENAMED, keys.get(column));
      }
    }
    json = new JsonFactory().createGenerator(out).setPrettyPrinter(new RowPerLine());
    json.writeStartArray();
  }

  @Override
  public void add(List<@Nullable Object> row) throws IOException {
    json.writeStartObject();
    for (int column = 0; column < keys.size(); column++) {
      json.writeFieldName(keys.get(column));
      write(row.get(column));
    }
    json.writeEndObject();
  }

  private void write(@Nullable Object value) throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof FormattedValue formatted) {
      writeFormatted(formatted.text(), formatted.value());
    } else if (value instanceof Double real && !Double.isFinite(real)) {
      note(Change.NOT_FINITE, real.toString());
      json.writeString(real.toString());
    } else if (value instanceof Number) {
      json.writeNumber(ValueText.of(value));
    } else {
      if (value instanceof byte[]) {
        note(Change.BLOB, "");
      }
      json.writeString(ValueText.of(value));
    }
  }

  private void writeFormatted(String text, @Nullable Object value) throws IOException {
    if (value == null) {
      note(Change.MISSING, text);
      json.writeNull();
    } else if (value instanceof Long && Ascii.equalsIgnoreCase(text, "true")) {
      json.writeBoolean(true);
    } else if (value instanceof Long && Ascii.equalsIgnoreCase(text, "false")) {
      json.writeBoolean(false);
    } else if (value instanceof Double real && !Double.isFinite(real)) {
      write(real);
    } else if (value instanceof Double real
        && isNumber(text)
        && real.equals(Double.valueOf(text))) {
      // The file's own text may have more digits than a double holds.
      json.writeNumber(text);
    } else {
      String digits = value instanceof String exact ? normalized(exact) : ValueText.of(value);
      if (!isNumber(digits)) {
        json.writeString(text);
        return;
      }
      if (!digits.equals(text)) {
        note(Change.UNFORMATTED, text);
      }
      json.writeNumber(digits);
    }
  }

  private static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** Rewrites digits such as {@code +007}, {@code .5} or {@code 5.} as JSON requires. */
  private static String normalized(String digits) {
    return isNumber(digits)
        ? digits
        : PADDING
            .matcher(digits)
            .replaceFirst("$1")
            .replaceFirst("^(-?)\\.(?=\\d)", "$10.")
            .replaceFirst("(?<=\\d)\\.(?!\\d)", "");
  }

  private void note(Change change, String example) {
    counts.merge(change, 1L, Long::sum);
    examples.putIfAbsent(change, example);
  }

  @Override
  public void finish() throws IOException {
    json.writeEndArray();
    json.flush();
  }

  @Override
  public List<String> changes() {
    List<String> phrases = new ArrayList<>();
    counts.forEach(
        (change, count) -> {
          String example =
              CharMatcher.javaIsoControl()
                  .replaceFrom(
                      Ascii.truncate(examples.getOrDefault(change, ""), EXAMPLE_LENGTH, "…"), ' ');
          String aside = example.isEmpty() ? "" : " (" + example + (count > 1 ? ", …)" : ")");
          phrases.add(ValueText.count(count, change.noun) + aside + " " + change.outcome);
        });
    return phrases;
  }

  private static final class RowPerLine extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;

    @Override
    public void beforeArrayValues(JsonGenerator json) throws IOException {
      json.writeRaw('\n');
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(",\n");
    }

    @Override
    public void writeEndArray(JsonGenerator json, int rows) throws IOException {
      json.writeRaw(rows == 0 ? "]\n" : "\n]\n");
    }
  }
}
