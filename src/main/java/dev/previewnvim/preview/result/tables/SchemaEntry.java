package dev.previewnvim.preview.result.tables;

import java.util.List;

/**
 * A table, view, index or trigger.
 *
 * @param sqlName the name as it is written in SQL, quoted if necessary
 * @param details a short description for the schema list
 * @param definition the SQL that created the entry, or for an imported table, remarks on how it was
 *     read
 */
public record SchemaEntry(
    Type type, String name, String sqlName, List<Field> fields, String details, String definition) {
  /** The kinds of entry, in the order in which a schema lists them. */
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
