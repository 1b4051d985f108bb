package dev.previewnvim.preview.format.typst;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteSource;
import dev.previewnvim.preview.format.render.Drawable;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Typesets the formulas of another format as snippets. Those drawn together share one run. */
public final class FormulaBatch {
  /** Matches the unit of the image's width and height. */
  private static final Pattern POINTS = Pattern.compile("(?<=\\d)pt\"");

  private final TypstFormulas typeset = new TypstFormulas();
  private final List<TypstFormulas.Formula> announced = new ArrayList<>();
  private final String preamble;

  public FormulaBatch(String preamble) {
    this.preamble = preamble;
    typeset.nextRender(preamble);
  }

  public Drawable drawable(TypstFormulas.Formula formula) {
    return new Drawable(
        formula.display() ? Snippet.Kind.DISPLAY_FORMULA : Snippet.Kind.INLINE_FORMULA,
        Drawable.digest(formula, preamble),
        new Drawable.Painter() {
          @Override
          public void announce() {
            announced.add(formula);
          }

          @Override
          public Rendering paint(RenderPass pass) {
            List<TypstFormulas.Formula> batch = List.copyOf(announced);
            announced.clear();
            typeset.prepare(batch, pass);
            return rendering(typeset.get(formula, pass), formula);
          }
        });
  }

  private static Rendering rendering(TypstFormulas.Typeset result, TypstFormulas.Formula formula) {
    if (!result.error().isEmpty()) {
      return new Rendering.Failure(result.error());
    }
    // Without their unit, the width and the height count in the same units as the metrics.
    int body = result.svg().indexOf('>', result.svg().indexOf("<svg"));
    String svg =
        POINTS.matcher(result.svg().substring(0, body)).replaceAll("\"")
            + result.svg().substring(body);
    return new Rendering.Image(
        ByteSource.wrap(svg.getBytes(UTF_8)),
        true,
        Rendering.Ground.NONE,
        new Rendering.Metrics(TypstFormulas.TEXT_SIZE, result.baseline()),
        formula.source().strip());
  }
}
