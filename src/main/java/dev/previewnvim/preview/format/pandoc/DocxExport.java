package dev.previewnvim.preview.format.pandoc;

import dev.previewnvim.preview.format.Exporter;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Omission;
import dev.previewnvim.preview.format.html.HtmlExport;
import dev.previewnvim.preview.format.render.ExportedPage;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Programs;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/**
 * Exports a Word document by passing the page's HTML to pandoc. Formulas become Word formulas, and
 * diagrams become pictures.
 */
public final class DocxExport implements Exporter {
  private static final Duration LIMIT = Duration.ofMinutes(2);

  /** The extension makes pandoc read the footnotes that {@link WordBlocks} writes. */
  private static final List<String> COMMAND =
      List.of("pandoc", "--from=html+epub_html_exts", "--to=docx", "--output=out.docx");

  @Override
  public byte[] convert(Content content, Job job, Runner runner, Consumer<Omission> onOmission)
      throws IOException {
    if (Programs.find("pandoc", job.cwd(), job.project().env()).isEmpty()) {
      throw new Refusal("a .docx file needs pandoc: install it, or add it to $PATH");
    }
    ExportedPage.notShown(content).forEach(onOmission);
    Content whole = HtmlExport.whole(content, job, runner, onOmission);
    Document page =
        whole instanceof Content.Blocks blocks
            ? ExportedPage.withLines(blocks)
            : Jsoup.parse(((Content.Html) whole).html());
    page.outputSettings().prettyPrint(false);
    // The macros are read first, since a hidden formula may define them.
    WordFormulas formulas = new WordFormulas(page, whole instanceof Content.Blocks);
    WordStyles.removeHidden(page, onOmission);
    WordColours.lostIn(page).forEach(onOmission);
    WordColours.lostInPrintedText(page).ifPresent(onOmission);
    WordBlocks.removeControls(page);
    WordPictures.convert(page, job, runner, onOmission);
    WordStyles.emphasise(page, onOmission);
    formulas.convert();
    WordBlocks.convert(page);
    WordLists.number(page, onOmission);
    WordTables.fit(page);
    try (Scratch scratch = Scratch.in(job.project())) {
      Outcome outcome =
          runner
              .runWithin(
                  LIMIT,
                  new CommandLine(COMMAND, scratch.folder(), job.project().env(), page.outerHtml()),
                  null)
              .orElseThrow(
                  () ->
                      new Refusal(
                          "pandoc did not finish within " + LIMIT.toMinutes() + " minutes"));
      if (!outcome.succeeded()) {
        throw new Refusal("pandoc failed: " + outcome.stderr().strip());
      }
      byte[] docx = Disk.whole(scratch.folder().resolve("out.docx"));
      formulas.omissions(outcome.stderr()).forEach(onOmission);
      WordWebPictures.missing(page, docx).forEach(onOmission);
      return docx;
    }
  }
}
