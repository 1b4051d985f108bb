package dev.previewnvim.preview.format.sqlite.imported;

/** Works out each column's type from all of its values. Columns count from 0. */
public interface ColumnTypes {
  /** Whether a cell holds a number. */
  boolean isNumber(Object value);

  void see(int column, Object value);

  /** It is asked once all values were seen, as is {@link #convert}. */
  SourceTable.Storage storageOf(int column);

  Object convert(int column, Object value);
}
