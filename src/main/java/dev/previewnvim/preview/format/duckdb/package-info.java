/**
 * Answers SQL on a Parquet or CSV file with the user's {@code duckdb} program.
 *
 * <p>Each read is one process, with a database in memory in which the file is a view. {@code
 * ShellScript} is what the process is sent, and {@code Lines} is the form in which it prints rows.
 * Since nothing outlasts the process, a later read of a result repeats the statements before it.
 *
 * <p>A result is read in ranges, so its order must never change. DuckDB keeps the order of a file,
 * but not that of ties, groups or joins. {@code TableRows} therefore serves only a filter and a
 * sort of the viewed file, and breaks the ties. {@code StoredRows} serves any other query from a
 * scratch file.
 *
 * <p>{@code WriteCheck} decides from the tokens alone which statements need the user's consent.
 */
package dev.previewnvim.preview.format.duckdb;
