package dev.previewnvim.preview.format.markdown.syntax.inline;

import dev.previewnvim.preview.format.markdown.syntax.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.Code;
import org.commonmark.node.Delimited;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.parser.InlineParserContext;
import org.commonmark.parser.PostProcessor;
import org.commonmark.parser.beta.LinkInfo;
import org.commonmark.parser.beta.LinkProcessor;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * Parses {@code { #id .class }} after an inline element such as a link, at the end of a heading or
 * a table cell, or below a paragraph.
 */
public final class AttributeList extends InlineSyntax implements PostProcessor, LinkProcessor {
  private static final Pattern BRACES = Pattern.compile("\\{[^{}\\n]++}");

  private final List<Attributes> found = new ArrayList<>();

  /** The parser of attribute lists keeps state, so create a new instance for each parse. */
  public AttributeList() {
    super('{');
  }

  private static @Nullable Attributes parse(Scanner scanner) {
    MatchResult braces = take(scanner, BRACES);
    return braces == null ? null : Attributes.parse(braces.group()).orElse(null);
  }

  @Override
  @Nullable Node read(Scanner scanner) {
    Attributes list = scanner.peekPreviousCodePoint() == '{' ? null : parse(scanner);
    if (list != null) {
      found.add(list);
    }
    return list;
  }

  /** Parses pandoc's bracketed span, {@code [text]{.class}}. */
  @Override
  public @Nullable LinkResult process(LinkInfo link, Scanner scanner, InlineParserContext context) {
    if (link.destination() != null
        || link.label() != null
        || link.marker() != null
        || scanner.peek() != '{') {
      return LinkResult.none();
    }
    Position end = scanner.position();
    Attributes list = parse(scanner);
    scanner.setPosition(end);
    return list == null || !list.isUnambiguous
        ? LinkResult.none()
        : LinkResult.wrapTextIn(new InlineElement("span", Map.of()), end);
  }

  @Override
  public Node process(Node document) {
    for (Attributes list : found) {
      Node owner = list.getParent() == null ? null : ownerOf(list);
      if (owner != null) {
        owner.appendChild(list);
      } else if (list.getParent() != null) {
        list.insertBefore(new Text(list.written));
        list.unlink();
      }
    }
    return document;
  }

  private static @Nullable Node ownerOf(Attributes list) {
    Node before = list.getPrevious();
    Node parent = list.getParent();
    if (before instanceof Link
        || before instanceof Image
        || before instanceof Code
        || before instanceof Delimited
        || before instanceof InlineElement) {
      return before;
    } else if (!list.isUnambiguous || before == null) {
      return null;
    } else if (before instanceof InlineMath.Formula
        || (before instanceof Text text && text.getLiteral().endsWith(":"))) {
      // Drop a formula's label or an emoji's class, since there is no element to apply it to.
      return InlineElement.nothing();
    } else if (list.getNext() != null) {
      return null;
    } else if (before instanceof SoftLineBreak) {
      before.unlink();
      return parent;
    }
    return parent instanceof Heading || parent instanceof TableCell ? parent : null;
  }
}
