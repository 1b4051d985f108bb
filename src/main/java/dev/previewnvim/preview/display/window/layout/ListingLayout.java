package dev.previewnvim.preview.display.window.layout;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeVisitor;

/**
 * Lays out code and printed output. A line that is too long continues on the next. The padding is
 * decoration, so that a yank gives the code alone.
 */
final class ListingLayout {
  private static final int TAB = 4;
  private static final Pattern LANGUAGE = Pattern.compile("(?:^| )language-(\\S+)");
  private static final Pattern FIRST_NUMBER = Pattern.compile("counter-reset:line (\\d{1,9})");
  private static final Pattern MARKED =
      Pattern.compile("(\\d{1,9})lh,var\\(--mark\\) 0 (\\d{1,9})lh");

  private final BlockContext context;
  private final int width;
  private final TaggedText text = new TaggedText();
  private final StringBuilder exact = new StringBuilder();
  private int column;

  private ListingLayout(Flow flow) {
    this.context = flow.context;
    this.width = flow.width;
  }

  /** Adds {@code element} to the flow and returns true, if it is a listing. */
  static boolean add(Element element, Flow flow) {
    boolean hasTitle =
        (element.hasClass("titled") || element.hasClass("input"))
            && element.childrenSize() == 2
            && element.ownText().isEmpty()
            && element.child(1).nameIs("pre");
    if (!hasTitle && !element.nameIs("pre")) {
      return false;
    }
    Element pre = hasTitle ? element.child(1) : element;
    flow.context.enter(pre);
    Element code = pre.selectFirst("> code");
    Matcher language = LANGUAGE.matcher(code == null ? "" : code.className());
    ListingLayout listing = new ListingLayout(flow);
    Element parent = pre.parent();
    boolean isOutput = parent != null && parent.hasClass("output");
    boolean isRed =
        isOutput && requireNonNull(parent).hasClass("error") && pre.selectFirst(".ansi") == null;
    listing.collect(pre, isRed ? List.of(Style.RED) : List.of());
    String name = language.find() ? language.group(1) : "";
    String title = hasTitle ? element.child(0).wholeText() : name;
    flow.add(
        listing.lines(
            pre, name, isOutput || pre.is(".untitled, .front-matter > *") ? "" : title, isOutput));
    return true;
  }

  /** Returns a diagram's source as a listing. */
  static List<Line> linesOf(String source, String title, Flow flow) {
    ListingLayout listing = new ListingLayout(flow);
    listing.append(source, List.of());
    return listing.lines(new Element("pre"), "", title, false);
  }

  private void collect(Element pre, List<Tag> base) {
    Deque<List<Tag>> tags = new ArrayDeque<>(List.of(base));
    pre.traverse(
        new NodeVisitor() {
          @Override
          public void head(Node node, int depth) {
            List<Tag> own = new ArrayList<>(tags.element());
            if (node instanceof TextNode words) {
              append(words.getWholeText(), own);
            } else if (node.nameIs("br")) {
              append("\n", own);
            } else if (node instanceof Element element && !element.nameIs("code")) {
              InlineLayout.tagsOf(element).stream()
                  .filter(tag -> !own.contains(tag))
                  .forEach(own::add);
            }
            tags.push(own);
          }

          @Override
          public void tail(Node node, int depth) {
            tags.pop();
          }
        });
  }

  private void append(String piece, List<Tag> tags) {
    StringBuilder expanded = new StringBuilder();
    for (int at = 0; at < piece.length(); at++) {
      char character = piece.charAt(at);
      if (character == '\t') {
        expanded.append(" ".repeat(TAB - column % TAB));
        column = 0;
      } else if (character != '\r') {
        expanded.append(character);
        column = character == '\n' ? 0 : column + 1;
      }
    }
    exact.append(piece);
    text.append(expanded.toString(), tags);
  }

  private List<Line> lines(Element pre, String language, String title, boolean isOutput) {
    String plain = text.toString();
    Tag.Code code = language.isEmpty() ? null : new Tag.Code(language, plain);
    if (code != null) {
      context.coloursOf(code).forEach(text::add);
    }
    List<Line> lines = new ArrayList<>();
    int room = Math.max(2, width - 2);
    // The title belongs to the source line above the code, which opens the listing.
    Tag.Source start = context.source;
    context.source = new Tag.Source(Math.max(0, start.line() - 1), start.isEmbedded());
    for (Line line : context.wrap(title, room, Style.MUTED)) {
      lines.add(padded(" ", line, Style.CODE_BLOCK));
    }
    context.source = start;
    Matcher first = FIRST_NUMBER.matcher(pre.select("> .gutter").attr("style"));
    int number = first.find() ? Integer.parseInt(first.group(1)) + 1 : -1;
    int digits = Integer.toString(number + CharMatcher.is('\n').countIn(plain)).length();
    int gutter = number < 0 || room < 20 ? 0 : digits + 2;
    RangeSet<Integer> marked = TreeRangeSet.create();
    MARKED
        .matcher(pre.attr("style"))
        .results()
        .forEach(
            range -> {
              int from = Integer.parseInt(range.group(1));
              marked.add(Range.closedOpen(from, Math.max(from, Integer.parseInt(range.group(2)))));
            });
    int index = 0;
    for (List<Line> pieces : text.wrapVerbatim(room - gutter, context.widths)) {
      Style ground = marked.contains(index) ? Style.CODE_MARKED : Style.CODE_BLOCK;
      String lead = gutter == 0 ? " " : Strings.padStart((number + index) + "  ", gutter + 1, ' ');
      for (Line piece : pieces) {
        Line line = (code == null ? piece : piece.with(code)).with(context.source);
        lines.add(
            isOutput
                ? Line.decoration(lead, gutter + 1, Style.MUTED).plus(line)
                : padded(lead, line, ground));
        lead = " ".repeat(gutter) + context.glyphs.continuation();
      }
      context.nextSourceLine();
      index++;
    }
    Tag.Verbatim verbatim = new Tag.Verbatim(Printable.keepingTabs(exact.toString()));
    lines.replaceAll(line -> line.with(verbatim));
    return lines;
  }

  /**
   * Returns a line on a coloured ground that fills the column, after the characters of {@code
   * lead}.
   */
  private Line padded(String lead, Line line, Style ground) {
    int rest = width - lead.length() - line.width();
    // A table measures its cells by laying them out, so a listing must not fill a cell.
    int filled = context.tableDepth > 0 ? Math.min(1, rest) : rest;
    return Line.join(
        List.of(
            Line.decoration(lead, lead.length(), ground),
            line.with(ground),
            Line.decoration(" ".repeat(Math.max(0, filled)), filled, ground)));
  }
}
