package dev.previewnvim.preview.display.window.layout;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;

/** Lays out a sequence of HTML nodes from top to bottom, in a column of a given width. */
final class Flow {
  /** Nested content is no longer indented once it would get fewer cells than this. */
  private static final int MIN_WIDTH = 8;

  /** Elements that are nested deeper than this are shown as plain text, to spare the stack. */
  private static final int MAX_DEPTH = 250;

  /** The most characters of an inline formula that is kept together on one line. */
  private static final int MAX_PHRASE = 20;

  private static final Set<String> UNSEEN =
      Set.of(
          "script",
          "style",
          "template",
          "head",
          "title",
          "noscript",
          "source",
          "track",
          "rp",
          "colgroup");
  private static final Pattern NO_DISPLAY = Pattern.compile("display\\s*:\\s*none");

  /** The elements that start a new line, and have no look of their own. */
  private static final Set<String> PLAIN_BLOCKS =
      Set.of(
          "div",
          "section",
          "article",
          "main",
          "header",
          "footer",
          "nav",
          "aside",
          "center",
          "address",
          "form",
          "fieldset",
          "legend",
          "li",
          "dt",
          "dd",
          "tr",
          "td",
          "th",
          "summary",
          "hgroup");

  /** Matches those of the {@link #PLAIN_BLOCKS} elements that get a blank line above and below. */
  private static final Evaluator SPACED =
      Selector.evaluatorOf(".paragraph, .csl-entry, .output, section, header, footer, nav");

  final BlockContext context;
  final int width;

  private final boolean isTight;
  private final List<Line> lines = new ArrayList<>();
  private final List<Tag> openTags = new ArrayList<>();
  private TaggedText text = new TaggedText();
  private boolean wantsGap;
  private boolean isCentred;

  /** Creates a column. If it {@code isTight}, no blank lines separate its blocks. */
  Flow(BlockContext context, int width, boolean isTight) {
    this.context = context;
    this.width = width;
    this.isTight = isTight;
  }

  /** Returns the lines of an element's content, with {@code tags} on all its text. */
  static List<Line> linesOf(Element element, BlockContext context, int width, Tag... tags) {
    Flow flow = new Flow(context, width, false);
    flow.enter(element);
    flow.within(List.of(tags), () -> flow.children(element));
    return flow.finish();
  }

  List<Line> finish() {
    endParagraph();
    if (!lines.isEmpty()) {
      int last = lines.size() - 1;
      lines.set(last, withWaitingMarks(lines.get(last)));
    }
    return lines;
  }

  void children(Element parent) {
    parent.childNodes().forEach(this::node);
  }

  void node(Node node) {
    if (node instanceof TextNode words) {
      boolean isFirst = true;
      for (String line : Splitter.on('\n').split(words.getWholeText())) {
        if (!isFirst) {
          words(" ");
          context.nextSourceLine();
        }
        words(line);
        isFirst = false;
      }
    } else if (node instanceof Element element && !isUnseen(element)) {
      if (context.elementDepth >= MAX_DEPTH) {
        words(element.text());
        return;
      }
      Integer outerPart = context.part;
      Tag.Source outerSource = context.source;
      context.elementDepth++;
      enter(element);
      element(element);
      context.elementDepth--;
      if (element.hasAttr("data-part")) {
        context.part = outerPart;
        context.source = outerSource;
      }
    }
  }

  static boolean isUnseen(Element element) {
    return UNSEEN.contains(element.normalName())
        || element.hasAttr("hidden")
        || (element.hasAttr("style") && NO_DISPLAY.matcher(element.attr("style")).find());
  }

  /** Records an element's source line and id, for content that is about to be added. */
  void enter(Element element) {
    if (element.hasAttr("data-part")) {
      context.part = Markup.number(element, "data-part", 0);
      context.source = new Tag.Source(context.part, true);
    }
    context.enter(element);
    String id =
        element.nameIs("a") && element.hasAttr("name") ? element.attr("name") : element.id();
    if (!id.isEmpty()) {
      mark(new Tag.Anchor(id));
    }
  }

  /** Puts a tag with an empty range at the start of whatever is added next. */
  void mark(Tag tag) {
    text.add(new Line.Run(text.length(), text.length(), tag));
  }

  private void element(Element element) {
    if (FormulaLayout.add(element, this)
        || FigureLayout.add(element, this)
        || ListingLayout.add(element, this)
        || ListLayout.add(element, this)
        || BoxLayout.add(element, this)) {
      return;
    }
    String name = element.normalName();
    switch (name) {
      case "table" -> TableLayout.add(element, this);
      case "br" -> text.append(text.length() == 0 ? "" : "\n", List.of());
      case "p", "figure" -> block(element, true);
      case "figcaption" -> {
        endParagraph();
        wantsGap = false;
        within(List.of(Style.MUTED), () -> block(element, false));
      }
      default -> {
        if (PLAIN_BLOCKS.contains(name)) {
          block(element, element.is(SPACED));
        } else {
          InlineLayout.add(element, this);
        }
      }
    }
  }

  private void block(Element element, boolean isSpaced) {
    boolean wasCentred = isCentred;
    separate(isSpaced);
    isCentred |= isCentred(element);
    children(element);
    separate(isSpaced);
    isCentred = wasCentred;
  }

  static boolean isCentred(Element element) {
    return element.nameIs("center") || element.attr("align").equalsIgnoreCase("center");
  }

  /** Runs {@code content}, and puts {@code tags} on all the text that it adds. */
  void within(List<? extends Tag> tags, Runnable content) {
    openTags.addAll(tags);
    content.run();
    openTags.subList(openTags.size() - tags.size(), openTags.size()).clear();
  }

  /** Adds text to the current paragraph. */
  void words(String words, Tag... tags) {
    if (!words.isEmpty()) {
      text.appendWords(words, Iterables.concat(openTags, List.of(tags), List.of(context.source)));
    }
  }

  /** Adds text that is kept on one line if it is short, such as a formula. */
  void phrase(String words, Tag... tags) {
    int start = text.length();
    words(words, tags);
    if (words.length() <= MAX_PHRASE && start < text.length()) {
      text.bind(start + 1);
    }
  }

  /** Returns the link that the content which is being added belongs to. */
  Optional<Tag> openLink() {
    return openTags.stream().filter(Tag.Link.class::isInstance).findFirst();
  }

  /** Ends the current paragraph. If {@code withGap}, a blank line precedes the next content. */
  void separate(boolean withGap) {
    endParagraph();
    wantsGap |= withGap && !isTight;
  }

  private void endParagraph() {
    if (!text.isBlank()) {
      List<Line> paragraph = text.wrap(width, context.widths);
      text = new TaggedText();
      append(isCentred ? centredEach(paragraph) : paragraph);
    }
  }

  /** Adds finished lines as a block of their own, with a blank line before and after it. */
  void add(List<Line> block) {
    separate(true);
    append(block);
    separate(true);
  }

  /** Adds finished lines directly below the earlier content, unless that asked for a gap. */
  void addClose(List<Line> block) {
    endParagraph();
    append(block);
  }

  private void append(List<Line> block) {
    if (block.isEmpty()) {
      return;
    }
    if (wantsGap && !lines.isEmpty()) {
      lines.add(Line.EMPTY);
    }
    wantsGap = false;
    lines.add(withWaitingMarks(block.get(0)));
    lines.addAll(block.subList(1, block.size()));
  }

  /** Moves the marks that no text has followed to {@code line}. */
  private Line withWaitingMarks(Line line) {
    if (text.runs().isEmpty()) {
      return line;
    }
    List<Line.Run> marks =
        text.runs().stream()
            .filter(run -> run.start() == run.end())
            .map(run -> new Line.Run(0, 0, run.tag()))
            .toList();
    text = new TaggedText();
    return new Line("", 0, marks).plus(line);
  }

  boolean isCentred() {
    return isCentred;
  }

  List<Line> centredEach(List<Line> block) {
    return block.stream().flatMap(line -> centred(List.of(line)).stream()).toList();
  }

  /** Moves all of {@code block} to the middle of the column by the same amount. */
  List<Line> centred(List<Line> block) {
    int widest = Line.widest(block);
    // A table measures its cells by laying them out, and must not count the margin.
    Line margin = Line.spaces(context.tableDepth > 0 ? 0 : (width - widest) / 2);
    return block.stream().map(line -> line.width() == 0 ? line : margin.plus(line)).toList();
  }

  /**
   * Lays out {@code content} beside a margin. The margin is {@code first} on the first line, and
   * {@code rest} on the others. Both have the same width.
   *
   * @param content returns the lines for a given width
   */
  List<Line> indented(Line first, Line rest, IntFunction<List<Line>> content) {
    List<Line> indented = new ArrayList<>();
    if (width - first.width() < MIN_WIDTH) {
      indented.addAll(context.wrap(first.text(), width, Style.BULLET));
      indented.addAll(content.apply(width));
      return indented;
    }
    for (Line line : content.apply(width - first.width())) {
      Line margin = indented.isEmpty() ? first : rest;
      boolean staysEmpty = line.width() == 0 && margin.runs().isEmpty();
      // A listing's indentation is decoration, so that a yank leaves it out.
      boolean indentsCode =
          margin.runs().isEmpty() && line.tags(Tag.Verbatim.class).findAny().isPresent();
      Line lead =
          indentsCode ? Line.decoration(margin.text(), margin.width(), Style.BORDER) : margin;
      indented.add(staysEmpty ? line : lead.plus(line));
    }
    return indented.isEmpty() && !first.text().isBlank() ? List.of(first) : indented;
  }
}
