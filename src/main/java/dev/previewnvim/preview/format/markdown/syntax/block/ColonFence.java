package dev.previewnvim.preview.format.markdown.syntax.block;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.markdown.syntax.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockParserFactory;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * Parses the blocks between lines of colons, such as {@code ::: tip Title}, {@code ::: code-group}
 * and {@code ::: {.class}}.
 */
public final class ColonFence extends ContainerParser {
  /**
   * Matches an opening line. Its groups are the colons, a name, a title in brackets, a title after
   * a space, and attributes.
   */
  private static final Pattern OPENING =
      Pattern.compile(
          "(:{3,}+) *+([\\p{L}][\\p{L}\\p{N}_-]*+)?(?:\\[(.*)]| ++([^{:].*?))?? *+(\\{[^{}]*+})? *+:*+");

  private final int colons;
  private final int indent;
  private final List<ColonFence> open;

  private ColonFence(Block block, int colons, int indent, List<ColonFence> open) {
    super(block);
    this.colons = colons;
    this.indent = indent;
    this.open = open;
    open.add(this);
  }

  @Override
  public BlockContinue tryContinue(ParserState state) {
    String line = rest(state);
    if (line.startsWith(":::") && CharMatcher.is(':').matchesAllOf(line) && !isVerbatim(state)) {
      ColonFence innermost = open.get(open.size() - 1);
      if (innermost.equals(this) || (line.length() == colons && innermost.colons < colons)) {
        return BlockContinue.finished();
      }
    }
    return BlockContinue.atColumn(state.getColumn() + Math.min(indent, state.getIndent()));
  }

  @Override
  public void closeBlock() {
    open.remove(this);
    if (getBlock() instanceof TabPanel.TabSet group) {
      makeTabs(group);
    }
  }

  private static void makeTabs(TabPanel.TabSet group) {
    TabPanel panel = null;
    for (Node child = group.getFirstChild(), next; child != null; child = next) {
      next = child.getNext();
      if (panel == null || child instanceof FencedCodeBlock) {
        panel = new TabPanel();
        panel.setSourceSpans(child.getSourceSpans());
        if (child instanceof FencedCodeBlock fence) {
          panel.title.appendChild(new Text(new FenceInfo(fence.getInfo()).label()));
        }
        child.insertBefore(panel);
      }
      panel.appendChild(child);
    }
  }

  /**
   * Starts the blocks that open with a line of colons. The factory keeps state, so create a new
   * instance for each parse. Unless {@code anyName} is set, it accepts only the block names that
   * the common tools define.
   */
  public static final class Factory implements BlockParserFactory {
    private final List<ColonFence> open = new ArrayList<>();
    private final boolean anyName;

    public Factory(boolean anyName) {
      this.anyName = anyName;
    }

    @Override
    public @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
      if (!startsWith(state, ":") || rest(state).length() > 1000) {
        return BlockStart.none();
      }
      Matcher opening = OPENING.matcher(rest(state));
      Block block = opening.matches() ? blockOf(opening) : null;
      if (block == null) {
        return BlockStart.none();
      }
      ColonFence parser = new ColonFence(block, opening.group(1).length(), state.getIndent(), open);
      parser.takeTitle(state, opening, opening.group(3) == null ? 4 : 3);
      return parser.startBelow(state);
    }

    private @Nullable Block blockOf(Matcher opening) {
      String name = requireNonNullElse(opening.group(2), "");
      Attributes attributes =
          Optional.ofNullable(opening.group(5)).flatMap(Attributes::parse).orElse(null);
      boolean titled = opening.group(3) != null || opening.group(4) != null;
      if (name.equals("code-group")) {
        return new TabPanel.TabSet();
      } else if (name.equals("details")) {
        boolean unfolded = attributes != null && attributes.written.contains("open");
        return new Callout(name, unfolded ? Callout.Fold.OPEN : Callout.Fold.CLOSED);
      } else if (Alert.of(name.toLowerCase(Locale.ROOT)).isPresent()
          || (anyName && titled && !name.isEmpty())) {
        return new Callout(name, Callout.Fold.NONE);
      } else if (titled || (name.isEmpty() ? attributes == null : !anyName)) {
        return null;
      }
      BlockElement division = new BlockElement("div");
      division.attributes.put("class", ("division " + name).strip());
      if (attributes != null) {
        attributes.addTo(division.attributes);
      }
      return division;
    }
  }
}
