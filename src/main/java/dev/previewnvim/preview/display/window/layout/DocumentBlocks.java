package dev.previewnvim.preview.display.window.layout;

import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/**
 * Cuts a whole HTML document into blocks for the {@link TextLayout}, so that a rebuild lays out
 * only the blocks that changed.
 */
public final class DocumentBlocks {
  /**
   * Selects the HTML elements that only group other elements, and whose children therefore become
   * blocks of their own.
   */
  private static final String WRAPPERS = "body, main, article, section, header, footer, div";

  /** Selects the wrappers that have a look of their own, and so must stay one block. */
  private static final String BOXES =
      ".alert, .tabs, .titled, .input, .output, .footnote, .embed, .math, [align], [hidden], [style]";

  private static final int MAX_DEPTH = 50;

  private final List<Block> blocks = new ArrayList<>();
  private Element pending = new Element("div");
  private int line;

  private DocumentBlocks() {}

  /**
   * Returns the blocks of a document.
   *
   * @param locate turns the URL of a link or a picture into the URL that the blocks get
   * @throws Limits.Exceeded if the document has too much text
   */
  public static List<Block> of(String html, UnaryOperator<String> locate) {
    org.jsoup.nodes.Document document = Jsoup.parse(html);
    document.outputSettings().prettyPrint(false);
    boolean isGenerated = document.selectFirst("meta[name=generator]") != null;
    // What a generated site puts around the main element is its navigation.
    Element body =
        requireNonNullElse(isGenerated ? document.selectFirst("main") : null, document.body());
    String text = body.wholeText();
    if (text.length() > Limits.MAX_CHARACTERS) {
      throw new Limits.Exceeded(0, Limits.tooLarge("document", text, Limits.MAX_CHARACTERS));
    }
    CompilerMarkup.translate(body, html.contains("MathJax") || html.contains("mathjax"));
    for (String attribute : List.of("href", "src")) {
      body.select("[" + attribute + "]")
          .forEach(each -> each.attr(attribute, locate.apply(each.attr(attribute))));
    }
    DocumentBlocks cut = new DocumentBlocks();
    cut.unwrap(body, 0);
    cut.endBlock();
    return cut.blocks;
  }

  private void unwrap(Element wrapper, int depth) {
    if (wrapper.hasAttr("id")) {
      pending.appendElement("span").id(wrapper.id());
    }
    for (Node node : wrapper.childNodes()) {
      if (!(node instanceof Element element) || !element.isBlock() || Flow.isUnseen(element)) {
        pending.appendChild(node.clone());
        continue;
      }
      endBlock();
      if (depth < MAX_DEPTH
          && element.is(WRAPPERS)
          && !element.is(BOXES)
          && element.selectFirst("> .title") == null) {
        unwrap(element, depth + 1);
      } else {
        pending.appendChild(element.clone());
      }
      endBlock();
    }
  }

  /** Ends the current block. If it shows nothing, its ids are kept for the next one. */
  private void endBlock() {
    pending.select("script, style, template").remove();
    if (!pending.hasText()
        && pending.selectFirst("img, svg, hr, figure, video, audio, iframe, embed, object, canvas")
            == null) {
      return;
    }
    List<Element> marked = pending.select("[" + Markup.DOCUMENT_LINE + "]");
    line = marked.isEmpty() ? line : Markup.number(marked.get(0), Markup.DOCUMENT_LINE, line);
    for (Element element : marked) {
      int own = Markup.number(element, Markup.DOCUMENT_LINE, line);
      element.removeAttr(Markup.DOCUMENT_LINE).attr("data-l", Integer.toString(own - line));
    }
    org.jsoup.nodes.Document shell = org.jsoup.nodes.Document.createShell("");
    shell.outputSettings().prettyPrint(false);
    shell.body().appendChild(pending);
    blocks.add(new Block(line, pending.html()));
    pending = new Element("div");
  }
}
