package dev.previewnvim.preview.format.sqlite;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import org.sqlite.Collation;

/** Numbers with more digits than SQLite holds are kept as text, and still compare as numbers. */
public final class ExactNumbers extends Collation {
  static final String TYPE = "NUMERIC_TEXT";

  /** The type and the collation of such a column. */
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
