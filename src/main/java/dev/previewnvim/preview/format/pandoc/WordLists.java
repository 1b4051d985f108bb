package dev.previewnvim.preview.format.pandoc;

import dev.previewnvim.preview.format.Omission;
import dev.previewnvim.preview.format.render.ExportedPage;
import dev.previewnvim.preview.web.Markup;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/**
 * Gives the items of numbered lists the numbers that they have on the page. Pandoc only counts up
 * from a list's start, and uses letters for a nested list that names no type.
 */
final class WordLists {
  /** The {@code type} attribute for each CSS list style that Word has too. */
  private static final Map<String, String> TYPES =
      Map.of(
          "decimal", "1",
          "lower-alpha", "a",
          "lower-latin", "a",
          "upper-alpha", "A",
          "upper-latin", "A",
          "lower-roman", "i",
          "upper-roman", "I");

  private WordLists() {}

  static void number(Element page, Consumer<Omission> onOmission) {
    for (Element list : page.select("ol:has(> li)")) {
      Omission changed =
          ExportedPage.omission(list, "this list is numbered differently in the Word file");
      if (!splitIntoRuns(list)) {
        onOmission.accept(changed);
      }
    }
  }

  /**
   * Replaces a list by one list for each run of items that have the same type and count up by one.
   * Returns whether Word can show all of the numbers as the page does.
   */
  private static boolean splitIntoRuns(Element list) {
    int step = list.hasAttr("reversed") ? -1 : 1;
    int next = Markup.number(list, "start", step < 0 ? list.select("> li").size() : 1);
    String listType = typeOf(list, "1");
    boolean isFaithful = true;
    Element run = list.shallowClone();
    list.before(run);
    int nextInRun = 0;
    for (Node child : List.copyOf(list.childNodes())) {
      if (child instanceof Element item && item.nameIs("li")) {
        int number = Markup.number(item, "value", next);
        String type = typeOf(item, listType);
        isFaithful &= TYPES.containsValue(type) && number >= (type.equals("1") ? 0 : 1);
        if (run.selectFirst("> li") == null) {
          run.attr("type", type).attr("start", Integer.toString(number));
        } else if (number != nextInRun || !type.equals(run.attr("type"))) {
          run = new Element("ol").attr("type", type).attr("start", Integer.toString(number));
          list.before(run);
        }
        nextInRun = number + 1;
        next = number + step;
      }
      run.appendChild(child);
    }
    list.remove();
    return isFaithful;
  }

  /**
   * Returns the type of a list or an item, or the name of its CSS list style if no type equals it.
   */
  private static String typeOf(Element part, String inherited) {
    String style =
        WordStyles.valueOf(part, "list-style(-type)?").replaceAll("inside|outside", "").strip();
    if (!style.isEmpty()) {
      return TYPES.getOrDefault(style, style);
    }
    return TYPES.containsValue(part.attr("type")) ? part.attr("type") : inherited;
  }
}
