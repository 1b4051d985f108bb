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
 * @param command the preset's whole command, without the file to compile
 * @param paths the folders and the job name that the command uses
 * @param result the path at which the user gets the PDF
 * @param engine the engine that the command runs, or null if running it directly might give another
 *     result
 * @param shellEscape whether the user lets the document start programs
 * @param ruleExtensions the extensions of the files that rules in the user's latexmkrc make
 * @param configuration the files that the plan was read from, or would be if they existed
 */
public record Plan(
    CommandLine command,
    JobPaths paths,
    Path result,
    @Nullable TexEngine engine,
    boolean shellEscape,
    Set<String> ruleExtensions,
    List<Path> configuration) {

  /** The environment in which TeX and its helpers run. */
  public Map<String, String> env() {
    return engine == null ? command.env() : engine.env();
  }

  /** Returns the user's {@code output} setting if there is one, or else the job's PDF. */
  public static Path resultOf(Job job, JobPaths paths) {
    Path output = job.output();
    return job.settings().outputChosen() && output != null ? output : resultOf(paths);
  }

  public static Path resultOf(JobPaths paths) {
    return paths.pdf().equals(paths.source())
        ? ResultFiles.beside(paths.source(), "pdf")
        : paths.pdf();
  }

  /**
   * Returns the options that make latexmk or an engine write to the user's {@code output}. There
   * are none if the job writes there anyway, or if the name does not end in ".pdf".
   */
  public static List<String> outputOptions(Job job, JobPaths paths) {
    Path result = resultOf(job, paths);
    if (result.equals(resultOf(paths)) || !FilePaths.name(result).endsWith(".pdf")) {
      return List.of();
    }
    return List.of(
        "-output-directory=" + FilePaths.argument(paths.folder(), FilePaths.folder(result)),
        "-jobname=" + FilePaths.stem(result));
  }

  /**
   * Returns the command that compiles {@code source}, with {@code options} after the preset's own.
   */
  public CommandLine commandFor(Path source, Path cwd, List<String> options) {
    CommandLine placed = new CommandLine(command.argv(), cwd, command.env()).followedBy(options);
    return TexEngine.withWideLog(placed.followedBy(List.of(FilePaths.argument(cwd, source))));
  }
}
