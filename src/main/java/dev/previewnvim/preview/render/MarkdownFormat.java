package dev.previewnvim.preview.render;

import java.util.ArrayList;
import java.util.List;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Markdown, block by block. */
final class MarkdownFormat implements Format {
  @Override
  public Content render(String text, Pass pass) {
    Parser parser = Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build();
    HtmlRenderer html = HtmlRenderer.builder().escapeHtml(true).sanitizeUrls(true).build();
    List<Block> blocks = new ArrayList<>();
    for (Node node = parser.parse(text).getFirstChild(); node != null; node = node.getNext()) {
      blocks.add(new Block(node.getSourceSpans().get(0).getLineIndex(), html.render(node).strip()));
    }
    return new Content.Blocks(Content.Layout.PROSE, blocks);
  }
}
