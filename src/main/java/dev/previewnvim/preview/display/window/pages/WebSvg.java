package dev.previewnvim.preview.display.window.pages;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.previewnvim.preview.source.HeapGuard;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.select.Selector;

/**
 * Rewrites an SVG that was made for a browser into one that JSVG can draw. Diagram tools write
 * labels as HTML, colours as CSS rules with nested selectors, and the width as a percentage, and
 * all three are converted.
 */
final class WebSvg {
  private static final Pattern RULE = Pattern.compile("(?<![^{}])([^{}]++)\\{([^{}]*+)}");
  private static final Pattern UNREAD =
      Pattern.compile("(?s)/\\*.*?\\*/|@[^{};]*+(?:;|\\{(?:[^{}]++|\\{[^{}]*+})*+})");

  private record Rule(String selector, String declarations) {
    int specificity() {
      return 100 * CharMatcher.is('#').countIn(selector)
          + 10 * CharMatcher.anyOf(".[").countIn(selector)
          + CharMatcher.whitespace().countIn(selector);
    }
  }

  private WebSvg() {}

  static String simplified(String svg) {
    // Leave a file that declares its own entities alone: they would be lost in parsing and writing.
    if (svg.contains("<!ENTITY")
        || Stream.of("<foreignObject", "<style", "%\"").noneMatch(svg::contains)) {
      return svg;
    }
    Document tree = Jsoup.parse(svg, Parser.xmlParser());
    inlineRules(tree);
    tree.select("foreignObject").forEach(label -> makePlain(label, tree));
    for (Element root : tree.children()) {
      double[] box = SvgText.numbers(root.attr("viewBox"));
      if (box.length == 4 && (root.attr("width") + root.attr("height")).contains("%")) {
        root.attr("width", String.valueOf(box[2])).attr("height", String.valueOf(box[3]));
      }
    }
    return tree.outerHtml();
  }

  private static void inlineRules(Document tree) {
    List<Rule> rules = new ArrayList<>();
    for (Element sheet : tree.select("style").remove()) {
      String css = UNREAD.matcher(sheet.data() + sheet.wholeText()).replaceAll("");
      for (Matcher rule = RULE.matcher(css); rule.find(); ) {
        for (String selector :
            Splitter.on(',').trimResults().omitEmptyStrings().split(rule.group(1))) {
          rules.add(new Rule(selector, rule.group(2).replace("!important", "")));
        }
      }
    }
    rules.sort(Comparator.comparingInt(Rule::specificity));
    // The later of two declarations wins. Prepending from the most specific rule to the least
    // therefore leaves the strongest declarations last.
    for (Rule rule : Lists.reverse(rules)) {
      for (Element element : matching(rule, tree)) {
        HeapGuard.check();
        String all = rule.declarations() + ";" + element.attr("style");
        element.attr(
            "style",
            String.join(";", Splitter.on(';').trimResults().omitEmptyStrings().split(all)));
      }
    }
  }

  private static List<Element> matching(Rule rule, Document tree) {
    try {
      return tree.select(rule.selector());
    } catch (Selector.SelectorParseException | IllegalArgumentException e) {
      return List.of();
    }
  }

  private static void makePlain(Element label, Document tree) {
    Element parent = label.parent();
    if (parent != null && parent.nameIs("switch")) {
      // Inside a switch element, the author has supplied a fallback beside the HTML label. Removing
      // the label is enough to have the fallback drawn.
      label.remove();
      return;
    }
    label.select("br").forEach(br -> br.before(" "));
    double x = SvgText.number(label, "x", 0) + SvgText.number(label, "width", 0) / 2;
    double y = SvgText.number(label, "y", 0) + SvgText.number(label, "height", 0) / 2;
    label.replaceWith(
        tree.createElement("text")
            .attr("x", String.valueOf(x))
            .attr("y", String.valueOf(y + SvgText.DEFAULT_FONT_SIZE / 3))
            .attr("style", "text-anchor:middle;stroke:none;fill:#333")
            .text(label.text()));
  }
}
