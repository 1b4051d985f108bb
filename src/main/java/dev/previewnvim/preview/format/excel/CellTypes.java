package dev.previewnvim.preview.format.excel;

import dev.previewnvim.preview.format.sqlite.imported.ColumnTypes;
import dev.previewnvim.preview.format.sqlite.imported.SourceTable.Storage;
import dev.previewnvim.preview.result.tables.Spelled;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A cell has a type of its own, and its column has one where all its cells agree. */
final class CellTypes implements ColumnTypes {
  private final Map<Integer, Storage> storages = new HashMap<>();

  @Override
  public boolean isNumber(Object value) {
    return value instanceof Number || value instanceof Spelled;
  }

  @Override
  public void see(int column, Object cell) {
    Object value = cell instanceof Spelled spelled ? spelled.value() : cell;
    if (value != null) {
      Storage own =
          value instanceof Long
              ? Storage.INTEGER
              : value instanceof Double ? Storage.REAL : Storage.TEXT;
      storages.merge(column, own, CellTypes::common);
    }
  }

  private static Storage common(Storage one, Storage other) {
    boolean numbers = EnumSet.of(Storage.INTEGER, Storage.REAL).containsAll(List.of(one, other));
    return one == other ? one : numbers ? Storage.REAL : Storage.ANY;
  }

  @Override
  public Storage storageOf(int column) {
    return storages.getOrDefault(column, Storage.ANY);
  }

  @Override
  public Object convert(int column, Object value) {
    return value;
  }
}
