package dev.previewnvim.preview.document.build;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Suppliers;
import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.editor.Fields;
import dev.previewnvim.preview.files.KeptFiles;
import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.format.Converter;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.HostId;
import dev.previewnvim.preview.system.process.Runner;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Makes a document's build jobs from the provider's settings, which this class reads from Neovim.
 * Its methods run on workers.
 */
public final class JobFactory {
  private final Format format;
  private final Supplier<Converter> converter;
  private final Fields fields;
  private final Consumer<Map<String, String>> envListener;
  private final Consumer<Path> keptListener;

  /** The open files' encodings as Neovim last gave them, for the builds that do not ask Neovim. */
  private volatile Map<String, String> encodings = Map.of();

  /**
   * Creates the factory of one document.
   *
   * @param envListener receives Neovim's environment each time it is read
   * @param keptListener receives the backup copy that is made when a result replaces a file which
   *     the plugin is not known to have written
   */
  public JobFactory(
      Format format,
      Fields fields,
      Consumer<Map<String, String>> envListener,
      Consumer<Path> keptListener) {
    this.keptListener = keptListener;
    this.format = format;
    this.converter = Suppliers.memoize(format::newConverter);
    this.fields = fields;
    this.envListener = envListener;
  }

  Format format() {
    return format;
  }

  /** Returns the document's converter, which is made at the first call. */
  Converter converter() {
    return converter.get();
  }

  /**
   * Makes a job. The time that Neovim takes to answer does not count towards the build's time
   * limits.
   *
   * @param unsaved the real paths of the buffers whose unsaved text the job may use
   */
  PreparedJob prepare(
      DocumentSnapshot document, Fields.Purpose purpose, Set<Path> unsaved, Runner runner) {
    BufferContext context = document.context();
    Fields.Scope defaults =
        new Fields.Scope(context.buffer(), document.main(), defaultLayout(document));
    Fields.Resolved resolved =
        document.lines() != null
            ? Fields.Resolved.typed(context, document.lines(), encodings)
            : runner.clock().without(() -> fields.resolve(defaults, format, purpose, unsaved));
    encodings = resolved.encodings();
    envListener.accept(resolved.env());
    // If the user's own arguments name `ctx.file` and not `ctx.main`, build the buffer's own file
    // as the main file.
    List<String> args = requireNonNullElse(resolved.settings().args(), List.of());
    if (!format.isCustom()
        && args.contains(document.file().toString())
        && !args.contains(document.main().toString())) {
      return prepare(document.withFileAsMain(), purpose, unsaved, runner);
    }
    Path output =
        format.resultIsFile() || document.cause() == Cause.COMPILE ? resolved.output() : null;
    Layout layout =
        new Layout(resolved.cwd().normalize(), output == null ? null : output.normalize());
    Project project =
        new Project(
            context.root(), resolved.env(), resolved.sources(document.parts()), context.cache());
    Job.Trigger trigger = document.cause() == Cause.TYPING ? Job.Trigger.TYPING : Job.Trigger.OTHER;
    UserFiles files =
        new UserFiles(
            List.of(document.main(), document.file()),
            context.cache(),
            KeptFiles.in(context.state()),
            keptListener);
    if (format instanceof Format.Compiler && purpose != Fields.Purpose.SNIPPETS) {
      files.recoverFromKilledHosts();
    }
    Job job =
        new Job(
            document.file(),
            document.main(),
            project,
            layout,
            resolved.settings(),
            context.options(),
            files,
            document.kind(),
            trigger);
    return new PreparedJob(
        job, resolved, new Fields.Scope(context.buffer(), document.main(), layout), fields);
  }

  /**
   * A job for a {@link SnippetConverter}.
   *
   * @param leftOut the modified buffers whose unsaved text the job lacks
   */
  public record SnippetJob(Job job, List<Path> leftOut) {}

  /**
   * Makes a job for the snippets of the context's buffer.
   *
   * @param unsaved the real paths of the other buffers whose unsaved text the job may use
   */
  public SnippetJob forSnippets(
      BufferContext context, Path main, Set<Path> unsaved, Cause cause, Runner runner) {
    DocumentSnapshot document =
        new DocumentSnapshot(context, main, List.of(), cause, true, null, Map.of());
    PreparedJob prepared = prepare(document, Fields.Purpose.SNIPPETS, unsaved, runner);
    Job job = prepared.job();
    // Neovim sends the buffer's text even if it is unmodified, since the file may have changed.
    Sources onDisk = job.sources().without(context.buffer().real());
    boolean isSaved =
        format instanceof Format.Compiler
            && onDisk.text(job.file()).text().equals(job.sources().text(job.file()).text());
    return new SnippetJob(isSaved ? job.with(onDisk) : job, prepared.resolved().leftOut());
  }

  /**
   * Returns the converter's default working folder and output file. If the buffer has no file, the
   * output goes to the cache.
   */
  private Layout defaultLayout(DocumentSnapshot document) {
    Layout usual = converter().layout(document.main(), document.context().project());
    if (document.context().buffer().isFile() || usual.output() == null) {
      return usual;
    }
    Path folder = document.context().cache().resolve("unnamed");
    if (document.cause() != Cause.TYPING) {
      Scratch.removeOrphans(folder);
    }
    return new Layout(
        usual.cwd(), folder.resolve(HostId.CURRENT.prefix() + FilePaths.name(usual.output())));
  }
}
