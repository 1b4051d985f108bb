package dev.previewnvim.preview.format.markdown.syntax.block;

import org.commonmark.node.Block;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * Parses an HTML element that has the attribute {@code markdown} and whose text starts on the line
 * of its tag. Python-Markdown reads that text as Markdown, where CommonMark would leave it raw.
 */
final class MarkdownElement extends AbstractBlockParser {
  private final Block block = new BlockElement("");
  private final SourceLines lines = SourceLines.empty();
  private final String endTag;
  private boolean isClosed;

  MarkdownElement(String tag) {
    endTag = "</" + tag + ">";
  }

  @Override
  public Block getBlock() {
    return block;
  }

  @Override
  public @Nullable BlockContinue tryContinue(ParserState state) {
    return isClosed || state.isBlank()
        ? BlockContinue.none()
        : BlockContinue.atIndex(state.getNextNonSpaceIndex());
  }

  @Override
  public void addLine(SourceLine line) {
    lines.addLine(line);
    isClosed = line.getContent().toString().contains(endTag);
  }

  @Override
  public void parseInlines(InlineParser inlines) {
    inlines.parse(lines, block);
  }
}
