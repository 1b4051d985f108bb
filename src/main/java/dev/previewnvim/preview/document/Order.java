package dev.previewnvim.preview.document;

import org.jspecify.annotations.Nullable;

/**
 * A command, as the Lua front prepared it.
 *
 * @param action a subcommand, or {@code watch}, {@code resume}, {@code move} or {@code unwatch}
 * @param ticket is settled once the status shows what became of the command
 * @param subject null for the actions that only end something
 */
public record Order(String action, int bufnr, long ticket, @Nullable Subject subject) {}
