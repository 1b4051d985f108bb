package dev.previewnvim.preview.format.markdown.html;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.format.markdown.syntax.Attributes;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.block.Callout;
import dev.previewnvim.preview.format.markdown.syntax.block.DelimitedBlock;
import dev.previewnvim.preview.format.markdown.syntax.inline.Citation;
import dev.previewnvim.preview.format.markdown.syntax.inline.Emoji;
import dev.previewnvim.preview.format.markdown.syntax.inline.InlineMath;
import dev.previewnvim.preview.format.markdown.syntax.inline.WikiLink;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.footnotes.FootnoteReference;
import org.commonmark.ext.task.list.items.TaskListItemMarker;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.CoreHtmlNodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlWriter;

/** Writes the HTML of the nodes that our page shows differently from plain CommonMark. */
final class GithubNodes implements NodeRenderer {
  private static final Set<String> CONTENTS = Set.of("[toc]", "[[toc]]", "[[_toc_]]", "${toc}");

  private final HtmlNodeRendererContext context;
  private final CoreHtmlNodeRenderer plain;
  private final HtmlWriter html;
  private final BlockWriter block;

  GithubNodes(HtmlNodeRendererContext context, BlockWriter block) {
    this.context = context;
    this.plain = new CoreHtmlNodeRenderer(context);
    this.html = context.getWriter();
    this.block = block;
  }

  @Override
  public Set<Class<? extends Node>> getNodeTypes() {
    return Set.of(
        Text.class,
        Paragraph.class,
        Heading.class,
        BlockQuote.class,
        FencedCodeBlock.class,
        IndentedCodeBlock.class,
        DelimitedBlock.Verbatim.class,
        InlineMath.Formula.class,
        HtmlBlock.class,
        HtmlInline.class,
        FootnoteReference.class,
        FootnoteDefinition.class,
        TaskListItemMarker.class);
  }

  @Override
  public void render(Node node) {
    if (node instanceof Text text) {
      boolean isUrl = text.getParent() instanceof Link && text.getLiteral().contains("://");
      html.text(isUrl ? text.getLiteral() : Emoji.replace(text.getLiteral()));
    } else if (node instanceof Paragraph paragraph) {
      paragraph(paragraph);
    } else if (node instanceof Heading heading) {
      heading(heading);
    } else if (node instanceof BlockQuote quote) {
      quote(quote);
    } else if (node instanceof FencedCodeBlock fence) {
      html.raw(block.ranges.of(node));
      html.raw(Fences.html(fence.getInfo(), fence.getLiteral(), block.lineOf(node) + 1, block));
    } else if (node instanceof IndentedCodeBlock code) {
      html.raw(Markup.code("", code.getLiteral(), block.lineOf(node)));
    } else if (node instanceof DelimitedBlock.Verbatim verbatim) {
      delimited(verbatim);
    } else if (node instanceof InlineMath.Formula formula) {
      html.raw(block.ranges.of(node));
      html.raw(block.formulas.html("span", formula, block.columnsOf(node)));
    } else if (node instanceof HtmlBlock raw) {
      html.raw(block.raw(raw.getLiteral(), node) + "\n");
    } else if (node instanceof HtmlInline raw) {
      html.raw(block.raw(raw.getLiteral(), node));
    } else if (node instanceof FootnoteReference note) {
      html.raw(block.addPlaceholder(new Placeholder.Note(note.getLabel())));
    } else if (node instanceof TaskListItemMarker task && node.getParent() instanceof Paragraph) {
      html.raw("<input type=\"checkbox\" disabled" + (task.isChecked() ? " checked>" : ">"));
    }
  }

  private void delimited(DelimitedBlock.Verbatim verbatim) {
    List<String> parts = new ArrayList<>();
    int line = block.lineOf(verbatim);
    int from = 0;
    for (int to : Iterables.concat(verbatim.restarts, List.of(verbatim.text.length()))) {
      String source = verbatim.text.substring(from, to);
      int part = parts.size();
      String range = block.ranges.of(verbatim.starts.get(part), verbatim.ends.get(part));
      parts.add(range + Fences.html(verbatim.language, source, line, block));
      line += CharMatcher.is('\n').countIn(source);
      from = to;
    }
    boolean isLabel = block.has(Feature.ATTRIBUTES) && verbatim.rest.matches("\\{ *#[^{}]*}");
    if (!verbatim.rest.isEmpty() && !isLabel) {
      IntUnaryOperator indexes = block.ranges.indexesInEscaped(verbatim.rest, verbatim.restStart);
      parts.add(
          "<p>" + block.formulas.withinHtml(Markup.escape(verbatim.rest), line, indexes) + "</p>");
    }
    html.raw(parts.size() == 1 ? parts.get(0) : "<div>" + String.join("", parts) + "</div>");
  }

  private void paragraph(Paragraph paragraph) {
    if (block.isOneOf(paragraph, CONTENTS) && !(paragraph.getFirstChild() instanceof Link)) {
      html.raw(block.addPlaceholder(new Placeholder.Contents(block.lineOf(paragraph))));
      return;
    }
    if (paragraph.getPrevious() instanceof TaskListItemMarker task) {
      // Put the checkbox inside the paragraph, so that it stays on the line of its text in a loose
      // list.
      paragraph.prependChild(new TaskListItemMarker(task.isChecked()));
    }
    if (block.has(Feature.WIKI) && embedsNote(paragraph)) {
      // Use a div, because a browser ends a <p> at the first block element of the embedded note.
      html.raw("<div class=\"paragraph\"" + Markup.mark(block.lineOf(paragraph)) + ">");
      children(paragraph);
      html.raw("</div>");
    } else if (block.has(Feature.IMPLICIT_FIGURES) && isFigure(paragraph)) {
      html.raw("<figure" + Markup.mark(block.lineOf(paragraph)) + ">");
      children(paragraph);
      html.raw("<figcaption>");
      children(paragraph.getFirstChild());
      html.raw("</figcaption></figure>");
    } else {
      plain.visit(paragraph);
    }
  }

  private static boolean isFigure(Paragraph paragraph) {
    return paragraph.getFirstChild() instanceof Image image
        && image.getNext() == null
        && !textOf(image, new StringBuilder()).isEmpty()
        && !(paragraph.getParent().getParent() instanceof ListBlock list && list.isTight());
  }

  private static boolean embedsNote(Node node) {
    boolean found = node instanceof WikiLink link && link.embeds && !link.isMedia();
    for (Node child = node.getFirstChild(); child != null && !found; child = child.getNext()) {
      found = embedsNote(child);
    }
    return found;
  }

  private void heading(Heading heading) {
    Attributes.takeId(heading);
    Map<String, String> attributes = new LinkedHashMap<>(Map.of("id", ""));
    Attributes.on(heading).ifPresent(own -> own.addTo(attributes));
    String title = textOf(heading, new StringBuilder()).toString().strip();
    String chosen = CharMatcher.anyOf("\"'<>&").removeFrom(attributes.getOrDefault("id", ""));
    String pythonSlug = null;
    if (block.has(Feature.CHECKED_PYTHON_IDS)) {
      pythonSlug = chosen.isEmpty() ? PythonIds.slug(heading, title) : chosen;
    }
    String id =
        block.addPlaceholder(
            new Placeholder.Anchor(
                heading.getLevel(),
                Emoji.replace(title),
                chosen.isEmpty() ? Headings.slug(title) : chosen,
                pythonSlug));
    attributes.put("id", id);
    attributes.put("data-l", Integer.toString(block.lineOf(heading)));
    html.tag("h" + heading.getLevel(), attributes);
    html.raw("<a class=\"anchor\" href=\"#" + id + "\" aria-hidden=\"true\" tabindex=\"-1\"></a>");
    children(heading);
    html.raw("</h" + heading.getLevel() + ">");
  }

  @CanIgnoreReturnValue
  static StringBuilder textOf(Node node, StringBuilder text) {
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      if (child instanceof Text words) {
        text.append(words.getLiteral());
      } else if (child instanceof Code code) {
        text.append(code.getLiteral());
      } else if (child instanceof InlineMath.Formula formula) {
        text.append(formula.tex);
      } else if (child instanceof WikiLink link) {
        text.append(link.text());
      } else if (child instanceof Citation citation) {
        text.append(citation.written);
      } else if (child instanceof SoftLineBreak) {
        text.append('\n');
      } else if (!(child instanceof Image || child instanceof FootnoteDefinition)) {
        textOf(child, text);
      }
    }
    return text;
  }

  private void quote(BlockQuote quote) {
    Callout.takeFrom(quote, block.has(Feature.CALLOUTS))
        .ifPresentOrElse(context::render, () -> plain.visit(quote));
  }

  private void children(Node parent) {
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      context.render(child);
    }
  }
}
