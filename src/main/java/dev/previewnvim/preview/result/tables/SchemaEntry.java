package dev.previewnvim.preview.result.tables;

import java.util.List;

/**
 * A table, view, index or trigger.
 *
 * @param sqlName the name as SQL needs it, in quotes if need be
 * @param details a few words about it
 * @param definition the SQL that made it, or else what more there is to know
 */
public record SchemaEntry(
    Type type, String name, String sqlName, List<Field> fields, String details, String definition) {
  /** In the order in which a schema lists them. */
  public enum Type {
    TABLE,
    VIEW,
    INDEX,
    TRIGGER
  }

  /** A column of a table or a view. */
  public record Field(String name, String sqlName, String type, String details) {}

  public boolean hasRows() {
    return type == Type.TABLE || type == Type.VIEW;
  }
}
