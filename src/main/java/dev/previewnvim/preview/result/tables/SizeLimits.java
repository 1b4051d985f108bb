package dev.previewnvim.preview.result.tables;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.source.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sizes beyond which a value or a row is not held in memory. */
public final class SizeLimits {
  public static final int MAX_VALUE = 16 << 20;
  public static final int MAX_ROW = 32 << 20;

  /** The most columns that a sheet or a delimited text may have, which is Excel's own limit. */
  public static final int MAX_COLUMNS = 16_384;

  private static final int OBJECT_OVERHEAD = 64;
  private static final CharMatcher LATIN_1 = CharMatcher.inRange('\0', '\u00ff');

  private SizeLimits() {}

  /**
   * Adds up the values of one row as they are read, and refuses a value or a row that is too large.
   */
  public static final class RowSize {
    private long bytes;

    public void add(@Nullable Object value) {
      if (lengthOf(value) > MAX_VALUE) {
        throw exceeded("a value", MAX_VALUE);
      }
      bytes += memoryOf(value);
      if (bytes > MAX_ROW) {
        throw exceeded("a row", MAX_ROW);
      }
    }
  }

  /** Estimates the bytes of heap that a value takes. */
  public static long memoryOf(@Nullable Object value) {
    if (value instanceof LargeValue large) {
      return memoryOf(large.head());
    }
    boolean twoBytesEach = value instanceof String text && !LATIN_1.matchesAllOf(text);
    return OBJECT_OVERHEAD + lengthOf(value) * (twoBytesEach ? 2 : 1);
  }

  /** Estimates the bytes of heap that all values of a row take. */
  public static long memoryOfRow(List<@Nullable Object> row) {
    long bytes = 0;
    for (Object value : row) {
      bytes += memoryOf(value);
    }
    return bytes;
  }

  private static long lengthOf(@Nullable Object value) {
    if (value instanceof String text) {
      return text.length();
    } else if (value instanceof FormattedValue formatted) {
      return formatted.text().length();
    }
    return value instanceof byte[] bytes ? bytes.length : 0;
  }

  /** Returns a refusal such as "a row is larger than the limit of 32 MB". */
  public static Refusal exceeded(String what, long limit) {
    return new Refusal(what + " is larger than the limit of " + describe(limit));
  }

  /** Returns a size in whole kB, MB or GB, such as "16 MB". */
  public static String describe(long bytes) {
    if (bytes >= 1 << 30 && bytes % (1 << 30) == 0) {
      return (bytes >> 30) + " GB";
    }
    return bytes >= 1 << 20 ? (bytes >> 20) + " MB" : (bytes >> 10) + " kB";
  }
}
