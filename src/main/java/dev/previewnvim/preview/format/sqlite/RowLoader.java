package dev.previewnvim.preview.format.sqlite;

import com.google.common.base.Throwables;
import dev.previewnvim.preview.result.tables.LargeValue;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.source.Refusal;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sqlite.core.Codes;
import org.sqlite.core.CoreStatement;
import org.sqlite.core.DB;
import org.sqlite.core.NativeDB;

/**
 * Copies a statement's current row into Java. A value beyond the limits becomes a {@link
 * LargeValue}.
 */
final class RowLoader {
  /**
   * How many leading bytes of a large value are kept. They are enough for the window that shows a
   * single cell.
   */
  private static final int HEAD = 1 << 20;

  /**
   * How many leading bytes of a value are kept once its row has reached the size limit for rows.
   */
  private static final int SHORT_HEAD = 256;

  private static final Method NATIVE_BYTES = findNativeBytes();

  private final CoreStatement statement;
  private final boolean utf8;
  private long rowBytes;

  /**
   * Wraps a statement that has been executed.
   *
   * @param utf8 whether the database's encoding is UTF-8; otherwise a blob cannot be measured
   *     before it is loaded, and the caller must limit its length in SQLite
   */
  RowLoader(PreparedStatement statement, boolean utf8) {
    this.statement = (CoreStatement) statement;
    this.utf8 = utf8;
  }

  /** Finds the driver's only method that gives a value's bytes without copying them to the heap. */
  private static Method findNativeBytes() {
    try {
      Method method = NativeDB.class.getDeclaredMethod("column_text_utf8", long.class, int.class);
      method.setAccessible(true);
      return method;
    } catch (NoSuchMethodException e) {
      throw new LinkageError("the SQLite driver has changed", e);
    }
  }

  List<@Nullable Object> load(int columns) throws SQLException {
    List<@Nullable Object> row = new ArrayList<>(columns);
    rowBytes = 0;
    statement.pointer.<SQLException>safeRunConsume(
        (db, pointer) -> {
          for (int column = 0; column < columns; column++) {
            Object value = valueOf(db, pointer, column);
            rowBytes += SizeLimits.memoryOf(value);
            row.add(value);
          }
        });
    return row;
  }

  /** Whether the current row has 0 in a column of integers. */
  boolean isZero(int column) throws SQLException {
    return statement.pointer.safeRunInt((db, pointer) -> db.column_int(pointer, column)) == 0;
  }

  private @Nullable Object valueOf(DB db, long pointer, int column) throws SQLException {
    return switch (db.column_type(pointer, column)) {
      case Codes.SQLITE_NULL -> null;
      case Codes.SQLITE_INTEGER -> Long.valueOf(db.column_long(pointer, column));
      case Codes.SQLITE_FLOAT -> Double.valueOf(db.column_double(pointer, column));
      case Codes.SQLITE_BLOB ->
          copy(
              utf8
                  ? nativeBytes(db, pointer, column)
                  : ByteBuffer.wrap(db.column_blob(pointer, column)),
              false);
      default -> copy(nativeBytes(db, pointer, column), true);
    };
  }

  private static ByteBuffer nativeBytes(DB db, long pointer, int column) throws SQLException {
    try {
      ByteBuffer bytes = (ByteBuffer) NATIVE_BYTES.invoke(db, pointer, column);
      return bytes == null ? ByteBuffer.allocate(0) : bytes;
    } catch (ReflectiveOperationException e) {
      throw new SQLException(
          "a value cannot be read: " + Throwables.getRootCause(e).getMessage(), e);
    }
  }

  private Object copy(ByteBuffer source, boolean text) {
    int size = source.remaining();
    long room = SizeLimits.MAX_ROW - rowBytes;
    boolean whole = size <= Math.max(SHORT_HEAD, Math.min(room, SizeLimits.MAX_VALUE));
    byte[] bytes = new byte[whole ? size : room >= HEAD ? HEAD : SHORT_HEAD];
    source.get(bytes);
    Object value = text ? new String(bytes, StandardCharsets.UTF_8) : bytes;
    if (whole) {
      return value;
    }
    Refusal reason =
        size > SizeLimits.MAX_VALUE
            ? SizeLimits.exceeded("a value", SizeLimits.MAX_VALUE)
            : SizeLimits.exceeded("a row", SizeLimits.MAX_ROW);
    return new LargeValue(value, size, String.valueOf(reason.getMessage()));
  }
}
