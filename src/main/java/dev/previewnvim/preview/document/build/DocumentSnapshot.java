package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.format.Job;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state of a document at the start of a build, which a worker can read without the event loop.
 *
 * @param members the real paths of the document's buffers
 * @param lines the buffer's lines followed by an empty string for the final line break, or null if
 *     Neovim must be asked for them
 * @param parts the lines of the open files that a built-in renderer includes, by real path
 */
public record DocumentSnapshot(
    BufferContext context,
    Path main,
    List<Path> members,
    Cause cause,
    boolean watching,
    @Nullable List<String> lines,
    Map<Path, List<String>> parts) {

  Path file() {
    return context.buffer().file();
  }

  /** Returns this snapshot with the buffer's own file as the main file. */
  DocumentSnapshot withFileAsMain() {
    return new DocumentSnapshot(context, file(), members, cause, watching, lines, parts);
  }

  Job.Kind kind() {
    return cause == Cause.FOLLOW_UP
        ? Job.Kind.FOLLOW_UP
        : watching ? Job.Kind.WATCH : Job.Kind.ONCE;
  }
}
