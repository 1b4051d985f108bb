/**
 * What the engines that answer SQL have in common: SQL's tokens, and the SELECT statements that the
 * keys of a workspace write.
 *
 * <p>A key extends a {@link dev.previewnvim.preview.format.sql.Select} of one table in place, so
 * the SQL stays what a person would write. Any other statement is first given a name with WITH.
 */
package dev.previewnvim.preview.format.sql;
