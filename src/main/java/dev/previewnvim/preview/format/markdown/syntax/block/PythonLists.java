package dev.previewnvim.preview.format.markdown.syntax.block;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.SyntaxWarning;
import java.util.Set;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.Block;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.ListBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SourceSpan;
import org.jspecify.annotations.Nullable;

/**
 * Warns where Python-Markdown, and so a MkDocs site, reads a list or a table differently from
 * CommonMark. The page still shows it as its author meant it.
 */
public final class PythonLists {
  private static final int INDENT = 4;
  private static final CharMatcher MARGIN = CharMatcher.anyOf(" \t>");

  private final String text;
  private final Set<Feature> features;

  /** Creates a check of the nodes that were parsed from {@code text}. */
  public PythonLists(String text, Set<Feature> features) {
    this.text = text;
    this.features = features;
  }

  /**
   * Adds a {@link SyntaxWarning} to each list item and table under {@code parent} that the site
   * misreads.
   */
  public void check(Node parent) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      if (node instanceof ListBlock list) {
        checkList(list);
      } else if (node instanceof TableBlock
          && node.getPrevious() instanceof Paragraph above
          && !followsBlankLine(node)) {
        warn(
            Feature.PYTHON,
            above,
            node,
            "MkDocs needs a blank line above this table, or it shows the table as running text");
      } else if (node instanceof Block && !(node instanceof Paragraph)) {
        check(node);
      }
    }
  }

  /**
   * Whether a list goes on at {@code node}, if that node follows the list. Python-Markdown joins
   * lists that have only definitions between them.
   */
  public static boolean continuesList(Node node) {
    return node instanceof ListBlock || isDefinition(node);
  }

  /** Returns the list above {@code node}. Python-Markdown removes the definitions between them. */
  private static @Nullable ListBlock listAbove(Node node) {
    Node above = node.getPrevious();
    while (above != null && isDefinition(above)) {
      above = above.getPrevious();
    }
    return above instanceof ListBlock list && !isEndTag(list.getLastChild().getLastChild())
        ? list
        : null;
  }

  private static boolean isDefinition(Node node) {
    return node instanceof LinkReferenceDefinition || node instanceof FootnoteDefinition;
  }

  /** Whether the node is an HTML end tag, which Python-Markdown finds at any indentation. */
  private static boolean isEndTag(@Nullable Node node) {
    return node instanceof HtmlBlock html && html.getLiteral().stripLeading().startsWith("</");
  }

  private void checkList(ListBlock list) {
    Node first = list.getFirstChild();
    ListBlock above = listAbove(list);
    if (joinsTextAbove(list)) {
      warn(
          Feature.CHECKED_LIST_BREAKS,
          first,
          first,
          "MkDocs needs a blank line above this list, or it shows the list as running text");
    } else if (list instanceof OrderedList numbered && ")".equals(numbered.getMarkerDelimiter())) {
      warn(
          Feature.CHECKED_LIST_NUMBERS,
          first,
          first,
          "MkDocs shows this list as running text: write a full stop after each number");
    } else if (above != null && (above instanceof OrderedList) != (list instanceof OrderedList)) {
      warn(
          Feature.CHECKED_LIST_NUMBERS,
          first,
          first,
          "MkDocs joins this list to the one above, with that list's bullets or numbers: put text or <!-- --> between them");
    } else if (above == null
        && list instanceof OrderedList numbered
        && requireNonNullElse(numbered.getMarkerStartNumber(), 1) > 1) {
      warn(
          Feature.CHECKED_LIST_NUMBERS,
          first,
          first,
          "MkDocs starts a new list here, and numbers it from 1");
    }
    boolean isSplit = false;
    for (Node item = first; item != null; item = item.getNext()) {
      if (item.getPrevious() != null
          && !followsBlankLine(item)
          && hasBlankLine(item.getPrevious())) {
        warn(
            Feature.CHECKED_LIST_BREAKS,
            item,
            item,
            "MkDocs needs a blank line above this item, or it joins the item to the one above");
      }
      isSplit |= !checkIndents(item);
      if (!isSplit) {
        check(item);
      }
    }
  }

  /** Returns false, after a warning, if the site would move a block out of the item. */
  private boolean checkIndents(Node item) {
    int needed = margin(item) + INDENT;
    for (Node block = item.getFirstChild(); block != null; block = block.getNext()) {
      if (features.contains(Feature.CHECKED_LIST_INDENTS)
          && block instanceof Block
          && startsLine(block)
          && (block instanceof ListBlock || followsBlankLine(block))
          && !(isDefinition(block) || isEndTag(block))
          && column(block) < needed) {
        int missing = needed - column(block);
        warn(
            Feature.CHECKED_LIST_INDENTS,
            item,
            block,
            "MkDocs nests by four spaces, so it shows this outside the list item above: indent it by "
                + missing
                + " more");
        return false;
      } else if (block instanceof IndentedCodeBlock && column(block) < needed + INDENT) {
        warn(
            Feature.CHECKED_LIST_INDENTS,
            item,
            block,
            "MkDocs does not read this as indented code, which needs eight spaces in a list item: indent other content by four");
      }
    }
    return true;
  }

  private boolean joinsTextAbove(ListBlock list) {
    Node above = list.getPrevious();
    if (!(above instanceof Paragraph || above instanceof FencedCodeBlock)
        || followsBlankLine(list)) {
      return false;
    }
    // A nested list may directly follow an item's first lines, but not a later paragraph.
    boolean isApart = !(list.getParent() instanceof ListItem);
    for (; above != null && !isApart; above = above.getPrevious()) {
      isApart = startsLine(above) && followsBlankLine(above);
    }
    return isApart;
  }

  /** Whether a blank line separates two blocks anywhere inside {@code parent}. */
  private boolean hasBlankLine(Node parent) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      if (node instanceof Block
          && ((startsLine(node) && followsBlankLine(node)) || hasBlankLine(node))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the column from which Python-Markdown counts the indentation of an item's content. It
   * ignores up to three spaces before the item's marker.
   */
  private int margin(Node item) {
    int column = column(item);
    boolean followsOnlySpaces = text.substring(lineStart(item), start(item)).isBlank();
    return followsOnlySpaces ? column - column % INDENT : column;
  }

  private int column(Node node) {
    int column = 0;
    for (int at = lineStart(node), end = start(node); at < end; at++) {
      column += text.charAt(at) == '\t' ? INDENT - column % INDENT : 1;
    }
    return column;
  }

  private boolean startsLine(Node node) {
    return !node.getSourceSpans().isEmpty()
        && MARGIN.matchesAllOf(text.substring(lineStart(node), start(node)));
  }

  private boolean followsBlankLine(Node node) {
    int at = lineStart(node) - 2;
    while (at >= 0 && MARGIN.matches(text.charAt(at))) {
      at--;
    }
    return at < 0 || text.charAt(at) == '\n';
  }

  /** Returns the index of the node's first character that is not a space or a tab. */
  private int start(Node node) {
    int index = node.getSourceSpans().get(0).getInputIndex();
    return Math.max(index, CharMatcher.noneOf(" \t").indexIn(text, index));
  }

  private static int lineStart(Node node) {
    SourceSpan span = node.getSourceSpans().get(0);
    return span.getInputIndex() - span.getColumnIndex();
  }

  private void warn(Feature check, Node parent, Node place, String message) {
    if (features.contains(check)) {
      parent.appendChild(new SyntaxWarning(message, place.getSourceSpans()));
    }
  }
}
