package dev.previewnvim.preview.format.markdown.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.markdown.syntax.Attributes;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.RawHtml;
import dev.previewnvim.preview.format.markdown.syntax.block.BlockElement;
import dev.previewnvim.preview.format.typst.TypstFormulas;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.commonmark.Extension;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.task.list.items.TaskListItemMarker;
import org.commonmark.node.Document;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.renderer.html.AttributeProvider;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Writes each block of a parsed text as a {@link Template}, with the line of each element marked.
 */
public final class BlockWriter implements AttributeProvider {
  /** Counting the bytes before each link would be quadratic in a very long line. */
  private static final int MAX_COLUMN = 2000;

  private static final List<Extension> GITHUB =
      List.of(TablesExtension.create(), StrikethroughExtension.create());
  private static final String RAW_HEADINGS = ":is(h1, h2, h3, h4, h5, h6):not([id])";
  private static final Set<String> MARKED =
      Set.of("p", "dt", "dd", "div", "li", "ul", "ol", "blockquote", "hr", "table", "tr");

  private final String text;
  private final int firstLine;
  private final Set<Feature> features;
  private final StringBuilder output = new StringBuilder();

  /** Setting one up costs more than most blocks do, so all are written with the same. */
  private @Nullable HtmlNodeRendererContext context;

  // Of the block that is being written.
  private int start;
  private final List<Placeholder> placeholders = new ArrayList<>();
  private Addresses addresses = new Addresses(placeholders, false);
  private boolean hasRawHtml;

  /** Takes the parsed text, and the line of the document at which it starts. */
  public BlockWriter(String text, int firstLine, Set<Feature> features) {
    this.features = features;
    this.text = text;
    this.firstLine = firstLine;
    HtmlRenderer.builder()
        .extensions(GITHUB)
        .softbreak(has(Feature.HARD_BREAKS) ? "<br>\n" : "\n")
        .nodeRendererFactory(this::adopt)
        .nodeRendererFactory(made -> new DialectNodes(made, this))
        .attributeProviderFactory(unused -> this)
        .build()
        .render(new Document(), output);
  }

  private GithubNodes adopt(HtmlNodeRendererContext made) {
    context = made;
    return new GithubNodes(made, this);
  }

  /** Empty if the nodes show nothing, like a comment or a definition. */
  public Optional<Template> write(List<Node> nodes, int chunkLine) {
    String html = render(nodes, nodes.get(0));
    if (hasRawHtml) {
      Element body = Sanitizer.clean(html, addresses, firstLine + start);
      body.select(RAW_HEADINGS).forEach(this::anchor);
      html = Sanitizer.asOneElement(body);
    }
    if (!hasRawHtml
        && nodes.get(0) instanceof BlockElement element
        && element.tag.isEmpty()
        && !html.isEmpty()) {
      html = "<div>" + html + "</div>";
    }
    return html.isEmpty()
        ? Optional.empty()
        : Optional.of(new Template(start - chunkLine, html, placeholders));
  }

  private void anchor(Element heading) {
    String title = Template.withoutPlaceholders(heading.text()).strip();
    if (!title.isEmpty()) {
      int level = heading.normalName().charAt(1) - '0';
      heading.id(reserve(new Placeholder.Anchor(level, title, Headings.slug(title))));
    }
  }

  public Template writeNote(FootnoteDefinition note, int chunkLine) {
    List<Node> body = new ArrayList<>();
    for (Node node = note.getFirstChild(); node != null; node = node.getNext()) {
      body.add(node);
    }
    String html = render(body, note);
    if (hasRawHtml) {
      html = Sanitizer.clean(html, addresses, firstLine + start).html();
    }
    return new Template(start - chunkLine, html, placeholders);
  }

  private String render(List<Node> nodes, Node first) {
    start = first.getSourceSpans().get(0).getLineIndex();
    placeholders.clear();
    addresses = new Addresses(placeholders, has(Feature.CHECKED_ANCHORS));
    hasRawHtml = false;
    output.setLength(0);
    for (Node node : nodes) {
      Objects.requireNonNull(context).render(node);
    }
    return output.toString().strip();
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
      attributes.putAll(addresses.link(link.getDestination(), columnsOf(node)));
    } else if (node instanceof Image image) {
      attributes.put("src", addresses.shown(image.getDestination(), columnsOf(node)));
      if (has(Feature.WIKI)) {
        PictureSize.apply(attributes.getOrDefault("alt", ""), attributes);
      }
    }
    if (node.getLastChild() instanceof Attributes own) {
      own.addTo(attributes);
    }
  }

  boolean has(Feature feature) {
    return features.contains(feature);
  }

  Placeholder.Columns columnsOf(Node node) {
    return new Placeholder.Columns(lineOf(node), column(node, false), column(node, true));
  }

  /** A formula within a line, or a block whose source starts at that line. */
  String math(String tag, String source, boolean display, Placeholder.Columns at) {
    return has(Feature.TYPST_MATH)
        ? reserve(new Placeholder.Typeset(new TypstFormulas.Formula(source, display), at))
        : Markup.math(tag, source, display, at.line());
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

  String reserve(Placeholder placeholder) {
    return Template.token(placeholder, placeholders);
  }

  /** Marks the lines of raw HTML, and has the whole block sanitized. */
  String raw(String html, Node node) {
    hasRawHtml = true;
    return RawHtml.markLines(
        html, node instanceof HtmlBlock ? "data-l" : Sanitizer.LINE, lineOf(node));
  }
}
