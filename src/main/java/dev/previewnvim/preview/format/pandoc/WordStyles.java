package dev.previewnvim.preview.format.pandoc;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import dev.previewnvim.preview.format.Omission;
import dev.previewnvim.preview.format.render.ExportedPage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter.FilterResult;

/** Applies the {@code style} attributes that hide or emphasise text, which pandoc ignores. */
final class WordStyles {
  /**
   * A kind of emphasis.
   *
   * @param tag the element from which pandoc makes this emphasis
   * @param elements selects the elements that have this emphasis with no style
   * @param properties matches the CSS properties that set it
   * @param values finds a value of those properties that turns it on
   * @param canBeUndone whether an inner element can turn it off again
   */
  private record Emphasis(
      String tag, String elements, String properties, Pattern values, boolean canBeUndone) {
    boolean isSetBy(Element part) {
      return values.matcher(valueOf(part, properties)).find();
    }

    boolean isUndoneBy(Element part) {
      return canBeUndone && !isSetBy(part) && !valueOf(part, properties).matches("|inherit|unset");
    }
  }

  private static final String DECORATION = "text-decoration(-line)?";
  private static final Emphasis STRIKE =
      new Emphasis("s", "s, strike, del", DECORATION, Pattern.compile("line-through"), false);
  private static final List<Emphasis> EMPHASES =
      List.of(
          STRIKE,
          new Emphasis("u", "u, ins", DECORATION, Pattern.compile("underline"), false),
          new Emphasis(
              "strong",
              "b, strong",
              "font(-weight)?",
              Pattern.compile("bold|\\b[6-9]\\d0\\b"),
              true),
          new Emphasis("em", "i, em", "font(-style)?", Pattern.compile("italic|oblique"), true),
          new Emphasis("sup", "sup", "vertical-align", Pattern.compile("super"), false),
          new Emphasis("sub", "sub", "vertical-align", Pattern.compile("sub"), false));

  /** Selects the tabs and the folded callouts of Quarto, which an export shows opened. */
  private static final String FOLDS = "[role=tabpanel], .callout-collapse";

  private WordStyles() {}

  /** Returns the last value that an element's style gives to the properties, or an empty string. */
  static String valueOf(Element element, String properties) {
    String value = "";
    for (String declaration : Splitter.on(';').split(Ascii.toLowerCase(element.attr("style")))) {
      List<String> sides = Splitter.on(':').limit(2).trimResults().splitToList(declaration);
      if (sides.size() == 2 && sides.get(0).matches(properties)) {
        value = sides.get(1).replace("!important", "").strip();
      }
    }
    return value;
  }

  /** Removes what the page hides. That is an omission only if a script could reveal the text. */
  static void removeHidden(Element page, Consumer<Omission> onOmission) {
    boolean hasScript = page.selectFirst("script") != null;
    for (Element part : page.select("body :is([hidden], [style]):not(svg *, " + FOLDS + ")")) {
      String display = valueOf(part, "display");
      boolean takesNoRoom = display.isEmpty() ? part.hasAttr("hidden") : display.equals("none");
      if (takesNoRoom || valueOf(part, "visibility").matches("hidden|collapse")) {
        if (hasScript && part.hasText()) {
          onOmission.accept(
              ExportedPage.omission(
                  part, "hidden text, which a script may reveal, is not in the Word file"));
        }
        // A table cell with `visibility: hidden` is emptied and not removed, so that the later
        // cells of its row stay in their columns.
        if (!takesNoRoom && part.is("td, th")) {
          part.empty();
        } else {
          part.remove();
        }
      }
    }
  }

  /**
   * Puts each text that a style emphasises into the element that pandoc knows for that emphasis.
   * The same is done within an element such as {@code <del>} that holds whole paragraphs, since
   * pandoc drops such an element.
   */
  static void emphasise(Element page, Consumer<Omission> onOmission) {
    for (Emphasis kind : EMPHASES) {
      for (Element part : page.select(":is([style], " + kind.elements() + "):not(svg *)")) {
        boolean isStyled = kind.isSetBy(part);
        boolean isTagged = part.is(kind.elements());
        if (kind.equals(STRIKE)
            && (isStyled || isTagged)
            && (part.selectFirst(".math, pre") != null || part.closest("pre") != null)) {
          onOmission.accept(
              ExportedPage.omission(
                  part, "the line through a formula or a code block is not in the Word file"));
        }
        if (isTagged ? part.selectFirst("p, div, li, table") != null : isStyled) {
          wrapTexts(part, kind);
        }
      }
    }
  }

  private static void wrapTexts(Element part, Emphasis kind) {
    List<Node> pieces = new ArrayList<>();
    part.filter(
        (node, depth) -> {
          if (node instanceof Element inner
              && (inner.is("pre, svg, .math") || kind.isUndoneBy(inner))) {
            return FilterResult.SKIP_ENTIRELY;
          }
          if (node.nameIs("code") || (node instanceof TextNode text && !text.isBlank())) {
            pieces.add(node);
            return FilterResult.SKIP_ENTIRELY;
          }
          return FilterResult.CONTINUE;
        });
    for (Node piece : pieces) {
      Element wrapper = new Element(kind.tag());
      piece.replaceWith(wrapper);
      wrapper.appendChild(piece);
    }
  }
}
