package dev.previewnvim.preview.format.markdown.syntax.block;

import org.commonmark.node.CustomBlock;

/** One tab. {@link Grouping} puts consecutive tabs into a {@link TabSet}. */
public final class TabPanel extends Titled {
  /** Whether this tab starts a new set even if it follows another tab. */
  boolean startsSet;

  /** Whether this tab is shown at first, in place of the first tab of its set. */
  public boolean isSelected;

  /** A group of tabs, of which the reader sees one at a time. */
  public static final class TabSet extends CustomBlock {}
}
