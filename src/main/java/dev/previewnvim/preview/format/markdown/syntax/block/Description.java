package dev.previewnvim.preview.format.markdown.syntax.block;

import com.google.common.base.CharMatcher;
import org.commonmark.node.Block;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * Parses a description in a definition list, which starts with a colon. {@link Grouping} turns the
 * paragraph above into the term.
 */
public final class Description extends ContainerParser {
  private final int indent;

  private Description(int indent) {
    super(new BlockElement("dd"));
    this.indent = indent;
  }

  @Override
  public @Nullable BlockContinue tryContinue(ParserState state) {
    return whileIndented(state, indent);
  }

  public static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
    if (!startsWith(state, ":")) {
      return BlockStart.none();
    }
    String line = rest(state);
    int gap = CharMatcher.noneOf(" \t").indexIn(line, 1);
    Block open = matched.getMatchedBlockParser().getBlock();
    Node above = open instanceof Paragraph ? open : open.getLastChild();
    // A colon followed by three or more spaces or tabs starts a description even with no term above
    // it, since a site generator's template may supply the term.
    if (gap < 2 || !(gap >= 4 || above instanceof Paragraph || BlockElement.is(above, "dd"))) {
      return BlockStart.none();
    }
    int indent = line.charAt(1) == '\t' ? 4 : state.getIndent() + gap;
    return BlockStart.of(new Description(indent)).atIndex(state.getNextNonSpaceIndex() + gap);
  }
}
