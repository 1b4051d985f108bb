package dev.previewnvim.preview.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.preview.format.sqlite.imported.SourceTable.Storage;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;

/**
 * The type of a primitive Parquet column, and how to decode its stored values. Dates and times
 * become text in the form that SQLite's date functions accept.
 *
 * @param decoder converts a stored Boolean, Long, Float, Double or byte array to a cell's value
 */
record Leaf(String type, Storage storage, UnaryOperator<Object> decoder) {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final int DIGITS_IN_A_REAL = 15;
  private static final int MAX_DIGITS = 1000;
  private static final long NANOS_IN_A_SECOND = 1_000_000_000;

  static Leaf of(SchemaElement element) {
    LogicalType logical = requireNonNullElse(element.logicalType, new LogicalType());
    ConvertedType old = element.converted_type;
    String oldName = old == null ? "" : old.name();
    if (logical.isSetSTRING()
        || logical.isSetENUM()
        || logical.isSetJSON()
        || oldName.matches("UTF8|ENUM|JSON")) {
      return text("TEXT", bytes -> new String((byte[]) bytes, UTF_8));
    } else if (logical.isSetDECIMAL()) {
      return decimal(logical.getDECIMAL().precision, logical.getDECIMAL().scale);
    } else if (old == ConvertedType.DECIMAL) {
      return decimal(element.precision, element.scale);
    } else if (logical.isSetDATE() || old == ConvertedType.DATE) {
      return text("DATE", days -> LocalDate.ofEpochDay((Long) days).toString());
    } else if (logical.isSetTIMESTAMP()) {
      return timestamp(
          ticksInASecond(logical.getTIMESTAMP().unit), logical.getTIMESTAMP().isAdjustedToUTC);
    } else if (oldName.startsWith("TIMESTAMP_")) {
      return timestamp(oldName.endsWith("MILLIS") ? 1000 : 1_000_000, true);
    } else if (logical.isSetTIME()) {
      return time(ticksInASecond(logical.getTIME().unit));
    } else if (oldName.startsWith("TIME_")) {
      return time(oldName.endsWith("MILLIS") ? 1000 : 1_000_000);
    } else if ((logical.isSetINTEGER() && !logical.getINTEGER().isSigned)
        || oldName.startsWith("UINT_")) {
      return element.type == Type.INT64
          ? new Leaf("UNSIGNED", Storage.EXACT, bits -> exact(Long.toUnsignedString((Long) bits)))
          : new Leaf("INTEGER", Storage.INTEGER, bits -> (Long) bits & 0xffff_ffffL);
    } else if (logical.isSetUUID()) {
      return text("UUID", bytes -> uuid(ByteBuffer.wrap((byte[]) bytes)));
    } else if (logical.isSetFLOAT16()) {
      return new Leaf("REAL", Storage.REAL, bytes -> half(littleEndian(bytes).getShort()));
    } else if (old == ConvertedType.INTERVAL) {
      return text("INTERVAL", bytes -> interval(littleEndian(bytes)));
    }
    return switch (element.type) {
      case BOOLEAN ->
          new Leaf(
              "BOOLEAN",
              Storage.INTEGER,
              truth -> new FormattedValue(truth.toString(), (Boolean) truth ? 1L : 0L));
      case INT32, INT64 -> new Leaf("INTEGER", Storage.INTEGER, value -> value);
      // Converting through text keeps 0.1f as 0.1, where a cast would give 0.10000000149.
      case FLOAT -> new Leaf("REAL", Storage.REAL, value -> Double.valueOf(value.toString()));
      case DOUBLE -> new Leaf("REAL", Storage.REAL, value -> value);
      case INT96 -> text("TIMESTAMP", bytes -> oldTimestamp(littleEndian(bytes)));
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> new Leaf("BLOB", Storage.ANY, value -> value);
    };
  }

  private static Leaf text(String type, UnaryOperator<Object> decoder) {
    return new Leaf(type, Storage.TEXT, decoder);
  }

  private static FormattedValue exact(String digits) {
    return new FormattedValue(digits, digits);
  }

  private static Leaf decimal(int precision, int scale) {
    if (Math.abs((long) scale) > MAX_DIGITS) {
      throw new Refusal(
          "a decimal has more than the limit of " + ValueText.count(MAX_DIGITS, "place"));
    }
    Storage storage =
        scale == 0 && precision <= 18
            ? Storage.INTEGER
            : precision <= DIGITS_IN_A_REAL ? Storage.REAL : Storage.EXACT;
    return new Leaf(
        "DECIMAL(" + precision + "," + scale + ")",
        storage,
        stored -> {
          BigDecimal number =
              stored instanceof byte[] bytes
                  ? new BigDecimal(new BigInteger(bytes), scale)
                  : BigDecimal.valueOf((Long) stored, scale);
          return switch (storage) {
            case INTEGER -> number.longValue();
            case REAL -> new FormattedValue(number.toPlainString(), number.doubleValue());
            default -> exact(number.toPlainString());
          };
        });
  }

  private static long ticksInASecond(TimeUnit unit) {
    return unit.isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : NANOS_IN_A_SECOND;
  }

  private static Leaf timestamp(long ticks, boolean utc) {
    return text(
        "TIMESTAMP",
        stored -> {
          long since = (Long) stored;
          return moment(
                  Math.floorDiv(since, ticks),
                  Math.floorMod(since, ticks) * (NANOS_IN_A_SECOND / ticks))
              + (utc ? "Z" : "");
        });
  }

  private static String oldTimestamp(ByteBuffer bytes) {
    long nanos = bytes.getLong();
    long days = bytes.getInt() - JULIAN_DAY_OF_1970;
    return moment(
        days * 86_400 + Math.floorDiv(nanos, NANOS_IN_A_SECOND),
        Math.floorMod(nanos, NANOS_IN_A_SECOND));
  }

  private static String moment(long seconds, long nanos) {
    LocalDateTime time = LocalDateTime.ofEpochSecond(seconds, (int) nanos, ZoneOffset.UTC);
    return time.toLocalDate() + " " + clock(time.toLocalTime());
  }

  private static Leaf time(long ticks) {
    return text(
        "TIME",
        stored ->
            (Long) stored == 86_400 * ticks
                ? "24:00:00"
                : clock(LocalTime.ofNanoOfDay((Long) stored * (NANOS_IN_A_SECOND / ticks))));
  }

  private static String clock(LocalTime time) {
    String text = time.toString();
    return text.length() == "00:00".length() ? text + ":00" : text;
  }

  private static String interval(ByteBuffer parts) {
    return "P"
        + parts.getInt()
        + "M"
        + parts.getInt()
        + "DT"
        + BigDecimal.valueOf(Integer.toUnsignedLong(parts.getInt()), 3)
        + "S";
  }

  private static String uuid(ByteBuffer bytes) {
    return new UUID(bytes.getLong(), bytes.getLong()).toString();
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        exponent == 0x1f
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : exponent == 0
                ? Math.scalb((double) fraction, -24)
                : Math.scalb(1024.0 + fraction, exponent - 25);
    return bits < 0 ? -size : size;
  }

  private static ByteBuffer littleEndian(Object bytes) {
    return ByteBuffer.wrap((byte[]) bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
