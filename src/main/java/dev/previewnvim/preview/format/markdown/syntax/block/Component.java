package dev.previewnvim.preview.format.markdown.syntax.block;

import dev.previewnvim.preview.format.markdown.syntax.JsxTag;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.Text;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockParserFactory;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * Parses an MDX or Vue component whose tags are on lines of their own. The tags are hidden, and the
 * text between them is shown.
 */
public final class Component extends ContainerParser {
  private static final Pattern NAME = Pattern.compile("<([A-Z][\\w.]*+)(?=[\\s/>]|\\z)");
  private static final Pattern LABEL = Pattern.compile("\\blabel=[\"']([^\"']*+)");
  private static final Pattern VALUE = Pattern.compile("\\bvalue=[\"']([^\"']*+)");

  private final String closer;
  private final List<Component> open;
  private final JsxTag tag;
  private final StringBuilder properties = new StringBuilder();
  private boolean inTag;
  private boolean ended;

  /**
   * The indentation of the first content line, or -1. It is removed, as MDX has no indented code.
   */
  private int indent = -1;

  private Component(String name, JsxTag tag, List<Component> open) {
    super(name.equals("TabItem") ? new TabPanel() : new BlockElement(""));
    this.closer = "</" + name + ">";
    this.tag = tag;
    this.open = open;
    open.add(this);
  }

  @Override
  public @Nullable BlockContinue tryContinue(ParserState state) {
    if (ended) {
      return BlockContinue.none();
    }
    String line = rest(state);
    if (inTag) {
      int end = tag.endIn(line);
      read(line, end);
      return end < 0 ? skipLine(state) : BlockContinue.atIndex(state.getNextNonSpaceIndex() + end);
    }
    if (line.contains(closer)
        && !line.contains("`")
        && !isVerbatim(state)
        && isInnermostOfItsName()) {
      if (line.equals(closer)) {
        return BlockContinue.finished();
      }
      ended = !line.contains(closer.replace("/", "").replace(">", ""));
    }
    indent = indent < 0 && !state.isBlank() ? state.getIndent() : indent;
    return BlockContinue.atColumn(
        state.getColumn() + Math.min(Math.max(indent, 0), state.getIndent()));
  }

  /**
   * Reads one line of the opening tag.
   *
   * @param end the index at which the tag ends in the line, or -1 if it continues
   */
  private void read(String line, int end) {
    properties.append(' ').append(line);
    inTag = end < 0;
    ended = !inTag && (tag.isSelfClosing() || line.contains(closer));
  }

  private boolean isInnermostOfItsName() {
    return open.subList(open.indexOf(this) + 1, open.size()).stream()
        .noneMatch(inner -> !inner.ended && inner.closer.equals(closer));
  }

  @Override
  public void closeBlock() {
    open.remove(this);
    if (getBlock() instanceof TabPanel panel) {
      Stream.of(LABEL, VALUE)
          .map(name -> name.matcher(properties))
          .filter(Matcher::find)
          .findFirst()
          .ifPresent(label -> panel.title.appendChild(new Text(label.group(1))));
    }
  }

  /**
   * Starts the blocks of MDX and Vue components. The factory keeps state, so create a new instance
   * for each parse.
   */
  public static final class Factory implements BlockParserFactory {
    private final List<Component> open = new ArrayList<>();

    @Override
    public @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
      if (!startsWith(state, "<")) {
        return BlockStart.none();
      }
      String line = rest(state);
      Matcher name = NAME.matcher(line);
      JsxTag tag = new JsxTag();
      int end = tag.endIn(line);
      if (!name.lookingAt() || (end >= 0 && end < line.length())) {
        return BlockStart.none();
      }
      Component parser = new Component(name.group(1), tag, open);
      parser.read(line, end);
      return parser.startBelow(state);
    }
  }
}
