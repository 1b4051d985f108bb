package dev.previewnvim.preview.format.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.Exporter;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.Omission;
import dev.previewnvim.preview.format.Settings;
import dev.previewnvim.preview.format.render.ExportedPage;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.web.Urls;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Exports a document as a single HTML file, with its pictures and styles embedded. */
public final class HtmlExport implements Exporter {
  @Override
  public byte[] convert(Content content, Job job, Runner runner, Consumer<Omission> onOmission)
      throws IOException {
    ExportedPage.notShown(content).forEach(onOmission);
    if (content instanceof Content.Blocks blocks) {
      // A local file that is not embedded is either missing or too large.
      ExportedPage.withLines(blocks).select(":is(img, audio, video, source)[src]").stream()
          .filter(media -> Urls.isLocal(media.attr("src")))
          .forEach(
              media ->
                  onOmission.accept(
                      ExportedPage.omission(
                          media,
                          Urls.decode(Urls.path(media.attr("src")))
                              + " is only linked to, and is not in the HTML file")));
    }
    return ExportedPage.html(whole(content, job, runner, onOmission), job).getBytes(UTF_8);
  }

  /**
   * Returns the content to export. An HTML file that a compiler wrote is first rendered as if the
   * user had opened it, and other content is returned unchanged.
   */
  public static Content whole(
      Content content, Job job, Runner runner, Consumer<Omission> onOmission) throws IOException {
    if (!(content instanceof Content.Written written)) {
      return content;
    }
    Path page = Exporter.htmlOf(written);
    Sources text = new Sources(Map.of(FilePaths.real(page), SourceText.decode(Disk.whole(page))));
    Project project =
        new Project(job.project().root(), job.project().env(), text, job.project().cache());
    Result read =
        new HtmlRenderer(Integer.MAX_VALUE)
            .build(
                new Job(
                    page,
                    page,
                    project,
                    new Layout(job.cwd(), null),
                    Settings.NONE,
                    job.options(),
                    job.files(),
                    job.kind(),
                    Job.Trigger.EXPORT),
                runner);
    read.problems().forEach(problem -> onOmission.accept(new Omission(null, problem.message())));
    return Optional.ofNullable(read.content())
        .orElseThrow(() -> new Refusal(read.outcome().text()));
  }
}
