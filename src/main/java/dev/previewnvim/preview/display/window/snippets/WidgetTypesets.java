package dev.previewnvim.preview.display.window.snippets;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.previewnvim.preview.display.window.formula.UnicodeMath;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.web.HeadlessBrowser;
import dev.previewnvim.preview.web.WidgetShots;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Makes pictures of the formulas and diagrams that need a browser to be drawn, in the headless one.
 * Its methods block.
 */
record WidgetTypesets(EditorFont font, Project project, Runner runner) {
  static final String NO_GRAPHICS = "this picture needs a terminal with graphics";

  /** The most cells for a row of a formula that is shown as text. */
  private static final int TEXT_WIDTH = 72;

  /** How much larger than the text around them the page sets its formulas. */
  private static final double FORMULA_SCALE = 1.13;

  /** The widgets that the browser can draw in one go. */
  private record Batch(List<String> definitions, boolean hasFormulas) {
    /** Formulas are drawn at twice their size, so that they stay sharp if they have to shrink. */
    double oversampling() {
      return hasFormulas ? 2 : 1;
    }
  }

  /** Returns a typeset for each of {@code renderings} that is a widget. */
  Map<Rendering, Typeset> of(List<Rendering> renderings) {
    ListMultimap<Batch, Rendering.Widget> batches = ArrayListMultimap.create();
    for (Rendering rendering : renderings) {
      if (rendering instanceof Rendering.Widget widget) {
        batches.put(new Batch(widget.definitions(), formulaOf(widget) != null), widget);
      }
    }
    Map<Rendering, Typeset> typesets = new HashMap<>();
    for (Batch batch : batches.keySet()) {
      Iterator<Typeset> drawn = draw(batch, batches.get(batch)).iterator();
      batches.get(batch).forEach(widget -> typesets.put(widget, drawn.next()));
    }
    return typesets;
  }

  private List<Typeset> draw(Batch batch, List<Rendering.Widget> widgets) {
    double density = font.density() / (batch.hasFormulas ? FORMULA_SCALE : 1);
    try {
      Iterator<WidgetShots.Shot> shots =
          new HeadlessBrowser(project, runner)
              .photograph(
                  batch.definitions,
                  widgets.stream().map(Rendering.Widget::html).toList(),
                  font.dark(),
                  font.colour(),
                  density * batch.oversampling())
              .iterator();
      return widgets.stream().map(widget -> typeset(widget, shots.next(), batch)).toList();
    } catch (Refusal | IOException e) {
      return widgets.stream()
          .map(widget -> asText(widget, "no picture was drawn: " + e.getMessage()))
          .toList();
    }
  }

  private Typeset typeset(Rendering.Widget widget, WidgetShots.Shot shot, Batch batch) {
    BufferedImage image = shot.image();
    if (image == null) {
      return Typeset.failure(shot.error().isEmpty() ? Typeset.BLANK : shot.error());
    } else if (!font.showsPictures()) {
      return asText(widget, batch.hasFormulas ? "" : NO_GRAPHICS);
    }
    BufferedImage ink = Ink.copy(image, image.getRaster().getBounds());
    double oversampling = batch.oversampling();
    if (batch.hasFormulas) {
      oversampling *= shot.fontSize() / EditorFont.CSS_SIZE;
      ink = Ink.withNarrowGaps(ink, (int) (Ink.WIDEST_GAP * font.size() * oversampling));
    }
    return Typeset.picture(ink, oversampling, shot.baseline(), "");
  }

  private static Typeset asText(Rendering.Widget widget, String warning) {
    Element formula = formulaOf(widget);
    if (formula == null) {
      return Typeset.text(List.of(), warning);
    }
    UnicodeMath math = new UnicodeMath(widget.definitions(), WidgetTypesets::cellsOf);
    return Typeset.text(math.display(formula.wholeText(), TEXT_WIDTH), warning);
  }

  private static int cellsOf(String text) {
    return (int)
        text.codePoints().filter(c -> Character.getType(c) != Character.NON_SPACING_MARK).count();
  }

  private static @Nullable Element formulaOf(Rendering.Widget widget) {
    return Jsoup.parseBodyFragment(widget.html()).selectFirst(".math");
  }
}
