package dev.previewnvim.preview.format.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.io.ByteSource;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.source.SourceText;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** Turns the pages of a diagram that the host has drawn into the rendering of a snippet. */
public final class DiagramImages {
  /** Matches a fill or a line that is not black, and anything else that can bring colours in. */
  private static final Pattern COLOUR =
      Pattern.compile(
          "\\b(?:fill|stroke)(?:=\"|:)(?!(?:none|transparent|black|#000|#000000)[\";])|<image\\b");

  private static final Pattern LENGTH = Pattern.compile("(\\d++(?:\\.\\d++)?)(pt)?");

  /** The space between two pages, in CSS pixels. */
  private static final int GAP = 24;

  private DiagramImages() {}

  /**
   * Returns the drawing's pages below each other in one image, or else its error.
   *
   * @param source the diagram's source, from which an error quotes its line
   */
  public static Rendering of(Drawing drawing, String source) {
    if (!drawing.error().isEmpty()) {
      // An error without a place has the line 0 too, so that line is not quoted.
      String line = drawing.line() > 0 ? SourceText.of(source).line(drawing.line()).strip() : "";
      String place = line.isEmpty() ? "" : "; in: " + Ascii.truncate(line, 80, "…");
      return new Rendering.Failure(drawing.error() + place);
    } else if (drawing.pages().isEmpty()) {
      return new Rendering.Failure("the diagram is empty");
    }
    String svg = drawing.pages().size() == 1 ? drawing.pages().get(0) : stack(drawing.pages());
    Rendering.Ground ground =
        COLOUR.matcher(svg).find() ? Rendering.Ground.PAPER : Rendering.Ground.NONE;
    return new Rendering.Image(ByteSource.wrap(svg.getBytes(UTF_8)), true, ground, null, "");
  }

  private static String stack(List<String> pages) {
    StringBuilder nested = new StringBuilder();
    int width = 0;
    int top = 0;
    for (String page : pages) {
      Document document = Jsoup.parse(page, Parser.xmlParser());
      Element svg = document.expectFirst("svg");
      int across = pixels(svg.attr("width"));
      int down = pixels(svg.attr("height"));
      svg.attr("y", "" + top).attr("width", "" + across).attr("height", "" + down);
      nested.append(svg.removeAttr("style").outerHtml());
      width = Math.max(width, across);
      top += down + GAP;
    }
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%s\" height=\"%s\">%s</svg>"
        .formatted(width, top - GAP, nested);
  }

  private static int pixels(String length) {
    Matcher number = LENGTH.matcher(length);
    return number.lookingAt()
        ? (int)
            Math.ceil(Double.parseDouble(number.group(1)) * (number.group(2) == null ? 1 : 4.0 / 3))
        : 0;
  }
}
