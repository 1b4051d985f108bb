package dev.previewnvim.preview.display.window.layout;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import dev.previewnvim.preview.display.window.formula.UnicodeMath;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.source.CommonEnds;
import dev.previewnvim.preview.source.HeapGuard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/**
 * Lays out the blocks of one document. It keeps each block's lines, so that after an edit only the
 * changed blocks are laid out again. Use it on one thread at a time.
 */
public final class TextLayout {
  /** A narrower window gets lines of this width. */
  public static final int MIN_WIDTH = 8;

  /**
   * A block's lines.
   *
   * @param answers the answers of the {@link Resources} that the lines were made with
   * @param macros the TeX of the block's formulas that define macros
   * @param joins whether no blank line separates the block from another of its kind, as with
   *     footnotes and the parts of one listing
   */
  private record Laid(
      String html,
      List<Line> lines,
      Map<Tag, Object> answers,
      List<String> macros,
      boolean joins) {}

  private final Widths widths = new Widths();
  private final Function<List<String>, int[]> measure;
  private final boolean isDark;
  private List<Laid> known = new ArrayList<>();
  private List<String> macros = List.of();
  private Supplier<UnicodeMath> math = mathFor(macros);
  private int width;

  /**
   * Creates a layout.
   *
   * @param measure returns the width in cells of each of some texts
   * @param isDark chooses between a document's pictures for a light and for a dark theme
   */
  public TextLayout(Function<List<String>, int[]> measure, boolean isDark) {
    this.measure = measure;
    this.isDark = isDark;
  }

  public Widths widths() {
    return widths;
  }

  /** Returns the TeX of the formulas that define macros, as of the last layout. */
  public List<String> macros() {
    return macros;
  }

  private Supplier<UnicodeMath> mathFor(List<String> definitions) {
    return Suppliers.memoize(() -> new UnicodeMath(definitions, widths::of));
  }

  public TextPage layOut(List<Block> blocks, int columns, Resources resources) {
    if (width != Math.max(MIN_WIDTH, columns)) {
      width = Math.max(MIN_WIDTH, columns);
      known.clear();
    }
    TextPage page = page(blocks, resources);
    if (widths.correct(measure)) {
      known.clear();
      page = page(blocks, resources);
    }
    return page;
  }

  private TextPage page(List<Block> blocks, Resources resources) {
    known = laidOut(blocks, resources);
    List<String> defined = new ArrayList<>();
    List<Line> lines = new ArrayList<>(3 * blocks.size());
    List<TextPage.Section> sections = new ArrayList<>(blocks.size());
    List<Tag> used = new ArrayList<>();
    Laid previous = null;
    for (int index = 0; index < blocks.size(); index++) {
      Laid laid = known.get(index);
      if (!laid.macros.isEmpty() || !laid.answers.isEmpty()) {
        defined.addAll(laid.macros);
        used.addAll(laid.answers.keySet());
      }
      if (!laid.lines.isEmpty()) {
        if (previous != null && !(previous.joins && laid.joins)) {
          lines.add(Line.EMPTY);
        }
        sections.add(new TextPage.Section(blocks.get(index), lines.size(), laid.lines.size()));
        lines.addAll(laid.lines);
        previous = laid;
      }
    }
    if (!defined.equals(macros)) {
      macros = defined;
      math = mathFor(defined);
      known.removeIf(laid -> laid.html.contains("math"));
      return page(blocks, resources);
    }
    return new TextPage(width, lines.isEmpty() ? List.of(Line.EMPTY) : lines, sections, used);
  }

  /**
   * Returns the lines of each block. Unchanged blocks at the document's start and end are found by
   * position, and the others by their HTML.
   */
  private List<Laid> laidOut(List<Block> blocks, Resources resources) {
    Glyphs glyphs = Glyphs.fitting(widths);
    CommonEnds ends =
        CommonEnds.of(Lists.transform(known, Laid::html), Lists.transform(blocks, Block::html));
    Map<String, Laid> middle = new HashMap<>();
    ends.middleOf(known).forEach(laid -> middle.put(laid.html, laid));
    List<Laid> all = new ArrayList<>(blocks.size());
    for (Block block : blocks) {
      int fromEnd = blocks.size() - all.size();
      Laid laid =
          all.size() < ends.head()
              ? known.get(all.size())
              : fromEnd <= ends.tail()
                  ? known.get(known.size() - fromEnd)
                  : middle.get(block.html());
      if (laid == null || (!laid.answers.isEmpty() && !isCurrent(laid, resources))) {
        laid = layOut(block.html(), new BlockContext(widths, glyphs, math, isDark, resources));
        middle.put(laid.html, laid);
      }
      all.add(laid);
    }
    return all;
  }

  private static boolean isCurrent(Laid laid, Resources resources) {
    for (Map.Entry<Tag, Object> answer : laid.answers.entrySet()) {
      Object now =
          answer.getKey() instanceof Figure figure
              ? resources.extentOf(figure)
              : resources.coloursOf((Tag.Code) answer.getKey());
      if (!now.equals(answer.getValue())) {
        return false;
      }
    }
    return true;
  }

  private Laid layOut(String html, BlockContext context) {
    HeapGuard.check();
    org.jsoup.nodes.Document parsed = Jsoup.parseBodyFragment(html);
    parsed.outputSettings().prettyPrint(false);
    List<String> defined =
        html.contains("macros\"")
            ? parsed.select(".math.macros").stream().map(Element::wholeText).toList()
            : List.of();
    boolean joins =
        html.startsWith("<div class=\"footnote\"") || html.startsWith("<pre class=\"untitled\"");
    return new Laid(
        html, Flow.linesOf(parsed.body(), context, width), context.answers, defined, joins);
  }
}
