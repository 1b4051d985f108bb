package dev.previewnvim.preview.display.page;

import dev.previewnvim.preview.web.Assets;
import dev.previewnvim.preview.web.Stylesheets;
import dev.previewnvim.preview.web.Urls;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * Adapts the served copy of an HTML document to the sandboxed iframe that shows it in the browser.
 * The user's file is not changed.
 */
final class FramedHtml {
  private static final List<String> URL_ATTRIBUTES = List.of("src", "href", "poster", "data");
  private static final Pattern MATH_CDN =
      Pattern.compile("(?i)^(https?:)?//.*(mathjax|katex|polyfill)");

  private FramedHtml() {}

  /**
   * Returns {@code html} adapted to the iframe that shows it. Our {@code frame-agent.js}, which
   * keeps the scroll position and reports clicks, is inserted before the document's own scripts.
   *
   * @param project the URL of the project's root, without a trailing slash
   * @param assets the URL of the jar's files, without a trailing slash
   * @param isCompiled whether a compiler wrote the HTML, which then follows the page's theme
   */
  static String prepare(String html, String project, String assets, boolean isCompiled) {
    Document document = Jsoup.parse(html);
    document.outputSettings().prettyPrint(false);
    moveRoot(document, project);
    useOurMath(document, assets);
    // The colours of a hand-written page, and of reveal.js slides, are the author's design.
    if (isCompiled && document.selectFirst(".reveal") == null) {
      prependScript(document, "web/frame-theme.js");
    }
    prependScript(document, "web/frame-agent.js");
    return document.outerHtml();
  }

  private static void prependScript(Document document, String asset) {
    document.head().prependElement("script").appendChild(new DataNode(Assets.text(asset)));
  }

  /**
   * Returns the style sheet with {@code project} put before each root-relative URL. All other bytes
   * are kept, whatever the charset.
   */
  static byte[] prepareCss(byte[] css, String project) {
    String text = new String(css, StandardCharsets.ISO_8859_1);
    return Stylesheets.mapUrls(text, url -> within(project, url))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private static void moveRoot(Document document, String project) {
    UnaryOperator<String> move = url -> within(project, url);
    for (Element element : document.getAllElements()) {
      for (String name : URL_ATTRIBUTES) {
        change(element, name, move);
      }
      change(element, "srcset", set -> Urls.mapSourceSet(set, move));
      change(element, "style", css -> Stylesheets.mapUrls(css, move));
      if (element.nameIs("style")) {
        element
            .dataNodes()
            .forEach(css -> css.setWholeData(Stylesheets.mapUrls(css.getWholeData(), move)));
      }
    }
  }

  private static void change(Element element, String attribute, UnaryOperator<String> move) {
    if (element.attr(attribute).indexOf('/') >= 0) {
      element.attr(attribute, move.apply(element.attr(attribute)));
    }
  }

  private static String within(String project, String url) {
    return url.startsWith("/") && !url.startsWith("//") ? project + url : url;
  }

  /**
   * Replaces a math library that is loaded from the network with the bundled KaTeX, which works
   * offline. Pandoc leaves TeX in {@code span.math} elements for such a library to draw.
   */
  private static void useOurMath(Document document, String assets) {
    List<Element> remote =
        document.select("script[src], link[href]").stream()
            .filter(e -> MATH_CDN.matcher(e.attr("src") + e.attr("href")).find())
            .toList();
    if (remote.isEmpty() || document.selectFirst("span.math") == null) {
      return;
    }
    remote.forEach(Element::remove);
    document.select("script:containsData(katex.render)").remove();
    Element head = document.head();
    head.appendElement("link")
        .attr("rel", "stylesheet")
        .attr("href", assets + "/katex/katex.min.css");
    for (String script : List.of("/katex/katex.min.js", "/web/frame-math.js")) {
      head.appendElement("script").attr("defer", true).attr("src", assets + script);
    }
  }
}
