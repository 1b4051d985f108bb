package dev.previewnvim.preview.editor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A command, as the Lua front prepared it.
 *
 * @param ticket is settled once the status shows what became of the command
 * @param contexts one for each provider that may serve the buffer, the present one first. Most
 *     buffers have one, and the actions that only end something have none.
 */
public record Invocation(
    Action action,
    int bufnr,
    long ticket,
    List<BufferContext> contexts,
    @Nullable ExportRequest export) {
  /** The subcommands, and the ways in which {@code command.lua} starts and ends a watch. */
  public enum Action {
    COMPILE,
    EXPORT,
    CLEAN,
    OPEN,
    SYNC,
    STOP,
    TOGGLE,
    WATCH,
    /** Starts a watch, or builds the one that there is with the command's options. */
    SHOW,
    RESUME,
    MOVE,
    UNWATCH;

    public boolean startsWatch() {
      return this == TOGGLE || this == WATCH || this == SHOW || this == RESUME || this == MOVE;
    }
  }
}
