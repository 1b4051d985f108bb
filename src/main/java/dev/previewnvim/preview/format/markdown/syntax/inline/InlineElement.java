package dev.previewnvim.preview.format.markdown.syntax.inline;

import java.util.Map;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Text;

/**
 * An inline node that is written as a plain HTML element. If the tag is empty, no element is
 * written.
 */
public final class InlineElement extends CustomNode {
  public final String tag;
  public final Map<String, String> attributes;

  InlineElement(String tag, Map<String, String> attributes) {
    this.tag = tag;
    this.attributes = attributes;
  }

  static InlineElement nothing() {
    return new InlineElement("", Map.of());
  }

  InlineElement withText(String text) {
    appendChild(new Text(text));
    return this;
  }
}
