package dev.previewnvim.preview.format.markdown.syntax;

import java.util.List;
import org.commonmark.node.CustomNode;
import org.commonmark.node.SourceSpan;

/** A warning about the source at this node's position. The node shows nothing. */
public final class SyntaxWarning extends CustomNode {
  public final String message;

  public SyntaxWarning(String message, List<SourceSpan> spans) {
    this.message = message;
    setSourceSpans(spans);
  }
}
