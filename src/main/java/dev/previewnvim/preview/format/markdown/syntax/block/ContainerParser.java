package dev.previewnvim.preview.format.markdown.syntax.block;

import java.util.regex.Matcher;
import org.commonmark.node.Block;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * The parser of a block that contains other blocks. A subclass must never look at later lines,
 * because the document is parsed in separate runs of lines, and a later line may be in another run.
 */
abstract class ContainerParser extends AbstractBlockParser {
  private final Block block;
  private @Nullable SourceLine title;

  ContainerParser(Block block) {
    this.block = block;
  }

  /**
   * Sets the block's title to a group of {@code match}, which was matched against {@link #rest}.
   */
  final void takeTitle(ParserState state, Matcher match, int group) {
    int start = state.getNextNonSpaceIndex();
    if (match.start(group) >= 0) {
      title = state.getLine().substring(start + match.start(group), start + match.end(group));
    }
  }

  @Override
  public final Block getBlock() {
    return block;
  }

  @Override
  public final boolean isContainer() {
    return true;
  }

  @Override
  public final boolean canContain(Block child) {
    return true;
  }

  @Override
  public final void parseInlines(InlineParser inlines) {
    if (title != null && block instanceof Titled titled) {
      inlines.parse(SourceLines.of(title), titled.title);
    }
  }

  /**
   * Starts the block and consumes the current line, so that the content begins on the next line.
   */
  final BlockStart startBelow(ParserState state) {
    return BlockStart.of(this).atIndex(state.getLine().getContent().length());
  }

  static BlockContinue skipLine(ParserState state) {
    return BlockContinue.atIndex(state.getLine().getContent().length());
  }

  /**
   * Continues the block if the line is blank or indented, and removes up to {@code columns} of
   * indentation.
   */
  static @Nullable BlockContinue whileIndented(ParserState state, int columns) {
    if (state.isBlank()) {
      return BlockContinue.atIndex(state.getNextNonSpaceIndex());
    }
    return state.getIndent() >= Math.min(columns, 4)
        ? BlockContinue.atColumn(state.getColumn() + Math.min(columns, state.getIndent()))
        : BlockContinue.none();
  }

  /**
   * Whether the line is inside fenced code, math or a diagram, where closing marks are plain text.
   */
  final boolean isVerbatim(ParserState state) {
    Block innermost = state.getActiveBlockParser().getBlock();
    // A line that closes this block has no ">" before it, so it also ends any open quote in this
    // block, and any code in that quote.
    for (Node up = innermost; up != null && !up.equals(block); up = up.getParent()) {
      if (up instanceof BlockQuote) {
        return false;
      }
    }
    return innermost instanceof FencedCodeBlock
        || (innermost instanceof DelimitedBlock.Verbatim verbatim && !verbatim.closed);
  }

  /** Whether the line starts with one of {@code characters}, and is not indented as code. */
  static boolean startsWith(ParserState state, String characters) {
    return state.getIndent() < 4
        && characters.indexOf(state.getLine().getContent().charAt(state.getNextNonSpaceIndex()))
            >= 0;
  }

  /** Returns the unparsed rest of the line, without leading and trailing whitespace. */
  static String rest(ParserState state) {
    CharSequence line = state.getLine().getContent();
    return line.subSequence(state.getNextNonSpaceIndex(), line.length()).toString().stripTrailing();
  }
}
