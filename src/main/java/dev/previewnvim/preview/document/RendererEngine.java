package dev.previewnvim.preview.document;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.problem.Findings;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.provider.Layout;
import dev.previewnvim.preview.provider.Refusal;
import dev.previewnvim.preview.provider.Results;
import dev.previewnvim.preview.render.Renderer;
import dev.previewnvim.preview.render.Renderers;
import dev.previewnvim.preview.render.Rendering;
import dev.previewnvim.preview.render.Source;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds with a built-in renderer. Only {@code :Preview compile} writes a file. */
final class RendererEngine implements Engine {
  private final String preset;
  private final Services services;
  private @Nullable Renderer renderer;

  RendererEngine(String preset, Services services) {
    this.preset = preset;
    this.services = services;
  }

  @Override
  public Built build(Task task, Runner runner, Resident resident) throws IOException {
    Subject subject = task.subject();
    Path real = subject.buffer().real();
    List<String> lines = task.lines();
    Fields.Resolved fields = lines == null ? resolve(task, "build", runner) : null;
    Sources sources =
        fields != null
            ? fields.sources()
            : new Sources(Map.of(real, String.join("\n", requireNonNull(lines))));
    Source source =
        new Source(
            task.file(),
            subject.root(),
            requireNonNullElse(sources.unsaved().get(real), ""),
            fields == null ? subject.env() : fields.env(),
            runner,
            subject.options().theme(),
            subject.options().css());
    Renderer engine = renderer == null ? Renderers.create(preset) : renderer;
    renderer = engine;
    Rendering rendering = engine.render(source);
    Findings findings = Findings.of(rendering.problems(), sources);
    Set<Path> inputs = rendering.inputs();
    if (rendering.failed() || (task.cause() == Cause.COMPILE && rendering.isBrokenDiagram())) {
      String failure = Failures.of(Built.without(task.main(), 1, ""), findings);
      return new Built(
          Built.without(task.main(), 1, failure),
          failure,
          null,
          null,
          findings,
          sources,
          inputs,
          false);
    }
    Path output = fields != null && task.cause() == Cause.COMPILE ? fields.output() : null;
    if (output != null) {
      if (!Files.isDirectory(FilePaths.folder(task.file()))) {
        throw new Refusal("the folder " + FilePaths.folder(task.file()) + " does not exist");
      }
      byte[] page = engine.export(source, rendering);
      services
          .outputs()
          .write(
              task,
              output,
              runner,
              () -> {
                runner.checkCancelled();
                Results.write(output, page);
                return output;
              });
    }
    Result result = new Result.Rendered(rendering);
    return new Built(
        Built.without(task.main(), 0, ""), null, result, output, findings, sources, inputs, false);
  }

  private Fields.Resolved resolve(Task task, String purpose, Runner runner) {
    Subject subject = task.subject();
    // A buffer that is no file has no place of its own for a result.
    Path place =
        subject.buffer().isFile()
            ? task.file()
            : subject
                .cache()
                .resolve("unnamed")
                .resolve(ProcessHandle.current().pid() + "-" + FilePaths.name(task.file()));
    Layout usual = new Layout(FilePaths.folder(task.file()), Results.beside(place, "html"));
    return runner.clock().without(() -> services.fields().resolve(task, usual, purpose));
  }

  @Override
  public String clean(Task task, Runner runner) throws IOException {
    Path output = resolve(task, "clean", runner).output();
    List<Path> made =
        output != null && Results.isMarked(output, "preview.nvim") ? List.of(output) : List.of();
    return Cleaner.remove(made, Set.of(), task);
  }

  @Override
  public Optional<Result> find(Task task, Runner runner) {
    return Optional.ofNullable(resolve(task, "open", runner).output())
        .filter(Files::exists)
        .map(file -> new Result.Compiled(List.of(file), Set.of(task.main()), Sources.onDisk()));
  }

  @Override
  public void release() {
    renderer = null;
  }
}
