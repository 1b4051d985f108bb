package dev.previewnvim.preview.format.markdown.syntax.inline;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.format.markdown.syntax.Attributes;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.PostProcessor;

/**
 * Gives a heading the id from a comment at its end, as Docusaurus does with {@code <!-- #id -->}
 * and MDX's comments.
 */
public final class HeadingComments implements PostProcessor {
  private static final Pattern COMMENT =
      Pattern.compile("(?:\\{/\\*|<!--)\\s*+#(\\S+?)(?:\\s.*)?(?:\\*/}|-->)");

  private final String text;

  /** Creates a processor for the nodes that are parsed from {@code text}. */
  public HeadingComments(String text) {
    this.text = text;
  }

  @Override
  @CanIgnoreReturnValue
  public Node process(Node parent) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      if (node instanceof Heading) {
        takeId(node);
      } else if (node instanceof Block && !(node instanceof Paragraph)) {
        process(node);
      }
    }
    return parent;
  }

  private void takeId(Node heading) {
    Node last = heading.getLastChild();
    if (!(last instanceof InlineElement || last instanceof HtmlInline)
        || last.getSourceSpans().isEmpty()) {
      return;
    }
    SourceSpan span = last.getSourceSpans().get(0);
    Matcher comment =
        COMMENT.matcher(text).region(span.getInputIndex(), span.getInputIndex() + span.getLength());
    if (comment.matches()) {
      last.unlink();
      heading.appendChild(Attributes.of(Map.of("id", comment.group(1))));
    }
  }
}
