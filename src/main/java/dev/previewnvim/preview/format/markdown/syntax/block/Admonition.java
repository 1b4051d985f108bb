package dev.previewnvim.preview.format.markdown.syntax.block;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * Parses MkDocs's {@code !!! note "Title"}, {@code ??? tip} and {@code === "Tab"}, each with its
 * indented content.
 */
public final class Admonition extends ContainerParser {
  private static final Pattern CALLOUT =
      Pattern.compile("(!!!|\\?\\?\\?\\+?) ?([\\w-]++)((?: ++[\\w-]++){0,9}+)(?: ++\"(.*)\")?");
  private static final Pattern TAB = Pattern.compile("===([!+]{0,2}) ++\"(.*)\"");

  private final int indent;

  private Admonition(Titled block, ParserState state) {
    super(block);
    indent = state.getIndent() + 4;
  }

  @Override
  public @Nullable BlockContinue tryContinue(ParserState state) {
    return whileIndented(state, indent);
  }

  /**
   * Starts an admonition or a tab if the line opens one.
   *
   * @param anyType whether to accept unknown types. Otherwise such a line stays text, since it may
   *     be an exclamation.
   */
  public static @Nullable BlockStart tryStart(ParserState state, boolean anyType) {
    if (!startsWith(state, "!?=")) {
      return BlockStart.none();
    }
    Matcher tab = TAB.matcher(rest(state));
    if (tab.matches()) {
      TabPanel panel = new TabPanel();
      panel.startsSet = tab.group(1).contains("!");
      panel.isSelected = tab.group(1).contains("+");
      return start(panel, state, tab, 2);
    }
    Matcher mark = CALLOUT.matcher(rest(state));
    if (!mark.matches()) {
      return BlockStart.none();
    }
    Callout.Fold fold =
        switch (mark.group(1)) {
          case "!!!" -> Callout.Fold.NONE;
          case "???" -> Callout.Fold.CLOSED;
          default -> Callout.Fold.OPEN;
        };
    Callout callout = new Callout(mark.group(2), fold);
    callout.hidesTitle = fold == Callout.Fold.NONE && "".equals(mark.group(4));
    boolean isKnownType =
        Alert.of(callout.type).isPresent() && mark.group(3).matches("(?: ++inline)?(?: ++end)?");
    return anyType || isKnownType ? start(callout, state, mark, 4) : BlockStart.none();
  }

  private static BlockStart start(Titled block, ParserState state, Matcher match, int title) {
    Admonition parser = new Admonition(block, state);
    parser.takeTitle(state, match, title);
    return parser.startBelow(state);
  }
}
