package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.editor.ExportRequest;
import dev.previewnvim.preview.editor.Fields;
import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.format.Exporter;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Omission;
import dev.previewnvim.preview.format.PresetCompiler;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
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
   * @param onOmission gets each part of the document that the export lacks
   */
  public FinishedBuild export(
      DocumentSnapshot document,
      ExportRequest request,
      @Nullable FinishedBuild compiled,
      Runner runner,
      Consumer<Omission> onOmission)
      throws IOException {
    PreparedJob prepared = jobs.prepare(document, Fields.Purpose.BUILD, Set.of(), runner);
    if (compiled == null && !(jobs.format() instanceof Format.BuiltIn)) {
      throw new Refusal("this kind of document cannot be exported");
    }
    FinishedBuild built = compiled == null ? builder.renderForExport(prepared, runner) : compiled;
    if (built.failure() == null) {
      write(request, built, prepared.job(), runner, onOmission);
    }
    return built;
  }

  private static void write(
      ExportRequest request,
      FinishedBuild built,
      Job job,
      Runner runner,
      Consumer<Omission> onOmission)
      throws IOException {
    Content content = built.result().content();
    if (content == null) {
      throw new Refusal("the compile left no result");
    }
    Path target = request.target();
    Path compiled = content instanceof Content.Written written ? written.files().get(0) : null;
    if (compiled != null && FilePaths.real(compiled).equals(FilePaths.real(target))) {
      return;
    }
    Set<Path> sources = new HashSet<>(List.of(job.main(), job.file()));
    // An export must not overwrite a source. For content that is HTML blocks, only included files
    // count as sources, since its inputs also list files that are merely linked to, such as an
    // earlier export.
    sources.addAll(
        content instanceof Content.Blocks ? built.sources().parts() : built.result().inputs());
    UserFiles.requireExportable(target, request.forced(), sources);
    if (compiled != null
        && content.kind() != Content.Kind.HTML_FILE
        && FilePaths.extension(compiled).equals(FilePaths.extension(target))) {
      UserFiles.export(
          target,
          request.forced(),
          sources,
          sink -> {
            try (InputStream in = Disk.open(compiled)) {
              sink.writeFrom(in);
            }
          });
    } else {
      byte[] bytes = Exporter.named(request.exporter()).convert(content, job, runner, onOmission);
      runner.checkCancelled();
      UserFiles.export(target, request.forced(), sources, sink -> sink.write(bytes));
    }
  }

  /** Removes the files that the builds made, and returns a message for the user. */
  public String clean(DocumentSnapshot document, Runner runner) throws IOException {
    PreparedJob prepared = jobs.prepare(document, Fields.Purpose.CLEAN, Set.of(), runner);
    Job job = prepared.job();
    prepared.requireSoundOutput(jobs.format());
    List<String> command = prepared.resolved().clean();
    if (command == null) {
      int deleted = job.files().delete(jobs.converter().artifacts(job, runner), builder.inputs());
      return deleted == 0 ? "nothing to clean" : "removed " + ValueText.count(deleted, "file");
    }
    Outcome outcome = runner.run(new CommandLine(command, job.cwd(), job.project().env()));
    if (!outcome.succeeded()) {
      throw new Refusal("`clean` failed with exit code " + outcome.code() + ": " + outcome.text());
    }
    return "cleaned";
  }

  /**
   * Returns a result that is already on disk, for a document that this host has not built.
   *
   * @param onDoubt gets a message if nothing shows that the document's compiler made the file
   */
  public Result findResult(DocumentSnapshot document, Runner runner, Consumer<String> onDoubt) {
    Job job = jobs.prepare(document, Fields.Purpose.OPEN, Set.of(), runner).job();
    if (job.output() == null || !Files.exists(job.output())) {
      throw new Refusal("there is no result yet: run :Preview compile");
    }
    if (jobs.converter() instanceof PresetCompiler preset
        && !job.files().isResult(preset.producer(), job.output())) {
      onDoubt.accept(
          "%s may not be this document's result: it has no mark of %s"
              .formatted(FilePaths.name(job.output()), preset.producer().name()));
    }
    return job.result(Outcome.withoutProgram(job.main(), 0, ""), List.of());
  }
}
