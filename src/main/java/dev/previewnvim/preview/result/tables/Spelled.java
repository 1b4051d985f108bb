package dev.previewnvim.preview.result.tables;

import org.jspecify.annotations.Nullable;

/**
 * A number or a truth value that a file spells its own way, such as {@code 1.50}.
 *
 * @param value what it counts as in SQL: a {@code Long}, a {@code Double}, a {@code String} of more
 *     digits than those hold, or null for a mark such as {@code NA}
 */
public record Spelled(String text, @Nullable Object value) {}
