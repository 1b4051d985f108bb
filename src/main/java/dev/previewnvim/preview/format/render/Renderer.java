package dev.previewnvim.preview.format.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.Converter;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.ResultFiles;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.web.UserCss;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A converter that runs inside the host, on the buffer's text. It keeps to the limits, adds the
 * user's style sheet, and exports one HTML file if the job has an output.
 */
public abstract class Renderer implements Converter {
  /** The project and the folder for which things are remembered. */
  private List<Path> place = List.of();

  private UserCss css = UserCss.NONE;

  /**
   * Renders the text, and notes its problems and inputs in the pass. What it remembers for the next
   * render must be forgotten in {@link #release}.
   *
   * @throws Limits.Exceeded to refuse the document
   */
  protected abstract Content render(String text, RenderPass pass);

  @Override
  public final Layout layout(Path main, Project project) {
    return Layout.beside(main, "html");
  }

  @Override
  public final Result build(Job job, Runner runner) throws IOException {
    css = css.refreshed(job.options().css());
    RenderPass pass = new RenderPass(job, runner, css.text(), false);
    pass.inputs.addAll(css.versions().keySet());
    if (!css.complaint().isEmpty()) {
      pass.report(0, Severity.WARNING, css.complaint());
    }
    if (!place.equals(List.of(pass.files.root(), pass.folder))) {
      place = List.of(pass.files.root(), pass.folder);
      release();
    }
    String text = job.sources().unsaved().getOrDefault(FilePaths.real(job.file()), "");
    Content content;
    try {
      Limits.checkSize(text);
      content = render(plain(text), pass);
    } catch (Limits.Exceeded e) {
      pass.report(e.line, Severity.ERROR, String.valueOf(e.getMessage()));
      return pass.result(null);
    }
    Path output = job.output();
    if (output != null) {
      // The page shows a diagram's error in place, but a file with nothing else is no result.
      if (content instanceof Content.Blocks blocks
          && blocks.layout() == Content.Layout.PICTURES
          && pass.problems.stream().anyMatch(Problem::isError)) {
        return pass.result(null);
      }
      Content whole = render(plain(text), new RenderPass(job, runner, css.text(), true));
      runner.checkCancelled();
      Disk.replace(output, Export.html(whole, job).getBytes(UTF_8));
    }
    return pass.result(content);
  }

  /**
   * A carriage return ends no line in a buffer, so it must end none for a parser either, unless the
   * buffer is one line because the file has no other line ending.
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
    return Stream.ofNullable(job.output())
        .filter(file -> ResultFiles.isMarked(file, "preview.nvim"))
        .collect(Collectors.toSet());
  }
}
