package dev.previewnvim.preview.format.markdown.syntax.block;

import org.commonmark.node.Block;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;

/**
 * Groups adjacent blocks: tabs into a tab set, and terms and descriptions into a definition list.
 * Whether a block joins the previous block depends only on its own first line. That is required
 * because, after an edit, only one line is used to check where the re-parsed part of the document
 * ends.
 */
public final class Grouping {
  private Grouping() {}

  public static void apply(Node parent) {
    for (Node node = parent.getFirstChild(), next; node != null; node = next) {
      next = node.getNext();
      if (node instanceof Paragraph || !(node instanceof Block)) {
        continue;
      }
      apply(node);
      Node above = node.getPrevious();
      if (node instanceof TabPanel panel && !(parent instanceof TabPanel.TabSet)) {
        (above instanceof TabPanel.TabSet && !panel.startsSet
                ? above
                : before(node, new TabPanel.TabSet()))
            .appendChild(node);
      } else if (BlockElement.is(node, "dd")) {
        listFor(node).appendChild(node);
      }
    }
  }

  private static Node before(Node first, Block group) {
    group.setSourceSpans(first.getSourceSpans());
    first.insertBefore(group);
    return group;
  }

  private static Node listFor(Node description) {
    Node above = description.getPrevious();
    if (!(above instanceof Paragraph)) {
      return BlockElement.is(above, "dl") ? above : before(description, new BlockElement("dl"));
    }
    Node list = before(above, new BlockElement("dl"));
    Node term = null;
    for (Node word; (word = above.getFirstChild()) != null; ) {
      if (term == null) {
        term = new BlockElement("dt");
        term.setSourceSpans(word.getSourceSpans());
        list.appendChild(term);
      }
      term.appendChild(word);
      term = word instanceof SoftLineBreak ? null : term;
    }
    above.unlink();
    return list;
  }
}
