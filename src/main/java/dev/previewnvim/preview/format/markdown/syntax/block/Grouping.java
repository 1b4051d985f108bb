package dev.previewnvim.preview.format.markdown.syntax.block;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import org.commonmark.node.Block;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;

/**
 * Groups adjacent blocks: tabs into a tab set, terms and descriptions into a definition list, and a
 * block and its caption into a figure. Whether a block joins the previous block depends only on its
 * own first line. That is required because, after an edit, only one line is used to check where the
 * re-parsed part of the document ends.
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
      } else if (BlockElement.is(node, "dl")) {
        define(node);
      } else if (node instanceof Caption caption) {
        makeFigure(caption);
      }
    }
  }

  @CanIgnoreReturnValue
  private static Node before(Node first, Block group) {
    group.setSourceSpans(first.getSourceSpans());
    first.insertBefore(group);
    return group;
  }

  private static void makeFigure(Caption caption) {
    Node above = caption.getPrevious();
    // The title of a callout or a tab, and the start tag of an "html" block, have no source lines.
    boolean hasSubject = above instanceof Block && !above.getSourceSpans().isEmpty();
    BlockElement figure = new BlockElement("figure");
    figure.attributes.putAll(caption.figureAttributes);
    before(hasSubject ? above : caption, figure);
    if (hasSubject) {
      figure.appendChild(above);
    }
    if (caption.isAbove) {
      figure.prependChild(caption);
    } else {
      figure.appendChild(caption);
    }
  }

  /**
   * Turns the list items in a {@code /// define} block into descriptions, and the rest into terms.
   */
  private static void define(Node list) {
    for (Node node = list.getFirstChild(), next; node != null; node = next) {
      next = node.getNext();
      if (node instanceof ListBlock) {
        for (Node item; (item = node.getFirstChild()) != null; item.unlink()) {
          moveChildren(item, before(node, new BlockElement("dd")))
              .setSourceSpans(item.getSourceSpans());
        }
        node.unlink();
      } else if (node instanceof Paragraph) {
        moveChildren(node, before(node, new BlockElement("dt")));
        node.unlink();
      }
    }
  }

  @CanIgnoreReturnValue
  private static Node moveChildren(Node from, Node to) {
    while (from.getFirstChild() != null) {
      to.appendChild(from.getFirstChild());
    }
    return to;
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
