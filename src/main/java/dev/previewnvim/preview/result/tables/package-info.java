/**
 * Content that is tables: what a display may ask of a database, whatever file lies behind it.
 *
 * <p>A value in a row is null, a {@code Long}, a {@code Double}, a {@code String}, a {@code byte[]}
 * or a {@code Spelled}.
 */
package dev.previewnvim.preview.result.tables;
