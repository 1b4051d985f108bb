package dev.previewnvim.preview.format.pandoc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/** Rewrites a page's own kinds of element as HTML that pandoc's reader understands. */
final class WordBlocks {
  private static final String CONTROLS =
      ".anchor, details.front-matter:not([open]), .footnote-back, .footnote-number, .gutter, .alert-title svg, script, style,"
          + " img[src$=#gh-dark-mode-only], img[src$=#only-dark]";
  private static final String NOTE_LINKS = ".footnote-ref > a, a.footnote-ref";

  private WordBlocks() {}

  /** Removes what is not part of the text. */
  static void removeControls(Element page) {
    for (Element link : page.select(".footnote-back")) {
      if (link.previousSibling() instanceof TextNode before) {
        before.text(before.getWholeText().stripTrailing());
      }
    }
    page.select(CONTROLS).remove();
  }

  static void convert(Element page) {
    page.select("code[class^=language-]")
        .forEach(code -> code.attr("class", code.className().substring("language-".length())));
    page.select("figure.diagram, .tab-label, summary, .titled > div, .embed-title").tagName("p");
    page.select(".alert").tagName("blockquote");
    page.select(".alert-title, .tab-label, .titled > p, .embed-title")
        .forEach(
            title -> title.appendChild(new Element("strong").appendChildren(title.childNodes())));
    page.select("input[type=checkbox]")
        .forEach(box -> box.replaceWith(new TextNode(box.hasAttr("checked") ? "☒ " : "☐ ")));
    page.select("nav.toc").forEach(WordBlocks::listContents);
    makeFootnotes(page);
  }

  /** Turns a table of contents, whose links only a style indents, into nested lists. */
  private static void listContents(Element contents) {
    List<Element> lists = new ArrayList<>(List.of(new Element("ul")));
    for (Element link : contents.select("> a")) {
      int depth = requireNonNullElse(Ints.tryParse(link.attr("style").replace("--depth:", "")), 0);
      lists.subList(Math.min(Math.max(depth, 0) + 1, lists.size()), lists.size()).clear();
      Element previous = lists.get(lists.size() - 1).lastElementChild();
      if (depth >= lists.size() && previous != null) {
        lists.add(previous.appendElement("ul"));
      }
      lists.get(lists.size() - 1).appendElement("li").appendChild(link);
    }
    contents.tagName("div").appendChild(lists.get(0));
  }

  /**
   * Marks footnotes and their references as EPUB does, which pandoc turns into Word's footnotes.
   * Word allows no footnote in a footnote, so the text of such a note is put in its place, in
   * brackets.
   */
  private static void makeFootnotes(Element page) {
    Map<String, Element> notes = new HashMap<>();
    page.select("div.footnote[id], .footnotes li[id]")
        .forEach(note -> notes.put("#" + note.id(), note));
    Map<String, String> texts = Map.copyOf(Maps.transformValues(notes, Element::text));
    Set<Element> cited = new LinkedHashSet<>();
    for (Element link : page.select(NOTE_LINKS)) {
      Element note = notes.get(link.attr("href"));
      if (note != null && link.closest("div.footnote, .footnotes") == null) {
        cited.add(note);
        requireNonNull(link.closest(".footnote-ref"))
            .replaceWith(
                new Element("a").attr("epub:type", "noteref").attr("href", link.attr("href")));
      }
    }
    Element body = requireNonNull(page.selectFirst("body"));
    Set<Element> inlined = new HashSet<>(cited);
    for (Element note : cited) {
      for (Element link; (link = note.selectFirst(NOTE_LINKS)) != null; ) {
        Element inner = notes.get(link.attr("href"));
        Element text = new Element("span");
        if (inner != null && inlined.add(inner)) {
          inner.select("p").tagName("span").next().prepend(" ");
          text.appendText(" [").appendChildren(inner.childNodes()).appendText("]");
          inner.remove();
        } else {
          text.text(" [" + texts.getOrDefault(link.attr("href"), link.text()) + "]");
        }
        requireNonNull(link.closest(".footnote-ref")).replaceWith(text);
      }
      body.appendChild(note.tagName("aside").attr("epub:type", "footnote"));
    }
    page.select(".footnotes:not(:has(li))").remove();
  }
}
