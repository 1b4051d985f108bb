package dev.previewnvim.preview.format.markdown.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.markdown.syntax.Attributes;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.RawHtml;
import dev.previewnvim.preview.format.markdown.syntax.block.BlockElement;
import dev.previewnvim.preview.source.Problem;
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
 * Writes each block of a parsed text as a {@link Template}, marking elements with their source
 * lines.
 */
public final class BlockWriter implements AttributeProvider {
  /**
   * The last column that is computed for a node. Later columns are reported as unknown, since
   * counting the bytes before each link of a long line takes quadratic time.
   */
  private static final int MAX_COLUMN = 2000;

  private static final List<Extension> GITHUB =
      List.of(TablesExtension.create(), StrikethroughExtension.create());
  private static final String RAW_HEADINGS = ":is(h1, h2, h3, h4, h5, h6):not([id])";
  private static final Set<String> MARKED =
      Set.of("p", "dt", "dd", "div", "li", "ul", "ol", "blockquote", "hr", "table", "tr");

  final FormulaWriter formulas;
  final RangeWriter ranges;

  private final String text;
  private final int firstLine;
  private final Set<Feature> features;
  private final StringBuilder output = new StringBuilder();

  /**
   * All blocks share one rendering context, since creating it costs more than writing most blocks.
   */
  private @Nullable HtmlNodeRendererContext context;

  // The next four fields describe the block that is being written.
  private int start;
  private final List<Placeholder> placeholders = new ArrayList<>();
  private Addresses addresses = new Addresses(placeholders, false);
  private boolean hasRawHtml;

  /**
   * Creates a writer for the nodes that were parsed from {@code text}.
   *
   * @param firstLine the document's line at which the text starts
   */
  public BlockWriter(String text, int firstLine, Set<Feature> features) {
    this.features = features;
    this.ranges = new RangeWriter(text, features, placeholders);
    this.formulas = new FormulaWriter(features, placeholders, ranges);
    this.text = text;
    this.firstLine = firstLine;
    HtmlRenderer.builder()
        .extensions(GITHUB)
        .softbreak(has(Feature.HARD_BREAKS) ? "<br>\n" : "\n")
        .nodeRendererFactory(this::captureContext)
        .nodeRendererFactory(created -> new DialectNodes(created, this))
        .attributeProviderFactory(unused -> this)
        .build()
        .render(new Document(), output);
  }

  private GithubNodes captureContext(HtmlNodeRendererContext created) {
    context = created;
    return new GithubNodes(created, this);
  }

  /**
   * Returns the template of one block, or empty if the nodes show nothing, as for a comment or a
   * link definition.
   */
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
      heading.id(addPlaceholder(new Placeholder.Anchor(level, title, Headings.slug(title), null)));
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
    ranges.startBlock(first.getSourceSpans().get(0));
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
      // The library's own alt text leaves out our nodes, such as formulas.
      attributes.put("alt", GithubNodes.textOf(image, new StringBuilder()).toString());
      if (has(Feature.WIKI)) {
        PictureSize.apply(attributes.getOrDefault("alt", ""), attributes);
      }
    }
    if (node.getLastChild() instanceof Attributes own) {
      own.addTo(attributes);
    }
    if (has(Feature.SNIPPETS) && node instanceof Image image) {
      attributes.put(
          "alt", ranges.picture(node, image.getDestination(), attributes.getOrDefault("alt", "")));
    }
  }

  boolean has(Feature feature) {
    return features.contains(feature);
  }

  Placeholder.Columns columnsOf(Node node) {
    return new Placeholder.Columns(lineOf(node), column(node, false), column(node, true));
  }

  /** Returns the node's line, counted from the start of the block. */
  int lineOf(Node node) {
    List<SourceSpan> spans = node.getSourceSpans();
    if (spans.isEmpty()) {
      return node.getParent() == null ? 0 : lineOf(node.getParent());
    }
    return spans.get(0).getLineIndex() - start;
  }

  /**
   * Returns the byte column at which the node starts, or with {@code end}, at which its first line
   * ends.
   */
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

  /** Whether the node's source is a single line that equals one of {@code words}, ignoring case. */
  boolean isOneOf(Node node, Set<String> words) {
    List<SourceSpan> spans = node.getSourceSpans();
    if (spans.size() != 1 || spans.get(0).getLength() > 20) {
      return false;
    }
    int from = spans.get(0).getInputIndex();
    return words.contains(
        text.substring(from, from + spans.get(0).getLength()).strip().toLowerCase(Locale.ROOT));
  }

  String addPlaceholder(Placeholder placeholder) {
    return Template.token(placeholder, placeholders);
  }

  /**
   * Returns raw HTML with a source line on each start tag, and flags the whole block for
   * sanitizing.
   */
  String raw(String html, Node node) {
    hasRawHtml = true;
    return node instanceof HtmlBlock
        ? formulas.withinHtml(html, lineOf(node), ranges.indexesIn(node, html))
        : ranges.picture(node, html) + RawHtml.markLines(html, Sanitizer.LINE, lineOf(node));
  }
}
