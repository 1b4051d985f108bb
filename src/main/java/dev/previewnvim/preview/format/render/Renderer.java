package dev.previewnvim.preview.format.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.files.Producer;
import dev.previewnvim.preview.format.Converter;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.WidgetCheck;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.web.UserCss;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A converter that runs inside the host, on the buffer's text. This base class enforces the size
 * limits, adds the user's style sheet, and exports a single HTML file if the job has an output.
 */
public abstract class Renderer implements Converter {
  /**
   * How often a render checks the disk while the user types. A change to a watched file is not
   * delayed, since it starts a build of its own.
   */
  private static final long DISK_CHECK_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final WidgetCheck widgets = new WidgetCheck();

  /** The project root and the document's folder that the renderer's caches are valid for. */
  private List<Path> place = List.of();

  private UserCss css = UserCss.NONE;
  private long diskCheckedAt;

  /**
   * Renders the text, and records its problems and inputs in {@code pass}. Anything that is cached
   * for the next render must be dropped in {@link #forget}.
   *
   * @throws Limits.Exceeded to refuse the document
   */
  protected abstract Content render(String text, RenderPass pass);

  /** Drops what earlier renders have cached. */
  protected void forget() {}

  @Override
  public final void close() {
    forget();
  }

  @Override
  public final Layout layout(Path main, Project project) {
    return Layout.beside(main, "html");
  }

  /**
   * Returns the folder within which the document's files may lie. A render that skips disk checks
   * reuses the previous answer.
   */
  protected Path findRoot(Job job) {
    return job.project().root();
  }

  protected int maxCharacters() {
    return Limits.MAX_CHARACTERS;
  }

  @Override
  public final Result build(Job job, Runner runner) throws IOException {
    Path output = job.output();
    if (output == null) {
      return run(job, runner, job.trigger() == Job.Trigger.EXPORT);
    }
    job.files().requireReplaceable(Producer.HOST, output, List.of());
    Result whole = run(job, runner, true);
    if (whole.content() == null) {
      return whole;
    }
    runner.checkCancelled();
    try (Scratch scratch = Scratch.in(job.project())) {
      Path page =
          scratch.write("page.html", ExportedPage.html(whole.content(), job).getBytes(UTF_8));
      job.files().replace(Producer.HOST, output, page, job.sources().parts());
    }
    Result shown = run(job, runner, false);
    return new Result(
        shown.outcome(),
        shown.content(),
        shown.outputs(),
        whole.problems(),
        shown.inputs(),
        shown.sourceMap(),
        false,
        whole.notice(),
        null,
        null);
  }

  private Result run(Job job, Runner runner, boolean exporting) throws IOException {
    css = css.refreshed(job.options().css());
    RenderPass pass = begin(job, runner, css.text(), exporting);
    pass.inputs.addAll(css.versions().keySet());
    if (!css.error().isEmpty()) {
      pass.report(0, Severity.WARNING, css.error());
    }
    String text = job.sources().unsaved().getOrDefault(FilePaths.real(job.file()), "");
    Content content;
    try {
      Limits.checkSize(text, maxCharacters());
      content = render(plain(text), pass);
    } catch (Limits.Exceeded e) {
      pass.report(e.line, Severity.ERROR, String.valueOf(e.getMessage()));
      return pass.result(null);
    }
    if (exporting && content instanceof Content.Blocks blocks) {
      // Check formulas and diagrams here only for a single compile. While the document is watched,
      // the preview page finds the broken ones itself.
      if (job.kind() == Job.Kind.ONCE) {
        check(blocks, pass);
      }
      // The page shows a diagram's error in place, but an export that would hold only the error
      // counts as a failure.
      if (blocks.layout() == Content.Layout.PICTURES && pass.hasErrors()) {
        return pass.result(null);
      }
    }
    return pass.result(content);
  }

  /** Starts a render or a search for snippets, and drops the caches if the document has moved. */
  final RenderPass begin(Job job, Runner runner, String style, boolean exporting) {
    boolean skipsDiskChecks =
        job.typed() && !place.isEmpty() && System.nanoTime() - diskCheckedAt < DISK_CHECK_NANOS;
    diskCheckedAt = skipsDiskChecks ? diskCheckedAt : System.nanoTime();
    RenderPass pass =
        new RenderPass(
            job,
            runner,
            style,
            skipsDiskChecks ? place.get(0) : findRoot(job),
            exporting,
            skipsDiskChecks);
    if (!place.equals(List.of(pass.files.root(), pass.folder))) {
      place = List.of(pass.files.root(), pass.folder);
      forget();
    }
    return pass;
  }

  private void check(Content.Blocks content, RenderPass pass) throws IOException {
    try {
      widgets
          .faultsIn(content.blocks(), pass.job.project(), pass.runner)
          .forEach(fault -> pass.report(fault.line(), Severity.ERROR, fault.message()));
    } catch (Refusal e) {
      pass.setNotice("formulas and diagrams were not checked: " + e.getMessage());
    }
  }

  /**
   * Removes a byte order mark and carriage returns. A lone carriage return ends no line in a
   * buffer, so it becomes a space, unless the buffer is a single line because the file has no other
   * line ending.
   */
  private static String plain(String text) {
    String body = text.startsWith("\uFEFF") ? text.substring(1) : text;
    if (body.indexOf('\r') < 0) {
      return body;
    }
    boolean oneLine = body.indexOf('\n') == body.length() - 1;
    return body.replace("\r\n", "\n").replace('\r', oneLine ? '\n' : ' ');
  }

  @Override
  public final Set<Path> artifacts(Job job, Runner runner) {
    return job.files().resultsAmong(Producer.HOST, Stream.ofNullable(job.output()).toList());
  }
}
