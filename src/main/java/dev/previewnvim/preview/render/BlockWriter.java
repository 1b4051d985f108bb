package dev.previewnvim.preview.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.commonmark.Extension;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.task.list.items.TaskListItemMarker;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.renderer.html.AttributeProvider;
import org.commonmark.renderer.html.HtmlRenderer;

/** Writes the nodes of one block as a {@link Template}, with the line of each element marked. */
final class BlockWriter implements AttributeProvider {
  /** Counting the bytes before each link would be quadratic in a very long line. */
  private static final int MAX_COLUMN = 2000;

  private static final List<Extension> GITHUB =
      List.of(TablesExtension.create(), StrikethroughExtension.create());
  private static final Set<String> MARKED =
      Set.of("p", "li", "ul", "ol", "blockquote", "hr", "table", "tr");

  private final String text;
  private final int start;
  private final int firstLine;
  private final List<Hole> holes = new ArrayList<>();
  private final Addresses addresses = new Addresses(holes);
  private boolean hasRawHtml;

  /** Takes the parsed text, the block's first line in it, and the text's first in the document. */
  BlockWriter(String text, int start, int firstLine) {
    this.text = text;
    this.start = start;
    this.firstLine = firstLine;
  }

  /** Empty if the nodes show nothing, like a comment or a definition. */
  Optional<Template> write(List<Node> nodes, int lineInChunk) {
    String html = render(nodes);
    if (hasRawHtml) {
      html = Sanitizer.asOneElement(Sanitizer.clean(html, addresses, firstLine + start));
    }
    return html.isEmpty() ? Optional.empty() : Optional.of(new Template(lineInChunk, html, holes));
  }

  Template writeNote(FootnoteDefinition note, int lineInChunk) {
    List<Node> body = new ArrayList<>();
    for (Node node = note.getFirstChild(); node != null; node = node.getNext()) {
      body.add(node);
    }
    String html = render(body);
    if (hasRawHtml) {
      html = Sanitizer.clean(html, addresses, firstLine + start).html();
    }
    return new Template(lineInChunk, html, holes);
  }

  private String render(List<Node> nodes) {
    HtmlRenderer renderer =
        HtmlRenderer.builder()
            .extensions(GITHUB)
            .nodeRendererFactory(context -> new GithubNodes(context, this))
            .attributeProviderFactory(context -> this)
            .build();
    StringBuilder html = new StringBuilder();
    for (Node node : nodes) {
      renderer.render(node, html);
    }
    return html.toString().strip();
  }

  @Override
  public void setAttributes(Node node, String tag, Map<String, String> attributes) {
    if (MARKED.contains(tag)) {
      attributes.put("data-l", Integer.toString(lineOf(node)));
    }
    if (node.getFirstChild() instanceof TaskListItemMarker) {
      attributes.put("class", "task");
    } else if (node instanceof Link link) {
      attributes.remove("href");
      attributes.putAll(
          addresses.link(
              link.getDestination(), lineOf(node), column(node, false), column(node, true)));
    } else if (node instanceof Image image) {
      attributes.put(
          "src",
          addresses.shown(
              image.getDestination(), lineOf(node), column(node, false), column(node, true)));
    }
  }

  /** From the start of the block. */
  int lineOf(Node node) {
    List<SourceSpan> spans = node.getSourceSpans();
    if (spans.isEmpty()) {
      return node.getParent() == null ? 0 : lineOf(node.getParent());
    }
    return spans.get(0).getLineIndex() - start;
  }

  /** In bytes, where the node starts or where its first line ends. */
  private int column(Node node, boolean end) {
    List<SourceSpan> spans = node.getSourceSpans();
    if (spans.isEmpty() || spans.get(0).getColumnIndex() > MAX_COLUMN) {
      return Problem.UNKNOWN;
    }
    SourceSpan span = spans.get(0);
    int lineStart = span.getInputIndex() - span.getColumnIndex();
    int index = Math.min(span.getInputIndex() + (end ? span.getLength() : 0), text.length());
    return text.substring(lineStart, index).getBytes(UTF_8).length;
  }

  /** Whether the node is one line, and one of these words in any case. */
  boolean isOneOf(Node node, Set<String> words) {
    List<SourceSpan> spans = node.getSourceSpans();
    if (spans.size() != 1 || spans.get(0).getLength() > 20) {
      return false;
    }
    int from = spans.get(0).getInputIndex();
    return words.contains(
        text.substring(from, from + spans.get(0).getLength()).strip().toLowerCase(Locale.ROOT));
  }

  String hole(Hole hole) {
    return Template.placeholder(hole, holes);
  }

  /** Marks the lines of raw HTML, and has the whole block sanitized. */
  String raw(String html, Node node) {
    hasRawHtml = true;
    return RawHtml.markLines(
        html, node instanceof HtmlBlock ? "data-l" : Sanitizer.LINE, lineOf(node));
  }
}
