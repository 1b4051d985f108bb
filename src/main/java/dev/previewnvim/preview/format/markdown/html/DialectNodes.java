package dev.previewnvim.preview.format.markdown.html;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.format.markdown.syntax.SyntaxWarning;
import dev.previewnvim.preview.format.markdown.syntax.block.Alert;
import dev.previewnvim.preview.format.markdown.syntax.block.BlockElement;
import dev.previewnvim.preview.format.markdown.syntax.block.Callout;
import dev.previewnvim.preview.format.markdown.syntax.block.Caption;
import dev.previewnvim.preview.format.markdown.syntax.block.TabPanel;
import dev.previewnvim.preview.format.markdown.syntax.block.Titled;
import dev.previewnvim.preview.format.markdown.syntax.inline.Citation;
import dev.previewnvim.preview.format.markdown.syntax.inline.InlineElement;
import dev.previewnvim.preview.format.markdown.syntax.inline.WikiLink;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.web.Markup;
import java.util.Map;
import java.util.Set;
import org.commonmark.node.Node;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes the HTML of the nodes that only some dialects have, such as callouts, tabs and citations.
 */
final class DialectNodes implements NodeRenderer {
  private final HtmlNodeRendererContext context;
  private final HtmlWriter html;
  private final BlockWriter block;

  DialectNodes(HtmlNodeRendererContext context, BlockWriter block) {
    this.context = context;
    this.html = context.getWriter();
    this.block = block;
  }

  @Override
  public Set<Class<? extends Node>> getNodeTypes() {
    return Set.of(
        Callout.class,
        Caption.class,
        SyntaxWarning.class,
        TabPanel.TabSet.class,
        BlockElement.class,
        InlineElement.class,
        WikiLink.class,
        Citation.class);
  }

  @Override
  public void render(Node node) {
    if (node instanceof Callout callout) {
      callout(callout);
    } else if (node instanceof Caption caption) {
      caption(caption);
    } else if (node instanceof TabPanel.TabSet) {
      tabs(node);
    } else if (node instanceof BlockElement element) {
      element(node, element.tag, element.attributes);
    } else if (node instanceof InlineElement element) {
      element(node, element.tag, element.attributes);
    } else if (node instanceof WikiLink link) {
      // A wiki link's node starts at its inner bracket, so add the outer bracket and any "!".
      Placeholder.Columns at = block.columnsOf(node);
      int before = link.embeds ? 2 : 1;
      int start = Math.max(Problem.UNKNOWN, at.start() - before);
      html.raw(block.ranges.of(node, before));
      html.raw(
          block.addPlaceholder(
              new Placeholder.Wiki(link, new Placeholder.Columns(at.line(), start, at.end()))));
    } else if (node instanceof SyntaxWarning warning) {
      html.raw(
          block.addPlaceholder(new Placeholder.Warning(warning.message, block.columnsOf(node))));
    } else if (node instanceof Citation citation) {
      html.raw(block.addPlaceholder(new Placeholder.Cite(citation, block.columnsOf(node))));
    }
  }

  private void element(Node node, String tag, Map<String, String> attributes) {
    if (tag.isEmpty()) {
      from(node.getFirstChild());
      return;
    }
    html.tag(tag, context.extendAttributes(node, tag, attributes));
    from(node.getFirstChild());
    if (tag.equals("div") && "refs".equals(attributes.get("id"))) {
      html.raw(block.addPlaceholder(new Placeholder.Works()));
    }
    html.tag("/" + tag);
  }

  private void callout(Callout callout) {
    Alert style = Alert.of(callout.type).orElse(Alert.NOTE);
    boolean folds = callout.fold != Callout.Fold.NONE;
    String heading = folds ? "summary" : "p";
    html.raw(
        (folds ? "<details" : "<div")
            + " class=\"alert alert-"
            + Ascii.toLowerCase(style.name())
            + "\""
            + idOf(callout)
            + Markup.mark(block.lineOf(callout)));
    html.raw(callout.fold == Callout.Fold.OPEN ? " open>" : ">");
    if (!callout.hidesTitle) {
      html.raw("<" + heading + " class=\"alert-title\">");
      html.raw(
          style.icon.isEmpty()
              ? ""
              : "<svg viewBox=\"0 0 16 16\" aria-hidden=\"true\"><path d=\""
                  + style.icon
                  + "\"></path></svg>");
      if (callout.title.getFirstChild() == null) {
        html.text(
            Ascii.toUpperCase(Ascii.truncate(callout.type, 1, ""))
                + callout.type.substring(Math.min(1, callout.type.length())));
      } else {
        context.render(callout.title);
      }
      html.raw("</" + heading + ">");
    }
    from(callout.title.getNext());
    html.raw(folds ? "</details>" : "</div>");
  }

  /**
   * Writes a set of tabs, each panel after its label. The style sheet moves the labels into one
   * row.
   */
  private void tabs(Node set) {
    Node selected = set.getLastChild();
    while (selected instanceof TabPanel panel && !panel.isSelected) {
      selected = selected.getPrevious();
    }
    html.raw("<div class=\"tabs\"" + Markup.mark(block.lineOf(set)) + ">");
    for (Node node = set.getFirstChild(); node instanceof TabPanel panel; node = node.getNext()) {
      html.raw(
          "<div class=\"tab-label\" role=\"tab\" tabindex=\"0\""
              + idOf(panel)
              + (panel.equals(selected) ? " data-selected" : "")
              + Markup.mark(block.lineOf(panel))
              + ">");
      from(panel.title.getFirstChild());
      html.raw("</div><div class=\"tab\" role=\"tabpanel\">");
      from(panel.title.getNext());
      html.raw("</div>");
    }
    html.raw("</div>");
  }

  private static String idOf(Titled titled) {
    return titled.id.isEmpty() ? "" : " id=\"" + Markup.escape(titled.id) + "\"";
  }

  private void caption(Caption caption) {
    html.raw("<figcaption" + Markup.mark(block.lineOf(caption)) + ">");
    if (!caption.series.isEmpty()) {
      html.raw(
          "<span class=\"caption-label\">"
              + block.addPlaceholder(new Placeholder.CaptionLabel(caption))
              + "</span> ");
    }
    from(caption.getFirstChild());
    html.raw("</figcaption>");
  }

  private void from(@Nullable Node first) {
    for (Node node = first; node != null; node = node.getNext()) {
      context.render(node);
    }
  }
}
