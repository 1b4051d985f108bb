package dev.previewnvim.preview.format.markdown.syntax.block;

import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockParserFactory;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * Parses a comment of several lines, such as one between Obsidian's {@code %%} marks. Text after
 * the closing mark is shown.
 */
public final class BlockComment extends ContainerParser {
  private final String closer;
  private boolean ended;

  private BlockComment(String closer) {
    super(new BlockElement(""));
    this.closer = closer;
  }

  @Override
  public @Nullable BlockContinue tryContinue(ParserState state) {
    if (ended) {
      return BlockContinue.none();
    }
    int end = rest(state).indexOf(closer);
    ended = end >= 0;
    return ended
        ? BlockContinue.atIndex(state.getNextNonSpaceIndex() + end + closer.length())
        : skipLine(state);
  }

  public static BlockParserFactory between(String opener, String closer) {
    return (state, matched) -> {
      boolean opens =
          startsWith(state, opener)
              && rest(state).startsWith(opener)
              && rest(state).indexOf(closer, opener.length()) < 0
              && !matched.getParagraphLines().getContent().contains(opener);
      return opens ? new BlockComment(closer).startBelow(state) : BlockStart.none();
    };
  }
}
