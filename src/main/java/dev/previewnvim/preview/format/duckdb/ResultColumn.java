package dev.previewnvim.preview.format.duckdb;

import com.google.common.primitives.Longs;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.source.Refusal;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column of a result, which turns DuckDB's text for a value back into the value. */
record ResultColumn(String name, String type, Kind kind) {
  static final String INTEGERS = "U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|BIGNUM";
  static final String REALS = "FLOAT|DOUBLE";
  static final String DECIMALS = "DECIMAL\\(\\d+,\\d+\\)";

  /** The most digits that survive the way through a double. */
  private static final int DOUBLE_DIGITS = 15;

  enum Kind {
    INTEGER(INTEGERS),
    REAL(REALS),
    DECIMAL(DECIMALS),
    BOOLEAN("BOOLEAN"),
    BLOB("BLOB"),
    /** The types whose text may not convert back to the same value. */
    NESTED("(?s).*\\]|(STRUCT|MAP|UNION|VARIANT|GEOMETRY).*"),
    TEXT("(?s).*");

    @SuppressWarnings("ImmutableEnumChecker")
    private final Predicate<String> matches;

    Kind(String types) {
      matches = Pattern.compile(types).asMatchPredicate();
    }
  }

  static ResultColumn of(String name, String type) {
    return new ResultColumn(
        name,
        type,
        Stream.of(Kind.values()).filter(kind -> kind.matches.test(type)).findFirst().orElseThrow());
  }

  static List<String> names(List<ResultColumn> columns) {
    return columns.stream().map(ResultColumn::name).toList();
  }

  /** Returns the values of a row whose fields start at index {@code first}. */
  static List<@Nullable Object> valuesOf(
      List<ResultColumn> columns, List<@Nullable String> fields, int first) {
    if (fields.size() - first != columns.size()) {
      throw new Refusal("the columns changed while the rows were read: run the query again");
    }
    List<@Nullable Object> row = new ArrayList<>(columns.size());
    SizeLimits.RowSize size = new SizeLimits.RowSize();
    for (ResultColumn column : columns) {
      String text = fields.get(first + row.size());
      Object value =
          text == null ? null : column.kind.equals(Kind.TEXT) ? text : valueOf(column.kind, text);
      size.add(value);
      row.add(value);
    }
    return row;
  }

  static Object valueOf(Kind kind, String text) {
    return switch (kind) {
      case INTEGER ->
          Objects.<Object>requireNonNullElse(Longs.tryParse(text), new FormattedValue(text, text));
      case REAL -> Double.valueOf(text.replace("inf", "Infinity").replace("nan", "NaN"));
      case DECIMAL ->
          new FormattedValue(
              text,
              new BigDecimal(text).precision() > DOUBLE_DIGITS
                  ? text
                  : valueOf(text.contains(".") ? Kind.REAL : Kind.INTEGER, text));
      case BOOLEAN -> new FormattedValue(text, text.equals("true") ? 1L : 0L);
      case BLOB -> bytesOf(text);
      case NESTED, TEXT -> text;
    };
  }

  /** DuckDB writes a backslash, and every byte that is not printable, in the form {@code \x5C}. */
  private static byte[] bytesOf(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int at = 0;
    while (at < text.length()) {
      boolean escaped = text.charAt(at) == '\\';
      bytes.write(escaped ? HexFormat.fromHexDigits(text, at + 2, at + 4) : text.charAt(at));
      at += escaped ? 4 : 1;
    }
    return bytes.toByteArray();
  }
}
