/**
 * SQLite files, and SQL for the other files that hold tables.
 *
 * <p>Each run of SQL has its own connection, so no lock outlasts the run. The connection is
 * read-only at first. If SQLite refuses a statement for that reason, and the user has agreed to
 * changes, the run starts again on a connection that can write. So SQLite itself decides what needs
 * consent, and no guess from the SQL text does.
 *
 * <p>{@code SelectRows} reads a result again: a range of it, its end, its count, or the rows that
 * may contain a text. It rewrites the SELECT for that only where the query plan stays the same, so
 * that the rows keep their order, and otherwise steps over the rows that are not needed.
 *
 * <p>The subpackage {@code imported} copies the tables of other files into a temporary database
 * when a query needs them.
 */
package dev.previewnvim.preview.format.sqlite;
