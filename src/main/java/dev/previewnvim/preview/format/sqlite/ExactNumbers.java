package dev.previewnvim.preview.format.sqlite;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import org.sqlite.Collation;

/**
 * A collation that orders text as numbers. It serves columns whose numbers have more digits than
 * SQLite can hold, and so are stored as text.
 */
public final class ExactNumbers extends Collation {
  static final String TYPE = "NUMERIC_TEXT";

  /** The type and collation with which to declare a column of exact numbers. */
  public static final String DECLARATION = TYPE + " COLLATE " + TYPE;

  private ExactNumbers() {}

  static void register(Connection connection) throws SQLException {
    create(connection, TYPE, new ExactNumbers());
  }

  @Override
  protected int xCompare(String left, String right) {
    try {
      return new BigDecimal(left).compareTo(new BigDecimal(right));
    } catch (NumberFormatException e) {
      return left.compareTo(right);
    }
  }
}
