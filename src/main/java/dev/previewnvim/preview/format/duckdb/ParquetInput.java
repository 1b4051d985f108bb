package dev.previewnvim.preview.format.duckdb;

/** A Parquet file, which DuckDB reads in place. */
public record ParquetInput(String table) implements DuckInput {
  /** Returns the call that reads exactly one Parquet file. */
  static String scan(String path) {
    return "read_parquet(" + DuckDialect.exactFile(path) + ", hive_partitioning = false)";
  }
}
