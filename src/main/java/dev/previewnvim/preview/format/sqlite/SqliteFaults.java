package dev.previewnvim.preview.format.sqlite;

import java.sql.SQLException;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Puts SQLite's errors into words that name the cause. */
public final class SqliteFaults {
  private SqliteFaults() {}

  /** SQLite's own words, which the driver wraps in a code and a general remark. */
  static String words(SQLException fault) {
    String message = String.valueOf(fault.getMessage());
    if (fault instanceof SQLiteException own) {
      String wrapper = own.getResultCode() + " (";
      if (message.startsWith(wrapper)) {
        return message.substring(wrapper.length(), message.length() - 1);
      }
    }
    return message;
  }

  /** Whether the error is of this primary code. */
  static boolean is(SQLException fault, SQLiteErrorCode code) {
    return (fault.getErrorCode() & 0xff) == code.code;
  }

  /** A program died while it wrote, and only a connection that can write can mend that. */
  static boolean needsRecovery(SQLException fault) {
    return fault instanceof SQLiteException own
        && own.getResultCode() == SQLiteErrorCode.SQLITE_READONLY_ROLLBACK;
  }

  public static String explain(SQLException fault, String name) {
    if (needsRecovery(fault)) {
      return name
          + " has a journal from an unfinished write: run any query with :w! to roll that back";
    }
    String words = words(fault);
    return switch (SQLiteErrorCode.getErrorCode(fault.getErrorCode() & 0xff)) {
      case SQLITE_BUSY -> name + " is locked by another program";
      case SQLITE_CORRUPT -> name + " is corrupt: " + words;
      case SQLITE_NOTADB -> name + " is encrypted, or its header is corrupt";
      case SQLITE_READONLY -> name + " or its folder is read-only: " + words;
      default ->
          words.matches(".*(?:within|inside) a transaction") && !words.startsWith("cannot start")
              ? words + ": put COMMIT before it, or run that statement alone"
              : words;
    };
  }
}
