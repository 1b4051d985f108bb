/**
 * SQLite files, and SQL for the other files that hold tables.
 *
 * <p>Each run has a connection of its own, so no lock outlasts it. That connection is read-only.
 * Only when SQLite refuses a statement for that reason, and the user has agreed, does the run start
 * again on one that can write. So no guess about a statement's meaning protects the data.
 *
 * <p>The subpackage {@code imported} copies the tables of other files into a scratch database, when
 * a query needs them.
 */
package dev.previewnvim.preview.format.sqlite;
