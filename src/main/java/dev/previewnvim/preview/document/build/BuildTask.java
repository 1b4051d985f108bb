package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.Settings;
import dev.previewnvim.preview.source.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a build gets to know of its document, fixed when its work starts.
 *
 * @param members the real paths of the document's buffers
 * @param lines the buffer's and an empty last one, where they are known without asking Neovim
 * @param parts likewise those of the open files that a built-in renderer took in, by real path
 */
public record BuildTask(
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

  /** The same task, with the buffer's file as the document. */
  BuildTask alone() {
    return new BuildTask(context, file(), members, cause, watching, lines, parts);
  }

  Job job(Project project, Layout layout, Settings settings) {
    Job.Kind kind =
        cause == Cause.FOLLOW_UP ? Job.Kind.FOLLOW_UP : watching ? Job.Kind.WATCH : Job.Kind.ONCE;
    return new Job(
        file(), main, project, layout, settings, context.options(), kind, cause == Cause.TYPING);
  }
}
