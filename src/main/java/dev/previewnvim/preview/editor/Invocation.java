package dev.previewnvim.preview.editor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A user's command, as the Lua front sends it to the host.
 *
 * @param ticket the command's id. The front shows a predicted status, such as "compiling", until
 *     the host sends this id back to say that the real status reflects the command's outcome.
 * @param contexts a context for each provider that may serve the buffer, the current provider
 *     first. Most buffers have one context, and actions that only stop something have none.
 * @param page the argument of {@code :Preview page}, as it was typed
 */
public record Invocation(
    Action action,
    int bufnr,
    long ticket,
    List<BufferContext> contexts,
    @Nullable ExportRequest export,
    @Nullable String page) {
  /** The subcommands, and the ways in which {@code command.lua} starts and ends a watch. */
  public enum Action {
    COMPILE,
    EXPORT,
    CLEAN,
    OPEN,
    SYNC,
    PAGE,
    STOP,
    TOGGLE,
    WATCH,
    /** Starts a watch, or rebuilds the existing watch with the command's options. */
    SHOW,
    RESUME,
    MOVE,
    UNWATCH;

    public boolean startsWatch() {
      return this == TOGGLE || this == WATCH || this == SHOW || this == RESUME || this == MOVE;
    }
  }
}
