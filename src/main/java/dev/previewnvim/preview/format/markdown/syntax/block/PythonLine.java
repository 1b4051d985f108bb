package dev.previewnvim.preview.format.markdown.syntax.block;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.HtmlBlock;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * Parses two one-line blocks of Python-Markdown. One is an HTML tag with the attribute {@code
 * markdown}, after which Markdown resumes on the next line. The other is the definition of an
 * abbreviation, which shows nothing.
 */
public final class PythonLine extends AbstractBlockParser {
  private static final Pattern TAG =
      Pattern.compile("<([a-z][a-z1-6]*+)[^<>]*\\smarkdown(?:=[^\\s<>]++)?(?:\\s[^<>]*+)?>");
  private static final Pattern ABBREVIATION = Pattern.compile("\\*\\[[^\\]]++] ?:.*+");

  /** The block elements that usually hold a line of text. */
  private static final String TEXT_TAGS = "p|div|h[1-6]|li|d[dt]|t[dh]|summary|figcaption|center";

  private final Block block;

  private PythonLine(Block block) {
    this.block = block;
  }

  @Override
  public Block getBlock() {
    return block;
  }

  @Override
  public @Nullable BlockContinue tryContinue(ParserState state) {
    return BlockContinue.none();
  }

  public static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
    String line = ContainerParser.startsWith(state, "<*") ? ContainerParser.rest(state) : "";
    Block block = new BlockElement("");
    Matcher tag = TAG.matcher(line);
    boolean hasTag = line.contains("markdown") && tag.lookingAt();
    if (hasTag && tag.end() < line.length() && tag.group(1).matches(TEXT_TAGS)) {
      return BlockStart.of(new MarkdownElement(tag.group(1))).atIndex(state.getNextNonSpaceIndex());
    } else if (hasTag && tag.end() == line.length()) {
      HtmlBlock html = new HtmlBlock();
      html.setLiteral(line);
      block = html;
    } else if (!ABBREVIATION.matcher(line).matches()) {
      return BlockStart.none();
    }
    return BlockStart.of(new PythonLine(block)).atIndex(state.getNextNonSpaceIndex());
  }
}
