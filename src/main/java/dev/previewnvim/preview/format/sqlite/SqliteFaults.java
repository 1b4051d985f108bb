package dev.previewnvim.preview.format.sqlite;

import java.sql.SQLException;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Turns SQLite's errors into messages that name the cause. */
public final class SqliteFaults {
  private SqliteFaults() {}

  /**
   * Returns SQLite's own message, without the code and general description that the driver adds.
   */
  static String messageOf(SQLException fault) {
    String message = String.valueOf(fault.getMessage());
    if (fault instanceof SQLiteException own) {
      String wrapper = own.getResultCode() + " (";
      if (message.startsWith(wrapper)) {
        return message.substring(wrapper.length(), message.length() - 1);
      }
    }
    return message;
  }

  /** Whether {@code fault} has the primary result code {@code code}, whatever its extended code. */
  static boolean is(SQLException fault, SQLiteErrorCode code) {
    return (fault.getErrorCode() & 0xff) == code.code;
  }

  /**
   * Whether the error means that a program died in the middle of a write. Only a connection that
   * can write can roll that write back.
   */
  static boolean needsRecovery(SQLException fault) {
    return fault instanceof SQLiteException own
        && own.getResultCode() == SQLiteErrorCode.SQLITE_READONLY_ROLLBACK;
  }

  public static String explain(SQLException fault, String name) {
    if (needsRecovery(fault)) {
      return name
          + " has a journal from an unfinished write: run any query with :w! to roll that back";
    }
    String message = messageOf(fault);
    return switch (SQLiteErrorCode.getErrorCode(fault.getErrorCode() & 0xff)) {
      case SQLITE_BUSY -> name + " is locked by another program";
      case SQLITE_CORRUPT -> name + " is corrupt: " + message;
      case SQLITE_NOTADB -> name + " is encrypted, or its header is corrupt";
      case SQLITE_READONLY -> name + " or its folder is read-only: " + message;
      default ->
          message.matches(".*(?:within|inside) a transaction")
                  && !message.startsWith("cannot start")
              ? message + ": put COMMIT before it, or run that statement alone"
              : message;
    };
  }
}
