package dev.previewnvim.preview.format.duckdb;

/** The state of the viewed file that one build saw. */
public sealed interface DuckInput permits ParquetInput, CsvInput {
  /** Returns the name of the file's view. */
  String table();
}
