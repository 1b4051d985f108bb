package dev.previewnvim.preview.format.render;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Omission;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.Markup;
import dev.previewnvim.preview.web.Standalone;
import java.util.List;
import java.util.StringJoiner;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;

/** Turns a built-in renderer's content into one standalone HTML document. */
public final class ExportedPage {
  /** The attribute that holds an element's line, counted like {@link Block#line}. */
  private static final String LINE = "data-line";

  private ExportedPage() {}

  public static String html(Content whole, Job job) {
    return whole instanceof Content.Blocks content
        ? html(content, body(content), job, Standalone.Purpose.READING, job.options().theme())
        : ((Content.Html) whole).html();
  }

  static String forPrinting(Content.Blocks content, Job job) {
    return html(
        content, withLines(content).body().html(), job, Standalone.Purpose.PRINTING, "light");
  }

  private static String html(
      Content.Blocks content, String body, Job job, Standalone.Purpose purpose, String theme) {
    return Standalone.html(
        purpose,
        FilePaths.name(job.file()),
        theme,
        Ascii.toLowerCase(content.layout().name()),
        body,
        content.css());
  }

  /**
   * Parses the blocks, and gives each element whose source line is known the attribute {@link
   * #LINE}.
   */
  public static Document withLines(Content.Blocks content) {
    Document page = Document.createShell("");
    page.outputSettings().prettyPrint(false);
    for (Block block : content.blocks()) {
      Element parsed = Jsoup.parseBodyFragment(block.html()).body();
      for (Element element : parsed.select("> *, [data-l], [data-part]")) {
        element.attr(LINE, Integer.toString(Markup.lineOf(element, block.line())));
      }
      parsed.select("p[" + LINE + "]:has(img, audio, video)").forEach(ExportedPage::markMedia);
      page.body().appendChildren(parsed.childNodes());
    }
    return page;
  }

  /** Gives a paragraph's pictures, audio and video their lines, by counting its line breaks. */
  private static void markMedia(Element paragraph) {
    int line = Markup.number(paragraph, LINE, 0);
    for (Node node : paragraph.nodeStream().toList()) {
      if (node instanceof TextNode text) {
        line += CharMatcher.is('\n').countIn(text.getWholeText());
      } else if (node instanceof Element element && element.is("img, audio, video")) {
        element.attr(LINE, Integer.toString(line));
      }
    }
  }

  /** Returns an omission on the line of {@code part}, which is an element of {@link #withLines}. */
  public static Omission omission(Element part, String message) {
    return new Omission(lineOf(part), message);
  }

  /** Returns the line of an element of {@link #withLines}, if that is known. */
  public static @Nullable Integer lineOf(Element part) {
    Element marked = part.closest("[" + LINE + "]");
    return marked == null ? null : Markup.number(marked, LINE, 0);
  }

  /** Returns an omission for each notice that stands for a part which the page cannot show. */
  public static List<Omission> notShown(Content content) {
    return content instanceof Content.Blocks blocks
        ? withLines(blocks).select(".not-shown").stream()
            .map(notice -> omission(notice, "the export has only a notice: " + notice.text()))
            .toList()
        : List.of();
  }

  private static String body(Content.Blocks content) {
    StringJoiner joined = new StringJoiner("\n");
    for (Block block : content.blocks()) {
      joined.add(block.html());
    }
    return joined.toString();
  }
}
