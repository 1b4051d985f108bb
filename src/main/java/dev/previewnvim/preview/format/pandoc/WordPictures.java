package dev.previewnvim.preview.format.pandoc;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Omission;
import dev.previewnvim.preview.format.render.ExportedPage;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.web.HeadlessBrowser;
import dev.previewnvim.preview.web.Markup;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/** Prepares a page's pictures and diagrams for a Word file, and names those that it cannot hold. */
final class WordPictures {
  static final String NOT_LOADED = "a picture could not be loaded, and is not in the Word file";

  private static final String UNDRAWN = "[" + Markup.UNDRAWN + "]";

  /** The size in CSS pixels of the text area of pandoc's Word page, less a line of text. */
  private static final double PAGE_WIDTH = 560;

  private static final double PAGE_HEIGHT = 820;

  private WordPictures() {}

  static void convert(Element page, Job job, Runner runner, Consumer<Omission> onOmission)
      throws IOException {
    // Embedded files are removed, since pandoc would read any local file that such an element
    // names.
    leaveOut(page.select("audio, video"), "a Word file cannot hold audio or video", onOmission);
    leaveOut(
        page.select("iframe, embed, object, canvas"),
        "a Word file cannot hold a frame or what a script draws",
        onOmission);
    leaveOut(page.select("img:not([src~=^(data|https?):])"), NOT_LOADED, onOmission);
    for (Element bar : page.select("progress, meter")) {
      onOmission.accept(
          ExportedPage.omission(bar, "a Word file cannot hold a progress bar or a meter"));
    }
    draw(page, job, runner);
    leaveOut(
        page.select("svg:not(svg svg)"),
        "a drawing could not be made a picture, and is not in the Word file",
        onOmission);
    for (Element diagram : page.select(UNDRAWN)) {
      onOmission.accept(
          ExportedPage.omission(
              diagram, "a diagram could not be drawn, so the Word file has its source"));
      diagram.replaceWith(
          new Element("pre").appendChild(new Element("code").text(diagram.wholeText())));
    }
    page.select(".typeset[data-error], .diagram[data-error]")
        .forEach(broken -> broken.text(broken.attr("data-error")));
    for (Element image : page.select("img[src^=data:][src*=;base64,]")) {
      // Pandoc would take a fragment, such as #only-light, for a part of the picture's data.
      limitHeight(image.attr("src", image.attr("src").replaceFirst("#.*", "")));
    }
  }

  private static void leaveOut(List<Element> parts, String message, Consumer<Omission> onOmission) {
    for (Element part : parts) {
      onOmission.accept(ExportedPage.omission(part, message));
      part.replaceWith(new TextNode(part.attr("alt")));
    }
  }

  /**
   * Replaces diagrams and SVG images with PNGs that a browser draws, since Word cannot draw a
   * diagram from its source and does not show every SVG.
   */
  private static void draw(Element page, Job job, Runner runner) throws IOException {
    List<Element> pictures =
        page.select(UNDRAWN + ", img[src^='data:image/svg'], svg:not(svg svg)");
    if (pictures.isEmpty()) {
      return;
    }
    try {
      JsonNode drawn =
          new HeadlessBrowser(job.project(), runner)
              .draw(
                  pictures.stream()
                      .map(picture -> picture.attr("data-picture", "").outerHtml())
                      .toList());
      for (int i = 0; i < pictures.size(); i++) {
        JsonNode answer = drawn.path(i);
        if (answer.has("png")) {
          Element png =
              new Element("img")
                  .attr("src", answer.path("png").asText())
                  .attr("width", answer.path("width").asText())
                  .attr("alt", pictures.get(i).attr("alt"));
          pictures
              .get(i)
              .replaceWith(
                  pictures.get(i).nameIs("figure") ? new Element("p").appendChild(png) : png);
        }
      }
    } catch (Refusal e) {
      // Without a browser, fail only if some diagram has not been drawn yet. SVG images can stay as
      // they are, since pandoc can embed them unchanged.
      if (!page.select(UNDRAWN).isEmpty()) {
        throw new Refusal("the diagrams need a browser, but " + e.getMessage());
      }
    }
  }

  /**
   * Shrinks a picture that is taller than a page, which Word would cut off. Pandoc fits only
   * widths.
   */
  private static void limitHeight(Element image) {
    String url = image.attr("src");
    try (ImageInputStream data =
        new MemoryCacheImageInputStream(
            new ByteArrayInputStream(
                Base64.getMimeDecoder().decode(url.substring(url.indexOf(',') + 1))))) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(data);
      if (readers.hasNext()) {
        ImageReader reader = readers.next();
        reader.setInput(data);
        double ratio = (double) reader.getHeight(0) / reader.getWidth(0);
        // Without a width, the picture's own resolution decides its size, and that may be only 72
        // dpi.
        double width =
            requireNonNullElse(Ints.tryParse(image.attr("width")), reader.getWidth(0) * 96 / 72);
        if (Math.min(width, PAGE_WIDTH) * ratio > PAGE_HEIGHT) {
          image
              .removeAttr("height")
              .attr("width", Long.toString(Math.max(1, Math.round(PAGE_HEIGHT / ratio))));
        }
        reader.dispose();
      }
    } catch (IOException | IllegalArgumentException e) {
      // The picture keeps its size, since that is unknown.
    }
  }
}
