/**
 * The interface between displays and anything that holds tables, whatever the kind of file.
 *
 * <p>A value in a row is null, a {@code Long}, a {@code Double}, a {@code String}, a {@code
 * byte[]}, a {@code FormattedValue} or a {@code LargeValue}.
 */
package dev.previewnvim.preview.result.tables;
