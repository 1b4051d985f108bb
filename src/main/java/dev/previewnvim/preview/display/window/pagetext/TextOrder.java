package dev.previewnvim.preview.display.window.pagetext;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.TimeLimit;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** Turns a page's glyphs into its text, with one column after the other. */
final class TextOrder {
  private final PageText.Builder text = new PageText.Builder();

  private TextOrder() {}

  static PageText of(List<DrawnGlyph> glyphs, double pageWidth, TimeLimit limit) {
    List<DrawnGlyph> numbers = LineNumbers.removeFrom(glyphs);
    List<TextRun> runs = new ArrayList<>();
    TextRun.collect(glyphs, runs);
    List<TextRun> upright = runs.stream().filter(run -> run.main().isUpright()).toList();
    List<TextRun> turned = runs.stream().filter(run -> !run.main().isUpright()).toList();
    List<PageColumns.Block> blocks =
        new PageColumns(pageWidth, RightToLeft.prevails(glyphs), limit).blocksOf(upright);
    List<TextRun> numberRuns = new ArrayList<>();
    TextRun.collect(numbers, numberRuns);
    TextOrder order = new TextOrder();
    if (blocks.size() <= 1) {
      order.write(runs);
      order.write(numberRuns);
      return order.text.build();
    }
    List<Rectangle2D> bounds = blocks.stream().map(block -> boxOf(block.runs())).toList();
    for (int at = 0; at < blocks.size(); at++) {
      order.text.continueIn(new PageText.Block(at, blocks.get(at).isColumn()));
      order.write(blocks.get(at).runs());
    }
    order.text.continueIn(new PageText.Block(blocks.size(), false));
    order.write(turned);
    // A line number is read last, but is shown beside its line.
    for (TextRun number : numberRuns) {
      int at = nearest(bounds, number.main().box());
      order.text.continueIn(new PageText.Block(at, blocks.get(at).isColumn()));
      order.write(List.of(number));
    }
    return order.text.build();
  }

  private static Rectangle2D boxOf(List<TextRun> runs) {
    Rectangle2D box = runs.get(0).main().box();
    for (TextRun run : runs) {
      box.add(run.left(), run.top());
      box.add(run.right(), run.bottom());
    }
    return box;
  }

  /** Returns the index of the block whose left edge is nearest to a line number. */
  private static int nearest(List<Rectangle2D> bounds, Rectangle2D number) {
    int best = 0;
    double least = Double.MAX_VALUE;
    for (int at = 0; at < bounds.size(); at++) {
      Rectangle2D box = bounds.get(at);
      double distance =
          new Area(0, box.getMinX(), box.getMinY(), box.getMinX(), box.getMaxY())
              .distanceTo(number.getCenterX(), number.getCenterY());
      if (distance < least) {
        best = at;
        least = distance;
      }
    }
    return best;
  }

  private void write(List<TextRun> runs) {
    List<DrawnGlyph> line = new ArrayList<>();
    for (int at = 0; at < runs.size(); at++) {
      TextRun run = runs.get(at);
      line.addAll(run.glyphs());
      if (at + 1 < runs.size() && runs.get(at + 1).line() == run.line()) {
        line.add(line.get(line.size() - 1).withText(" "));
      } else {
        text.separate('\n');
        RightToLeft.inReadingOrder(line).forEach(glyph -> text.add(glyph.text(), glyph.box()));
        line.clear();
      }
    }
  }
}
