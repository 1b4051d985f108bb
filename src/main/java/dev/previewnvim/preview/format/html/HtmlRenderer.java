package dev.previewnvim.preview.format.html;

import dev.previewnvim.preview.format.render.Drawing;
import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.render.Renderer;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.Markup;
import dev.previewnvim.preview.web.Standalone;
import java.util.List;
import java.util.TreeMap;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Range;
import org.jsoup.parser.Parser;

/** Renders an HTML file, marking each element with its source line, or renders an SVG file. */
public final class HtmlRenderer extends Renderer {
  /** The attribute that holds an element's source line, for {@code web/frame-agent.js}. */
  private final int maxCharacters;

  public HtmlRenderer() {
    this(Limits.MAX_CHARACTERS);
  }

  HtmlRenderer(int maxCharacters) {
    this.maxCharacters = maxCharacters;
  }

  @Override
  protected int maxCharacters() {
    return maxCharacters;
  }

  @Override
  protected Content render(String text, RenderPass pass) {
    if (FilePaths.extension(pass.job.file()).equals("svg")
        || text.stripLeading().startsWith("<svg")) {
      Drawing drawing = Svg.draw(text, pass);
      drawing.addTo(0, pass);
      return pass.drawings(List.of(new Block(0, drawing.figure("paper", 0))));
    }
    Document document = Jsoup.parse(text, "", Parser.htmlParser().setTrackPosition(true));
    document.outputSettings().prettyPrint(false);
    document.traverse(
        (node, depth) -> {
          if (node instanceof Element element && element.sourceRange().isTracked()) {
            Range range = element.sourceRange();
            int line = range.start().lineNumber() - 1;
            Limits.checkNesting(depth, line);
            if (!pass.exporting && !range.isImplicit()) {
              element.attr(Markup.DOCUMENT_LINE, Integer.toString(line));
            }
          }
        });
    HtmlFiles files = new HtmlFiles(pass);
    files.visit(document);
    if (pass.exporting) {
      document.select("meta[charset], meta[http-equiv=content-type]").remove();
      document.head().prepend(Standalone.MARKS);
    }
    pass.inputs.addAll(files.versions().keySet());
    return new Content.Html(
        document.outerHtml(), List.copyOf(new TreeMap<>(files.versions()).values()), pass.css);
  }
}
