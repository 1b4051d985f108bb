package dev.previewnvim.preview.format.markdown.syntax.block;

import java.util.LinkedHashMap;
import java.util.Map;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;

/**
 * A block that is written as a plain HTML element. If the tag is empty, only the children are
 * written.
 */
public final class BlockElement extends CustomBlock {
  public final String tag;
  public final Map<String, String> attributes = new LinkedHashMap<>();

  BlockElement(String tag) {
    this.tag = tag;
  }

  static boolean is(@Nullable Node node, String tag) {
    return node instanceof BlockElement element && element.tag.equals(tag);
  }
}
