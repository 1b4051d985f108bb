package dev.previewnvim.preview.format.latex.build;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.ResultFiles;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a preset builds a job.
 *
 * @param command the preset's whole command, but for the file to compile
 * @param paths where that command works
 * @param result where the user gets the PDF
 * @param engine what that command runs in the end, if it may as well be run directly
 * @param shellEscape the user has let the document start programs
 * @param ruled the extensions of the files that the user has rules for
 * @param configuration the files that all this was read from, or would be if they existed
 */
public record Plan(
    CommandLine command,
    JobPaths paths,
    Path result,
    @Nullable TexEngine engine,
    boolean shellEscape,
    Set<String> ruled,
    List<Path> configuration) {

  /** The environment in which TeX and its helpers run. */
  public Map<String, String> env() {
    return engine == null ? command.env() : engine.env();
  }

  /** The user's {@code output} if there is one, else the job's PDF. */
  public static Path resultOf(Job job, JobPaths paths) {
    Path output = job.output();
    return job.settings().outputChosen() && output != null ? output : resultOf(paths);
  }

  public static Path resultOf(JobPaths paths) {
    return paths.pdf().equals(paths.source())
        ? ResultFiles.beside(paths.source(), "pdf")
        : paths.pdf();
  }

  /** The options that make a tool write the user's {@code output}, if they can and are needed. */
  public static List<String> outputOptions(Job job, JobPaths paths) {
    Path result = resultOf(job, paths);
    if (result.equals(resultOf(paths)) || !FilePaths.name(result).endsWith(".pdf")) {
      return List.of();
    }
    return List.of(
        "-output-directory=" + FilePaths.argument(paths.folder(), FilePaths.folder(result)),
        "-jobname=" + FilePaths.stem(result));
  }

  /** The command for a source, with these options last. */
  public CommandLine commandFor(Path source, Path cwd, List<String> options) {
    CommandLine placed = new CommandLine(command.argv(), cwd, command.env()).followedBy(options);
    return TexEngine.withWideLog(placed.followedBy(List.of(FilePaths.argument(cwd, source))));
  }
}
