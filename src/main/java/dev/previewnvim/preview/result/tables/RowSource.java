package dev.previewnvim.preview.result.tables;

/** A result that can be read from its start as often as is needed, without changing any data. */
public interface RowSource {
  /**
   * Gives {@code sink} the rows from the first on, until they run out or the sink wants no more.
   */
  void read(RowSink sink, Activity activity);
}
