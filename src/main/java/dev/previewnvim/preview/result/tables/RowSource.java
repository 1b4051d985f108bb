package dev.previewnvim.preview.result.tables;

/** A result that can be read from its start as often as is needed, without changing any data. */
public interface RowSource {
  /** Ends when the rows do, or when the sink has enough. */
  void read(RowSink sink, Activity activity);
}
