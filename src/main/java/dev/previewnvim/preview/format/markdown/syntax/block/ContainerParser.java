package dev.previewnvim.preview.format.markdown.syntax.block;

import java.util.regex.Matcher;
import org.commonmark.node.Block;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * The parser of a block that holds other blocks. None looks ahead, since the text is parsed in
 * chunks.
 */
abstract class ContainerParser extends AbstractBlockParser {
  private final Block block;
  private @Nullable SourceLine title;

  ContainerParser(Block block) {
    this.block = block;
  }

  /** Takes the title from a match in the line's {@link #rest}. */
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

  /** Starts the block with a line that is all its own. */
  final BlockStart startBelow(ParserState state) {
    return BlockStart.of(this).atIndex(state.getLine().getContent().length());
  }

  static BlockContinue skipLine(ParserState state) {
    return BlockContinue.atIndex(state.getLine().getContent().length());
  }

  /** Goes on with a line that is blank, or indented so far. */
  static @Nullable BlockContinue whileIndented(ParserState state, int columns) {
    if (state.isBlank()) {
      return BlockContinue.atIndex(state.getNextNonSpaceIndex());
    }
    return state.getIndent() >= Math.min(columns, 4)
        ? BlockContinue.atColumn(state.getColumn() + Math.min(columns, state.getIndent()))
        : BlockContinue.none();
  }

  /** Whether the line is in a listing or the like, where no mark counts. */
  static boolean isVerbatim(ParserState state) {
    Block innermost = state.getActiveBlockParser().getBlock();
    return innermost instanceof FencedCodeBlock
        || (innermost instanceof DelimitedBlock.Verbatim verbatim && !verbatim.closed);
  }

  /** Whether a block may start here with one of these characters. */
  static boolean startsWith(ParserState state, String characters) {
    return state.getIndent() < 4
        && characters.indexOf(state.getLine().getContent().charAt(state.getNextNonSpaceIndex()))
            >= 0;
  }

  /** What is left of the line, without the space around it. */
  static String rest(ParserState state) {
    CharSequence line = state.getLine().getContent();
    return line.subSequence(state.getNextNonSpaceIndex(), line.length()).toString().stripTrailing();
  }
}
