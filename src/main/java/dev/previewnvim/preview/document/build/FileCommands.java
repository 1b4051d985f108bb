package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.editor.ExportRequest;
import dev.previewnvim.preview.editor.Fields;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the commands that act on a document's files without being builds: export, clean and
 * open. Its methods run on workers, in turn with the builds, and block.
 */
public record FileCommands(JobFactory jobs, Builder builder) {
  /**
   * Writes an export, and returns the build that it was made from. Nothing is written if that build
   * failed.
   *
   * @param compiled the compiler's build, or null for a built-in renderer, which renders anew
   */
  public FinishedBuild export(
      DocumentSnapshot document,
      ExportRequest request,
      @Nullable FinishedBuild compiled,
      Runner runner)
      throws IOException {
    PreparedJob prepared = jobs.prepare(document, Fields.Purpose.BUILD, Set.of(), runner);
    if (compiled == null && !(jobs.format() instanceof Format.BuiltIn)) {
      throw new Refusal("this kind of document cannot be exported");
    }
    FinishedBuild built = compiled == null ? builder.renderForExport(prepared, runner) : compiled;
    if (built.failure() == null) {
      ExportFile.write(request, built, prepared.job(), runner);
    }
    return built;
  }

  /** Removes what the builds made, and returns the line that tells the user so. */
  public String clean(DocumentSnapshot document, Runner runner) throws IOException {
    PreparedJob prepared = jobs.prepare(document, Fields.Purpose.CLEAN, Set.of(), runner);
    Job job = prepared.job();
    OutputLocks.requireSound(job, jobs.format());
    List<String> command = prepared.resolved().clean();
    if (command == null) {
      return Cleaner.remove(jobs.converter().artifacts(job, runner), builder.inputs(), job);
    }
    Outcome outcome = runner.run(new CommandLine(command, job.cwd(), job.project().env()));
    if (!outcome.succeeded()) {
      throw new Refusal("`clean` failed with exit code " + outcome.code() + ": " + outcome.text());
    }
    return "cleaned";
  }

  /** Returns the result that is on disk from before this host started. */
  public Result findResult(DocumentSnapshot document, Runner runner) {
    Job job = jobs.prepare(document, Fields.Purpose.OPEN, Set.of(), runner).job();
    if (job.output() == null || !Files.exists(job.output())) {
      throw new Refusal("there is no result yet: run :Preview compile");
    }
    return job.result(Outcome.withoutProgram(job.main(), 0, ""), List.of());
  }
}
