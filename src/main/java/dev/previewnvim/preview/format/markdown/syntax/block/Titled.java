package dev.previewnvim.preview.format.markdown.syntax.block;

import org.commonmark.node.Block;
import org.commonmark.node.CustomBlock;

/** A block whose first child holds the inline nodes of its title. */
public abstract class Titled extends CustomBlock {
  public final Block title = new BlockElement("span");

  /** The id that the author gave the block, or empty. */
  public String id = "";

  Titled() {
    appendChild(title);
  }
}
