package dev.previewnvim.preview.editor;

import org.jspecify.annotations.Nullable;

/**
 * A command, as the Lua front prepared it.
 *
 * @param ticket is settled once the status shows what became of the command
 * @param context null for the actions that only end something
 */
public record Invocation(Action action, int bufnr, long ticket, @Nullable BufferContext context) {
  /** The subcommands, and the ways in which {@code command.lua} starts and ends a watch. */
  public enum Action {
    COMPILE,
    CLEAN,
    OPEN,
    SYNC,
    STOP,
    TOGGLE,
    WATCH,
    RESUME,
    MOVE,
    UNWATCH;

    public boolean startsWatch() {
      return this == TOGGLE || this == WATCH || this == RESUME || this == MOVE;
    }
  }
}
