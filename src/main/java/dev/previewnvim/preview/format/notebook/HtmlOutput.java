package dev.previewnvim.preview.format.notebook;

import com.google.common.base.Splitter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;
import org.jsoup.select.Selector;

/** An output's HTML, reduced to what can be shown without its scripts and style sheets. */
final class HtmlOutput {
  private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?(?:\\*/|\\z)");

  /** The CSS properties that a table keeps, because they can carry meaning, as in a heat map. */
  private static final Pattern PAINT =
      Pattern.compile(
          "\\s*+(?:color|background(?:-color|-image)?|font-(?:weight|style)|text-(?:align|decoration)|opacity)\\s*+:");

  private final Element body;
  final boolean hadScript;

  HtmlOutput(String html) {
    Document document = Jsoup.parseBodyFragment(html);
    document.outputSettings().prettyPrint(false);
    body = document.body();
    // The Python library folium writes a map as an iframe, behind which lies the text "Make this
    // Notebook Trusted to load map". Both are removed, since the map needs scripts and that advice
    // does not apply here.
    Elements maps = body.select("div:has(> iframe):has(> span:containsOwn(to load map))").remove();
    hadScript = !maps.isEmpty() || body.selectFirst("script") != null;
    // A frame is not shown, so the box that keeps its shape would be a blank area.
    body.select("[style*=padding-bottom]:has(> iframe)").removeAttr("style");
    // Style sheets are removed below, so the colours and fonts that they give to tables are first
    // copied to the cells. A <style scoped> is skipped: pandas puts one before every plain table,
    // only to align its cells, and prose.css does that already.
    body.select("style:not([scoped])").forEach(sheet -> paintTables(sheet.data()));
    body.select("script, noscript, style, link, form, button, input, select, img:not([src])")
        .remove();
  }

  /** Whether the HTML shows nothing. */
  boolean isEmpty() {
    return !body.hasText()
        && body.selectFirst(
                "img, svg, audio, video, iframe, object, embed, hr, progress, [style*=background]")
            == null;
  }

  boolean hasTable() {
    return body.selectFirst("table") != null;
  }

  /**
   * Whether the HTML only works with its style sheet, and asks for the output's plain text to be
   * shown otherwise. The HTML of scikit-learn and xarray does so.
   */
  boolean prefersPlainText() {
    return body.selectFirst("[class*=text-repr-fallback]") != null;
  }

  /**
   * Returns the HTML on one line, so that Markdown reads all of it as one HTML block.
   *
   * @param shorten replaces a data URL
   */
  String asOneLine(UnaryOperator<String> shorten) {
    for (Element media : body.select("[src^=data:]")) {
      media.attr("src", shorten.apply(media.attr("src")));
    }
    return body.html().strip().replace("\r", "").replace("\n", "&#10;");
  }

  /**
   * Copies the colours and fonts that a style sheet gives to the parts of a table into their {@code
   * style} attributes. pandas writes a styled table in this way.
   */
  private void paintTables(String sheet) {
    Map<String, Element> byId = new HashMap<>();
    body.select("table [id]").forEach(element -> byId.put("#" + element.id(), element));
    int depth = 0;
    for (String piece : Splitter.on('}').split(COMMENT.matcher(sheet).replaceAll(""))) {
      List<String> rule = Splitter.on('{').splitToList(piece);
      // A rule inside an at-rule, such as @media, applies only sometimes, and is left out.
      if (depth == 0 && rule.size() == 2) {
        String paint = paintOf(rule.get(1));
        for (String selector :
            Splitter.on(',').trimResults().split(paint.isEmpty() ? "" : rule.get(0))) {
          Element named = byId.get(selector);
          for (Element part : named == null ? tableParts(selector) : List.of(named)) {
            part.attr("style", part.hasAttr("style") ? part.attr("style") + ";" + paint : paint);
          }
        }
      }
      depth = Math.max(0, depth + rule.size() - 2);
    }
  }

  private static String paintOf(String declarations) {
    return Splitter.on(';')
        .trimResults()
        .splitToStream(declarations)
        .filter(declaration -> PAINT.matcher(declaration).lookingAt())
        .collect(Collectors.joining(";"));
  }

  /**
   * Returns the parts of tables that match a selector, or none if it needs a browser, as :hover
   * does.
   */
  private List<Element> tableParts(String selector) {
    try {
      return selector.isEmpty()
          ? List.of()
          : body.select(selector).stream().filter(part -> part.closest("table") != null).toList();
    } catch (Selector.SelectorParseException e) {
      return List.of();
    }
  }
}
