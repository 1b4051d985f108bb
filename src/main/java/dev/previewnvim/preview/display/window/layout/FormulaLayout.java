package dev.previewnvim.preview.display.window.layout;

import dev.previewnvim.preview.display.window.formula.MathNotations;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.nodes.Element;

/** Lays out formulas: as Unicode text, or for a display formula, as its picture if there is one. */
final class FormulaLayout {
  /** A formula whose picture would have to shrink below this scale is easier to read as text. */
  private static final double MIN_SCALE = 0.7;

  private FormulaLayout() {}

  /** Adds {@code element} to the flow and returns true, if it is a formula. */
  static boolean add(Element element, Flow flow) {
    if (element.nameIs("math")) {
      add(MathNotations.fromMathMl(element), element.attr("display").equals("block"), flow);
    } else if (element.hasClass("math") && element.childrenSize() == 0) {
      add(element.wholeText(), element.hasClass("display"), flow);
    } else if (element.hasClass("typeset")) {
      typeset(element, flow);
    } else {
      return false;
    }
    return true;
  }

  private static void add(String tex, boolean isDisplay, Flow flow) {
    if (isDisplay) {
      display(
          tex, new Figure(Figure.Kind.WIDGET, Markup.math("div", tex, true, 0), 0, 0), "", flow);
    } else {
      flow.phrase(flow.context.math.get().inline(tex), Style.MATH);
    }
  }

  /** Adds a formula that the host has drawn. Its picture's description is its source. */
  private static void typeset(Element formula, Flow flow) {
    Element image = formula.selectFirst("img");
    String tex = image == null ? "" : MathNotations.fromAscii(image.attr("alt"));
    String error = formula.attr("data-error");
    if (formula.hasClass("display")) {
      display(tex, FigureLayout.figureOf(image, Figure.Kind.INK), error, flow);
    } else {
      flow.phrase(flow.context.math.get().inline(tex), Style.MATH);
      flow.words(error, Style.RED);
    }
  }

  private static void display(String tex, Figure figure, String error, Flow flow) {
    BlockContext context = flow.context;
    List<String> rows = context.math.get().display(tex, flow.width);
    if (rows.isEmpty() && error.isEmpty()) {
      return;
    }
    Resources.Extent extent = context.extentOf(figure);
    List<Line> lines = new ArrayList<>();
    if (extent.columns() > 0 && extent.columns() * MIN_SCALE <= flow.width) {
      lines.addAll(FigureLayout.slots(figure, extent, context.math.get().inline(tex), flow));
    } else {
      for (String row : rows) {
        TaggedText text = new TaggedText();
        text.append(row, List.of(Style.MATH, figure, context.source));
        lines.addAll(text.isBlank() ? List.of(Line.EMPTY) : text.wrap(flow.width, context.widths));
      }
    }
    List<Line> all = new ArrayList<>(flow.centred(lines));
    all.addAll(context.wrap(extent.failed() ? extent.note() : error, flow.width, Style.RED));
    flow.add(all);
  }
}
