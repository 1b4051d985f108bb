package dev.previewnvim.preview.display.window.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import dev.previewnvim.preview.web.Markup;
import dev.previewnvim.preview.web.MediaTypes;
import dev.previewnvim.preview.web.Urls;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Lays out pictures and diagrams: as slots for their pictures, or else as a picture's description
 * and a diagram's source. What no terminal can show, such as a video, is named.
 */
final class FigureLayout {
  private static final Pattern LENGTH = Pattern.compile("\\s*(\\d{1,6}(?:\\.\\d+)?)(px|em|%)?\\s*");

  /** The number of CSS pixels in each unit. A percentage refers to the page's column of text. */
  private static final Map<String, Double> UNITS = Map.of("px", 1.0, "em", 18.0, "%", 7.4);

  private static final Map<String, String> UNSHOWN =
      Map.of(
          "video", "Video",
          "audio", "Audio",
          "iframe", "Frame",
          "embed", "Embedded file",
          "object", "Embedded file",
          "canvas", "Drawing by a script");

  private static final char NO_BREAK = '\u00A0';

  private FigureLayout() {}

  /** Adds {@code element} to the flow and returns true, if it is one of this class's elements. */
  static boolean add(Element element, Flow flow) {
    String unshown = UNSHOWN.get(element.normalName());
    if (element.nameIs("img")) {
      image(element, flow);
    } else if (element.nameIs("svg")) {
      drawing(element, flow);
    } else if (element.nameIs("figure") && element.hasClass("diagram")) {
      diagram(element, flow);
    } else if (unshown != null) {
      String url =
          element.hasAttr("data") ? element.attr("data") : element.select("[src]").attr("src");
      flow.within(
          url.isEmpty() ? List.of() : List.of(new Tag.Link(url)),
          () ->
              flow.words(
                  " " + unshown + " " + fileName(url) + " (not shown) ",
                  Style.MUTED,
                  Style.EMPHASIS));
    } else {
      return false;
    }
    return true;
  }

  private static String fileName(String url) {
    String path = url.startsWith("data:") ? "" : Urls.decode(Urls.path(url));
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Returns the figure for an image element, or for a picture that could not be made. */
  static Figure figureOf(@Nullable Element image, Figure.Kind kind) {
    return image == null
        ? new Figure(kind, "", 0, 0)
        : new Figure(kind, image.attr("src"), length(image, "width"), length(image, "height"));
  }

  private static double length(Element image, String side) {
    String written =
        Splitter.on(';')
            .trimResults()
            .splitToStream(image.attr("style"))
            .filter(rule -> rule.startsWith(side + ":"))
            .map(rule -> rule.substring(side.length() + 1))
            .findFirst()
            .orElse(image.attr(side));
    Matcher length = LENGTH.matcher(written);
    return length.matches()
        ? Double.parseDouble(length.group(1))
            * UNITS.getOrDefault(requireNonNullElse(length.group(2), "px"), 1.0)
        : 0;
  }

  private static void image(Element image, Flow flow) {
    String url = image.attr("src");
    String other = flow.context.isDark ? "light" : "dark";
    if (!url.endsWith("#only-" + other) && !url.endsWith("#gh-" + other + "-mode-only")) {
      String description =
          Stream.of(image.attr("alt"), image.attr("title"), fileName(url))
              .filter(text -> !text.isBlank())
              .findFirst()
              .orElse("Picture");
      picture(figureOf(image, Figure.Kind.PICTURE), description, flow);
    }
  }

  /** Adds an SVG element, unless it is an icon that has no text. */
  private static void drawing(Element svg, Flow flow) {
    boolean isIcon =
        svg.attr("aria-hidden").equals("true") || svg.closest(".alert-title, button") != null;
    if (!isIcon) {
      String xml = svg.clone().attr("xmlns", "http://www.w3.org/2000/svg").outerHtml();
      Figure figure =
          new Figure(Figure.Kind.PICTURE, Urls.data(MediaTypes.SVG, xml.getBytes(UTF_8)), 0, 0);
      String words = String.join(" ", svg.select("title, text").eachText());
      picture(figure, words.isEmpty() ? "Drawing" : words, flow);
    }
  }

  private static void picture(Figure figure, String description, Flow flow) {
    Resources.Extent extent = flow.context.extentOf(figure);
    if (extent.columns() == 0) {
      flow.words(
          flow.context.glyphs.picture() + NO_BREAK + description.strip(),
          figure,
          Style.MUTED,
          Style.EMPHASIS);
      if (!extent.note().isEmpty()) {
        flow.words(" (" + extent.note() + ")", figure, extent.failed() ? Style.RED : Style.MUTED);
      }
    } else if (extent.rows() <= 1) {
      int columns = Math.min(flow.width, (int) Math.ceil(extent.columns()));
      // The text below the picture has no place at which a line could break.
      String text = CharMatcher.inRange('!', '~').negate().replaceFrom(description, NO_BREAK);
      flow.words(
          Strings.padEnd(Ascii.truncate(text, columns, ""), columns, NO_BREAK),
          figure,
          new Tag.Slot(figure, 0, 1, columns));
    } else {
      List<Line> slots = slots(figure, extent, description, flow);
      flow.add(flow.isCentred() ? flow.centred(slots) : slots);
    }
  }

  /**
   * Returns the lines that a picture covers. Their text, which only a search or a yank sees, is as
   * much of the description as fits.
   */
  static List<Line> slots(Figure figure, Resources.Extent extent, String description, Flow flow) {
    double scale = Math.min(1, flow.width / extent.columns());
    int columns = Math.min(flow.width, (int) Math.ceil(extent.columns() * scale));
    int rows = (int) Math.ceil(extent.rows() * scale);
    List<Line> words =
        columns < 4 ? List.of() : flow.context.wrap(description, columns, Style.MUTED);
    List<Line> lines = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      Line text = row < words.size() ? words.get(row) : Line.EMPTY;
      Line line =
          text.plus(Line.spaces(columns - text.width()))
              .with(figure)
              .with(new Tag.Slot(figure, row, rows, columns))
              .with(flow.context.source);
      lines.add(flow.openLink().map(line::with).orElse(line));
    }
    return lines;
  }

  private static void diagram(Element diagram, Flow flow) {
    BlockContext context = flow.context;
    boolean isUndrawn = diagram.hasAttr(Markup.UNDRAWN);
    Figure.Kind kind = diagram.hasClass("paper") ? Figure.Kind.PAPER : Figure.Kind.INK;
    List<Figure> pages = new ArrayList<>();
    diagram.select("img").forEach(image -> pages.add(figureOf(image, kind)));
    if (isUndrawn) {
      pages.add(
          new Figure(Figure.Kind.WIDGET, diagram.clone().removeAttr("data-l").outerHtml(), 0, 0));
    } else if (pages.isEmpty()) {
      pages.add(figureOf(null, kind));
    }
    List<Line> lines = new ArrayList<>();
    Resources.Extent first = context.extentOf(pages.get(0));
    for (Figure page : pages) {
      Resources.Extent extent = context.extentOf(page);
      if (extent.columns() > 0) {
        lines.addAll(flow.centred(slots(page, extent, "Diagram", flow)));
      }
    }
    Tag.Source start = context.source;
    if (lines.isEmpty()) {
      String title =
          first.note().isEmpty() || first.failed() ? "Diagram" : "Diagram (" + first.note() + ")";
      String source = isUndrawn ? diagram.wholeText() : diagram.attr(Markup.SOURCE);
      ListingLayout.linesOf(source, title, flow)
          .forEach(line -> lines.add(line.with(pages.get(0))));
      // The other pages are tagged too, so that their pictures are loaded.
      pages.forEach(page -> lines.set(0, lines.get(0).with(page)));
    }
    context.source = start;
    lines.addAll(
        context.wrap(
            first.failed() ? first.note() : diagram.attr("data-error"), flow.width, Style.RED));
    flow.add(lines);
  }
}
