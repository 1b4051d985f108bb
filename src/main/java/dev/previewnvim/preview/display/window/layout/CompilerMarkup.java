package dev.previewnvim.preview.display.window.layout;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.display.window.formula.MathNotations;
import dev.previewnvim.preview.web.Markup;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/**
 * Rewrites the markup with which compilers write callouts, tabs, listings and footnotes, as the
 * markup of our own renderers. The layout then needs to know only the latter.
 */
final class CompilerMarkup {
  /** Our kind of callout for each of the classes that compilers use. */
  private static final Map<String, String> CALLOUTS =
      Map.of(
          "note", "note",
          "hint", "tip",
          "tip", "tip",
          "important", "important",
          "warning", "warning",
          "attention", "warning",
          "caution", "caution",
          "danger", "caution",
          "error", "failure");

  /**
   * Matches a formula between the delimiters that MathJax looks for. The third kind is AsciiMath.
   */
  private static final Pattern FORMULA =
      Pattern.compile(
          "(?s)\\\\\\((.{1,5000}?)\\\\\\)|\\\\\\[(.{1,5000}?)\\\\]|\\\\\\$(.{1,5000}?)\\\\\\$");

  /** Matches a formula in its delimiters. The second group is the formula. */
  private static final Pattern ENCLOSED =
      Pattern.compile("(?s)\\s*(\\\\[(\\[]|\\$\\$?+)(.*?)(?:\\\\[)\\]]|\\$\\$?)\\s*");

  private static final Pattern BOX = Pattern.compile("^\\s*([✓❏☐☒]) ");

  private CompilerMarkup() {}

  static void translate(Element body, boolean hasMathJax) {
    body.select(
            ".screen-reader-only, .visually-hidden, .code-copy-button, .code-annotation-gutter, td.linenos")
        .remove();
    body.select(".admonitionblock, div.callout, div:has(> .title)")
        .forEach(CompilerMarkup::callout);
    body.select(".sidebarblock, .exampleblock").forEach(box -> box.tagName("blockquote"));
    body.select(".panel-tabset").forEach(CompilerMarkup::tabs);
    body.select("pre[class$=-js]").forEach(CompilerMarkup::diagram);
    body.select("pre").forEach(CompilerMarkup::listing);
    body.select("pre .code-annotation-anchor").forEach(CompilerMarkup::annotation);
    body.select("[class$=title-meta-heading]")
        .tagName("small")
        .wrap("<div class=paragraph></div>")
        .forEach(CompilerMarkup::byline);
    body.select(".cell-output").addClass("output");
    body.select(".cell-output-error, .cell-output-stderr").addClass("error");
    body.select("div.title:not(.alert-title)").forEach(CompilerMarkup::caption);
    body.select("#toctitle").tagName("h4");
    body.select("#header > .details > span").tagName("small");
    body.select("#footer")
        .forEach(footer -> footer.html("<small>" + Markup.escape(footer.text()) + "</small>"));
    body.select("i.conum").remove();
    body.select(".checklist li > p, ul > li").forEach(CompilerMarkup::task);
    body.select("span.icon > i.fa:empty").forEach(CompilerMarkup::icon);
    body.select(".math:not(:has(*))").forEach(CompilerMarkup::formula);
    if (hasMathJax) {
      body.nodeStream(TextNode.class).toList().forEach(CompilerMarkup::formulas);
    }
  }

  private static void callout(Element box) {
    String kind =
        box.classNames().stream()
            .map(name -> CALLOUTS.get(name.replace("callout-", "")))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(box.hasClass("callout") || box.hasClass("admonition") ? "note" : null);
    if (kind == null) {
      return;
    }
    Element icon = box.selectFirst("> table > tbody > tr > td.icon");
    Element content = box.selectFirst("> table > tbody > tr > td.content");
    Element title = box.selectFirst("> .callout-header .callout-title-container, > .title");
    if (icon != null && content != null) {
      box.empty().appendChildren(List.copyOf(content.childNodes()));
    }
    Element heading = new Element("p").addClass("alert-title");
    if (title == null) {
      heading.text(
          icon != null && icon.hasText()
              ? icon.text()
              : Ascii.toUpperCase(kind.charAt(0)) + kind.substring(1));
    } else {
      title.remove();
      heading
          .appendChildren(List.copyOf(title.childNodes()))
          .select("p:not(.alert-title)")
          .unwrap();
    }
    box.classNames(Set.of("alert", "alert-" + kind)).prependChild(heading);
  }

  private static void tabs(Element set) {
    List<Element> labels = set.select("> ul > li");
    List<Element> panels = set.select("> .tab-content > .tab-pane");
    if (labels.size() == panels.size()) {
      set.empty().addClass("tabs");
      for (int i = 0; i < labels.size(); i++) {
        set.appendElement("div").addClass("tab-label").text(labels.get(i).text());
        set.appendChild(panels.get(i).addClass("tab"));
      }
    }
  }

  /**
   * Marks a listing for drawing, if its classes say that a script of the same name would draw it.
   */
  private static void diagram(Element pre) {
    pre.classNames().stream()
        .filter(name -> pre.hasClass(name + "-js"))
        .findFirst()
        .ifPresent(
            name -> pre.before(Markup.undrawn(name, pre.wholeText(), "", 0)).empty().remove());
  }

  /** Moves the number of a note on a line of code from the line's start to its end. */
  private static void annotation(Element number) {
    Element line = number.nextElementSibling();
    if (line != null) {
      number.remove();
      line.appendElement("small").text("  (" + number.text() + ")");
    }
  }

  /** Puts a label of the title block, such as "Author", on one line with its values. */
  private static void byline(Element label) {
    Element line = requireNonNull(label.parent());
    Element values = line.nextElementSibling();
    if (values != null && values.className().endsWith("title-meta-contents")) {
      line.appendText(" " + String.join(", ", values.children().eachText()) + values.ownText());
      values.remove();
    }
  }

  /** Replaces an icon from a font with the icon's name. */
  private static void icon(Element icon) {
    icon.classNames().stream()
        .filter(name -> name.startsWith("fa-"))
        .findFirst()
        .ifPresent(name -> icon.tagName("small").text(name.substring("fa-".length())));
  }

  /** Names a listing's language as our renderers do, and drops the links on its line numbers. */
  private static void listing(Element pre) {
    Element code = pre.selectFirst("> code");
    if (code == null || code.className().contains("language-")) {
      return;
    }
    Stream.concat(
            Stream.of(code.attr("data-lang")),
            Stream.concat(code.classNames().stream(), pre.classNames().stream()))
        .filter(
            name ->
                !name.matches(
                    "|source\\w+|highlight|numberSource|number-?[Ll]ines|code-.*|cell-.*"))
        .findFirst()
        .ifPresent(language -> code.addClass("language-" + language));
  }

  /** Makes the title of a listing its heading line, and any other block's title a caption. */
  private static void caption(Element title) {
    Element block = requireNonNull(title.parent());
    Element pre =
        block.childrenSize() == 2 ? block.selectFirst("> .content > pre:only-child") : null;
    if (pre == null) {
      title.tagName("em").wrap("<div></div>");
    } else {
      requireNonNull(pre.parent()).unwrap();
      block.addClass("titled");
    }
  }

  /**
   * Gives a task list's item a checkbox element, in place of the character or icon that the
   * compiler wrote for the checkbox.
   */
  private static void task(Element item) {
    Element box = new Element("input").attr("type", "checkbox");
    if (item.firstChild() instanceof TextNode words) {
      Matcher sign = BOX.matcher(words.getWholeText());
      if (sign.find()) {
        words
            .text(sign.replaceFirst(""))
            .before(box.attr("checked", sign.reset().find() && "✓☒".contains(sign.group(1))));
      }
    } else if (item.firstChild() instanceof Element icon && icon.className().contains("square-o")) {
      icon.replaceWith(box.attr("checked", icon.className().contains("check")));
    }
  }

  /** Takes the delimiters off a formula, and marks it if it defines macros. */
  private static void formula(Element formula) {
    Matcher enclosed = ENCLOSED.matcher(formula.wholeText());
    if (enclosed.matches()) {
      formula.text(enclosed.group(2));
    }
    if (Markup.definesMacros(formula.wholeText())) {
      formula.addClass("macros");
    }
  }

  /** Puts each formula that stands bare in a text into an element of its own. */
  private static void formulas(TextNode words) {
    String text = words.getWholeText();
    Element parent = requireNonNull(words.parent());
    if (text.indexOf('\\') < 0 || parent.closest("pre, code, .math, math") != null) {
      return;
    }
    int copied = 0;
    for (Matcher found = FORMULA.matcher(text); found.find(); copied = found.end()) {
      boolean isAscii = found.group(3) != null;
      String tex =
          isAscii
              ? MathNotations.fromAscii(found.group(3))
              : found.group(found.group(1) != null ? 1 : 2);
      boolean isDisplay =
          found.group(2) != null || (isAscii && parent.closest(".stemblock") != null);
      String classes =
          "math" + (isDisplay ? " display" : "") + (Markup.definesMacros(tex) ? " macros" : "");
      words.before(new TextNode(text.substring(copied, found.start())));
      words.before(new Element("span").attr("class", classes).text(tex));
    }
    words.text(text.substring(copied));
  }
}
