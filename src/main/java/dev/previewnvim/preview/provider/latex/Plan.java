package dev.previewnvim.preview.provider.latex;

import dev.previewnvim.preview.process.Command;
import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.provider.Results;
import dev.previewnvim.preview.text.FilePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a preset builds a job.
 *
 * @param command the preset's whole command, but for the file to compile
 * @param site where that command works
 * @param result where the user gets the PDF
 * @param engine what that command runs in the end, if it may as well be run directly
 * @param shellEscape the user has let the document start programs
 * @param configuration the files that all this was read from
 */
record Plan(
    Command command,
    Site site,
    Path result,
    @Nullable Engine engine,
    boolean shellEscape,
    List<Path> configuration) {

  /** The user's {@code output} if there is one, else the site's PDF. */
  static Path resultOf(Job job, Site site) {
    Path output = job.output();
    return job.settings().outputChosen() && output != null ? output : resultOf(site);
  }

  static Path resultOf(Site site) {
    return site.pdf().equals(site.source()) ? Results.beside(site.source(), "pdf") : site.pdf();
  }

  /** The options that make a tool write the user's {@code output}, if they can and are needed. */
  static List<String> outputOptions(Job job, Site site) {
    Path result = resultOf(job, site);
    if (result.equals(resultOf(site)) || !FilePaths.name(result).endsWith(".pdf")) {
      return List.of();
    }
    return List.of(
        "-output-directory=" + Disk.argument(site.folder(), FilePaths.folder(result)),
        "-jobname=" + FilePaths.stem(result));
  }

  /** The command for a source, with these options last. */
  Command commandFor(Path source, Path cwd, List<String> options) {
    List<String> argv = new ArrayList<>(command.argv());
    argv.addAll(options);
    argv.add(Disk.argument(cwd, source));
    return Engine.withWideLog(new Command(argv, cwd, command.env()));
  }
}
