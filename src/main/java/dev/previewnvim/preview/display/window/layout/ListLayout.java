package dev.previewnvim.preview.display.window.layout;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;

/** Lays out lists, definition lists, footnotes and the table of contents. */
final class ListLayout {
  private static final Pattern DEPTH = Pattern.compile("--depth:(\\d)");
  private static final Evaluator FITS_TIGHT_LIST =
      Selector.evaluatorOf("ul, ol, .ulist, .olist, input, del, ins, svg, math");
  private static final Evaluator AROUND_CHECKBOX = Selector.evaluatorOf("li, p, label");
  private static final Evaluator CHECKBOX = Selector.evaluatorOf("input[type=checkbox]");
  private static final int[] ROMAN_VALUES = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
  private static final List<String> ROMAN_SIGNS =
      List.of("m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i");

  private ListLayout() {}

  /** Adds {@code element} to the flow and returns true, if it is one of this class's elements. */
  static boolean add(Element element, Flow flow) {
    if (element.nameIs("ul") || element.nameIs("ol")) {
      list(element, flow);
    } else if (element.nameIs("dl")) {
      definitions(element, flow);
    } else if (element.nameIs("nav")
        && element.hasClass("toc")
        && element.selectFirst("ul, ol") == null) {
      contents(element, flow);
    } else if (element.hasClass("footnote") && element.selectFirst("> .footnote-number") != null) {
      footnote(element, flow);
    } else {
      return false;
    }
    return true;
  }

  private static void list(Element list, Flow flow) {
    BlockContext context = flow.context;
    List<Element> items = list.children().stream().filter(child -> child.nameIs("li")).toList();
    Iterator<String> markers = markers(list, items, context).iterator();
    boolean isTight = items.stream().allMatch(ListLayout::isOneParagraph);
    flow.separate(true);
    context.listDepth++;
    for (Node node : list.childNodes()) {
      if (node instanceof Element item && item.nameIs("li")) {
        flow.separate(!isTight);
        flow.enter(item);
        Line marker = markerOf(item, markers.next(), list.nameIs("ol"), context);
        if (!Flow.isUnseen(item)) {
          flow.addClose(
              flow.indented(
                  marker,
                  Line.spaces(marker.width()),
                  width -> item(item, isTight, width, context)));
        }
      } else {
        flow.node(node);
      }
    }
    context.listDepth--;
    flow.separate(true);
  }

  /** Whether an item has no blocks besides one paragraph and the lists that are nested in it. */
  private static boolean isOneParagraph(Element item) {
    int paragraphs = item.ownText().isEmpty() ? 0 : 1;
    for (Element child : item.children()) {
      if (child.nameIs("p")) {
        paragraphs++;
      } else if (child.isBlock() && !child.is(FITS_TIGHT_LIST)) {
        return false;
      }
    }
    return paragraphs <= 1;
  }

  private static List<Line> item(Element item, boolean isTight, int width, BlockContext context) {
    Flow inner = new Flow(context, width, isTight);
    inner.children(item);
    return inner.finish();
  }

  /** Returns an item's marker. The checkbox of a task takes the place of a bullet. */
  private static Line markerOf(
      Element item, String marker, boolean isOrdered, BlockContext context) {
    Node first = item;
    while (first instanceof Element element && element.is(AROUND_CHECKBOX)) {
      first =
          element.childNodes().stream()
              .filter(child -> !(child instanceof TextNode words && words.isBlank()))
              .findFirst()
              .orElse(null);
    }
    if (!isOrdered && first instanceof Element box && box.is(CHECKBOX)) {
      return InlineLayout.checkbox(box.attr("hidden", true), context);
    }
    return context.line(marker + " ", Style.BULLET);
  }

  /** Returns the bullet or the number of each item. The numbers are aligned to the right. */
  private static List<String> markers(Element list, List<Element> items, BlockContext context) {
    if (list.nameIs("ul")) {
      String bullets = context.glyphs.bullets();
      return Collections.nCopies(
          items.size(), "" + bullets.charAt(context.listDepth % bullets.length()));
    }
    int step = list.hasAttr("reversed") ? -1 : 1;
    int number = Markup.number(list, "start", step < 0 ? items.size() : 1) - step;
    List<String> numbers = new ArrayList<>();
    for (Element item : items) {
      number = Markup.number(item, "value", number + step);
      numbers.add(numeral(number, list.attr("type")) + ".");
    }
    int widest = numbers.stream().mapToInt(String::length).max().orElse(0);
    return numbers.stream().map(each -> Strings.padStart(each, widest, ' ')).toList();
  }

  private static String numeral(int number, String type) {
    if (number < 1 || number >= 4000 || !Set.of("a", "A", "i", "I").contains(type)) {
      return Integer.toString(number);
    }
    StringBuilder numeral = new StringBuilder();
    int left = number;
    for (int i = 0; left > 0; ) {
      if (Ascii.equalsIgnoreCase(type, "a")) {
        numeral.insert(0, (char) ('a' + (left - 1) % 26));
        left = (left - 1) / 26;
      } else if (left >= ROMAN_VALUES[i]) {
        numeral.append(ROMAN_SIGNS.get(i));
        left -= ROMAN_VALUES[i];
      } else {
        i++;
      }
    }
    return Ascii.isUpperCase(type.charAt(0)) ? Ascii.toUpperCase(numeral) : numeral.toString();
  }

  private static void definitions(Element list, Flow flow) {
    flow.separate(true);
    for (Node node : list.childNodes()) {
      if (node instanceof Element term && term.nameIs("dt")) {
        Element before = term.previousElementSibling();
        flow.separate(before != null && before.nameIs("dd"));
        flow.addClose(Flow.linesOf(term, flow.context, flow.width, Style.STRONG));
      } else if (node instanceof Element meaning && meaning.nameIs("dd")) {
        flow.addClose(
            flow.indented(
                Line.spaces(4),
                Line.spaces(4),
                width -> Flow.linesOf(meaning, flow.context, width)));
      } else {
        flow.node(node);
      }
    }
    flow.separate(true);
  }

  private static void contents(Element contents, Flow flow) {
    Tag.Source source = flow.context.source;
    flow.separate(true);
    for (Element link : contents.children()) {
      Matcher depth = DEPTH.matcher(link.attr("style"));
      Line margin = Line.spaces(depth.find() ? 2 * Integer.parseInt(depth.group(1)) : 0);
      Tag[] tags = InlineLayout.tagsOf(link).toArray(Tag[]::new);
      flow.addClose(
          flow.indented(margin, margin, width -> Flow.linesOf(link, flow.context, width, tags)));
      flow.context.source = source;
    }
    flow.separate(true);
  }

  private static void footnote(Element note, Flow flow) {
    BlockContext context = flow.context;
    Element number = requireNonNull(note.selectFirst("> .footnote-number")).attr("hidden", true);
    Line marker =
        context.line(
            Printable.of(number.wholeText().strip()).replace('\n', ' ') + " ", Style.BULLET);
    if (note.id().endsWith("fn:1")) {
      flow.addClose(
          List.of(
              context.line(context.glyphs.rule().repeat(Math.min(20, flow.width)), Style.BORDER)));
      flow.mark(new Tag.Anchor(note.id()));
    }
    flow.addClose(
        flow.indented(
            marker, Line.spaces(marker.width()), width -> item(note, false, width, context)));
  }
}
