package dev.previewnvim.preview.format.markdown.syntax.block;

import org.commonmark.node.CustomBlock;

/** One tab. {@link Grouping} puts those that follow each other into a set. */
public final class TabPanel extends Titled {
  /** It starts a new set even after another tab. */
  boolean startsSet;

  /** The tabs of which the reader sees one at a time. */
  public static final class TabSet extends CustomBlock {}
}
