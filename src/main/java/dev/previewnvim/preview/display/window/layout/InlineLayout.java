package dev.previewnvim.preview.display.window.layout;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;

/** Adds the elements within a paragraph, such as emphasis, links and checkboxes. */
final class InlineLayout {
  private static final String PLAIN = "0123456789+-−=()";
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾";
  private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎";

  /** The style of each class that the page's style sheet gives a look. */
  private static final Map<String, Style> CLASSES =
      Map.ofEntries(
          Map.entry("tag", Style.BLUE),
          Map.entry("missing", Style.BROKEN_LINK),
          Map.entry("not-shown", Style.MUTED),
          Map.entry("caption-label", Style.STRONG),
          Map.entry("bold", Style.STRONG),
          Map.entry("underline", Style.UNDERLINE),
          Map.entry("underlined", Style.UNDERLINE),
          Map.entry("ansi-grey", Style.MUTED),
          Map.entry("ansi-red", Style.RED),
          Map.entry("ansi-green", Style.GREEN),
          Map.entry("ansi-yellow", Style.YELLOW),
          Map.entry("ansi-blue", Style.BLUE),
          Map.entry("ansi-magenta", Style.MAGENTA),
          Map.entry("ansi-cyan", Style.CYAN));

  private InlineLayout() {}

  static void add(Element element, Flow flow) {
    switch (element.normalName()) {
      case "input" -> input(element, flow);
      case "sup", "sub" -> script(element, flow);
      case "q" -> between("“", element, "”", flow);
      case "rt" -> between("(", element, ")", flow);
      case "progress", "meter" ->
          flow.words(
              element.attr("value") + " of " + (element.hasAttr("max") ? element.attr("max") : "1"),
              Style.MUTED);
      default -> {
        if (element.hasClass("footnote-back")) {
          flow.words("↑", new Tag.Link(element.attr("href")), Style.LINK);
        } else {
          flow.within(tagsOf(element), () -> flow.children(element));
        }
      }
    }
  }

  /** Returns the styles and the link that an element gives to its text. */
  static List<Tag> tagsOf(Element element) {
    List<Tag> tags = new ArrayList<>(2);
    switch (element.normalName()) {
      case "strong", "b" -> tags.add(Style.STRONG);
      case "em", "i", "cite", "dfn", "var" -> tags.add(Style.EMPHASIS);
      case "del", "s", "strike" -> tags.add(Style.STRIKE);
      case "u", "ins" -> tags.add(Style.UNDERLINE);
      case "code", "kbd", "samp", "tt" -> tags.add(Style.CODE);
      case "mark" -> tags.add(Style.MARKED);
      case "small" -> tags.add(Style.MUTED);
      default -> {}
    }
    if (element.nameIs("a") && element.hasAttr("href")) {
      tags.add(new Tag.Link(element.attr("href")));
      tags.add(Style.LINK);
    }
    if (element.hasAttr("class")) {
      element.classNames().stream()
          .filter(CLASSES::containsKey)
          .map(CLASSES::get)
          .forEach(tags::add);
    }
    return tags;
  }

  private static void between(String before, Element element, String after, Flow flow) {
    flow.words(before);
    flow.children(element);
    flow.words(after);
  }

  private static void input(Element input, Flow flow) {
    if (input.attr("type").matches("checkbox|radio")) {
      Line box = checkbox(input, flow.context);
      flow.words(box.text(), box.runs().get(0).tag());
    } else if (!input.attr("type").equals("hidden")) {
      flow.words(input.attr("value"));
    }
  }

  /** Returns the sign for a checkbox, followed by a space. */
  static Line checkbox(Element input, BlockContext context) {
    return input.hasAttr("checked")
        ? context.line("✓ ", Style.GREEN)
        : context.line("☐ ", Style.BULLET);
  }

  /** Adds raised or lowered text. A footnote's number gets brackets, to make it easy to click. */
  private static void script(Element script, Flow flow) {
    String text = script.text();
    boolean isRaised = script.nameIs("sup");
    if (text.isEmpty() || text.startsWith("[") || text.matches("st|nd|rd|th|[®™*†‡]+")) {
      flow.children(script);
    } else if (script.selectFirst("a[href]") != null || script.closest("a[href]") != null) {
      Element link = script.selectFirst("a[href]");
      flow.within(link == null ? List.of() : tagsOf(link), () -> between("[", script, "]", flow));
    } else if (script.childrenSize() == 0 && CharMatcher.anyOf(PLAIN).matchesAllOf(text)) {
      StringBuilder moved = new StringBuilder();
      text.chars()
          .forEach(sign -> moved.append((isRaised ? RAISED : LOWERED).charAt(PLAIN.indexOf(sign))));
      flow.words(moved.toString());
    } else if (text.length() == 1) {
      between(isRaised ? "^" : "_", script, "", flow);
    } else {
      between(isRaised ? "^(" : "_(", script, ")", flow);
    }
  }
}
