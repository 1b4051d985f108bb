package dev.previewnvim.preview.format.markdown.syntax.block;

import java.util.LinkedHashMap;
import java.util.Map;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;

/** A block that is simply an element of the page. With an empty tag, only its children show. */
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
