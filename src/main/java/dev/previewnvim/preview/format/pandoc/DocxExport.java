package dev.previewnvim.preview.format.pandoc;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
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
import dev.previewnvim.preview.web.HeadlessBrowser;
import dev.previewnvim.preview.web.Markup;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;

/**
 * Exports a Word document by passing the page's HTML to pandoc. Formulas become Word formulas, and
 * diagrams become pictures.
 */
public final class DocxExport implements Exporter {
  private static final Duration LIMIT = Duration.ofMinutes(2);
  private static final String CONTROLS =
      ".anchor, .front-matter, .footnote-back, .gutter, .alert-title svg, script, style";

  @Override
  public byte[] convert(Content content, Job job, Runner runner, Consumer<Omission> onOmission)
      throws IOException {
    if (Programs.find("pandoc", job.cwd(), job.project().env()).isEmpty()) {
      throw new Refusal("a .docx file needs pandoc: install it, or add it to $PATH");
    }
    Content whole = HtmlExport.whole(content, job, runner, onOmission);
    org.jsoup.nodes.Document page =
        Jsoup.parse(
            whole instanceof Content.Blocks blocks
                ? ExportedPage.body(blocks)
                : ((Content.Html) whole).html());
    page.outputSettings().prettyPrint(false);
    page.select(CONTROLS).remove();
    draw(page, job, runner);
    simplify(page, whole instanceof Content.Blocks);
    try (Scratch scratch = Scratch.in(job.project())) {
      List<String> argv = List.of("pandoc", "--from=html", "--to=docx", "--output=out.docx");
      Outcome outcome =
          runner
              .runWithin(
                  LIMIT,
                  new CommandLine(argv, scratch.folder(), job.project().env(), page.outerHtml()),
                  null)
              .orElseThrow(
                  () ->
                      new Refusal(
                          "pandoc did not finish within " + LIMIT.toMinutes() + " minutes"));
      if (!outcome.succeeded()) {
        throw new Refusal("pandoc failed: " + outcome.stderr().strip());
      }
      return Disk.whole(scratch.folder().resolve("out.docx"));
    }
  }

  /**
   * Replaces diagrams and SVG images with PNGs that a browser draws, since Word cannot draw a
   * diagram from its source and does not show every SVG.
   */
  private static void draw(Element page, Job job, Runner runner) throws IOException {
    List<Element> pictures = page.select("[" + Markup.UNDRAWN + "], img[src^='data:image/svg']");
    if (pictures.isEmpty()) {
      return;
    }
    try (HeadlessBrowser browser = new HeadlessBrowser(job.project(), runner)) {
      JsonNode drawn =
          browser.draw(
              pictures.stream()
                  .map(picture -> picture.attr("data-picture", "").outerHtml())
                  .toList());
      for (int i = 0; i < pictures.size(); i++) {
        JsonNode answer = drawn.path(i);
        if (answer.has("png")) {
          pictures
              .get(i)
              .replaceWith(
                  new Element("img")
                      .attr("src", answer.path("png").asText())
                      .attr("width", answer.path("width").asText()));
        }
      }
    } catch (Refusal e) {
      // Without a browser, fail only if some diagram has not been drawn yet. SVG images can stay as
      // they are, since pandoc can embed them unchanged.
      if (!page.select("[" + Markup.UNDRAWN + "]").isEmpty()) {
        throw new Refusal("the diagrams need a browser, but " + e.getMessage());
      }
    }
  }

  /** Rewrites the page's own elements as HTML that pandoc's reader understands. */
  private static void simplify(Element page, boolean isOurs) {
    for (Element formula : isOurs ? page.select(".math") : List.<Element>of()) {
      String type = formula.hasClass("display") ? "math/tex; mode=display" : "math/tex";
      Element script =
          new Element("script")
              .attr("type", type)
              .appendChild(new DataNode(formula.wholeText().replace("</", "< /")));
      formula.replaceWith(formula.nameIs("div") ? new Element("p").appendChild(script) : script);
    }
    page.select("code[class^=language-]")
        .forEach(code -> code.attr("class", code.className().substring("language-".length())));
    page.select("figure.diagram, .tab-label, summary").tagName("p");
    page.select(".alert").tagName("blockquote");
    page.select(".typeset[data-error]").forEach(broken -> broken.text(broken.attr("data-error")));
    page.select(".footnote-number:has(+ p)")
        .forEach(
            number ->
                requireNonNull(number.nextElementSibling()).prependChild(number.appendText(" ")));
    page.select(".alert-title, .tab-label")
        .forEach(title -> title.html("<strong>" + title.html() + "</strong>"));
    // Remove embedded files, since pandoc would read any local file that such an element names.
    page.select("img:not([src~=^(data|https?):]), iframe, embed, audio, video").remove();
  }
}
