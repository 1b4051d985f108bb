package dev.previewnvim.preview.display.window.pages;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** Reads the text elements of an SVG. The width of a letter is estimated from the font's size. */
final class SvgText {
  static final double DEFAULT_FONT_SIZE = 16;

  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d*\\.?\\d+(?:[eE][-+]?\\d+)?");
  private static final Pattern STEP = Pattern.compile("(\\w+)\\s*\\(([^)]*)\\)");

  private SvgText() {}

  static PageText of(Element svg, AffineTransform toPage) {
    PageText.Builder text = new PageText.Builder();
    for (Element element : svg.select("text")) {
      AffineTransform placement = new AffineTransform(toPage);
      for (Element parent : Lists.reverse(element.parents())) {
        apply(parent.attr("transform"), placement);
      }
      apply(element.attr("transform"), placement);
      int[] letters = element.text().codePoints().toArray();
      double size = number(element, "font-size", DEFAULT_FONT_SIZE);
      double width = number(element, "textLength", letters.length * size / 2);
      String anchor = element.attr("text-anchor") + element.attr("style");
      double left = number(element, "x", 0) - (anchor.contains("middle") ? width / 2 : 0);
      double shift = number(element, "dy", 0) * (element.attr("dy").endsWith("em") ? size : 1);
      double top = number(element, "y", 0) + shift - 0.8 * size;
      double step = width / letters.length;
      for (int i = 0; i < letters.length; i++) {
        var box = new Rectangle2D.Double(left + i * step, top, step, size);
        text.add(
            Character.toString(letters[i]), placement.createTransformedShape(box).getBounds2D());
      }
      text.separate('\n');
    }
    return text.build();
  }

  static double number(Element element, String attribute, double otherwise) {
    double[] numbers = numbers(element.attr(attribute));
    return numbers.length == 0 ? otherwise : numbers[0];
  }

  static double[] numbers(String text) {
    return NUMBER
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static void apply(String transform, AffineTransform placement) {
    for (Matcher step = STEP.matcher(transform); step.find(); ) {
      double[] given = numbers(step.group(2));
      double[] values = Arrays.copyOf(given, 6);
      switch (step.group(1)) {
        case "translate" -> placement.translate(values[0], values[1]);
        case "scale" -> placement.scale(values[0], values[given.length > 1 ? 1 : 0]);
        case "rotate" -> placement.rotate(Math.toRadians(values[0]), values[1], values[2]);
        case "matrix" -> placement.concatenate(new AffineTransform(values));
        default -> {}
      }
    }
  }
}
