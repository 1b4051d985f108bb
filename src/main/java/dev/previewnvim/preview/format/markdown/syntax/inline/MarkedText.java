package dev.previewnvim.preview.format.markdown.syntax.inline;

import java.util.Map;
import org.commonmark.node.Node;
import org.commonmark.node.Nodes;
import org.commonmark.parser.delimiter.DelimiterProcessor;
import org.commonmark.parser.delimiter.DelimiterRun;

/** Parses text between doubled marks: highlighted {@code ==text==} or inserted {@code ^^text^^}. */
public final class MarkedText implements DelimiterProcessor {
  private final char delimiter;
  private final String tag;

  public MarkedText(char delimiter, String tag) {
    this.delimiter = delimiter;
    this.tag = tag;
  }

  @Override
  public char getOpeningCharacter() {
    return delimiter;
  }

  @Override
  public char getClosingCharacter() {
    return delimiter;
  }

  @Override
  public int getMinLength() {
    return 2;
  }

  @Override
  public int process(DelimiterRun opening, DelimiterRun closing) {
    if (opening.length() != 2 || closing.length() != 2) {
      return 0;
    }
    Node mark = new InlineElement(tag, Map.of());
    Nodes.between(opening.getOpener(), closing.getCloser()).forEach(mark::appendChild);
    opening.getOpener().insertAfter(mark);
    return 2;
  }
}
