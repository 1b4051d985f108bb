package dev.previewnvim.preview.format.typst;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.format.render.Drawing;
import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.StartFailure;
import dev.previewnvim.preview.web.Markup;
import dev.previewnvim.preview.web.MediaTypes;
import dev.previewnvim.preview.web.Urls;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Typesets a document's formulas with Typst. All formulas that are not cached yet are compiled in a
 * single run.
 */
public final class TypstFormulas {
  /**
   * The number of points that count as 1em, used to size a formula's picture relative to the page's
   * text.
   */
  private static final double POINTS = 10;

  /** The size in points of the text around a formula, which {@link #PRELUDE} sets. */
  static final double TEXT_SIZE = 11;

  /**
   * Typst code that gives each formula two pages: the formula itself, and a page as high as the
   * formula's depth below the baseline. It uses {@code context} because an error there does not
   * stop Typst from reporting the other formulas' errors.
   */
  private static final String PRELUDE =
      """
      #set page(width: auto, height: auto, margin: 1pt, fill: none)
      #set par(leading: 0pt)
      #set text(size: 11pt, top-edge: "bounds", bottom-edge: "bounds")
      #let preview-pages(body) = context {
        let depth = measure([#box(height: 999pt)#body]).height - 999pt
        body
        pagebreak()
        box(width: 1pt, height: calc.max(0pt, calc.min(depth, 99pt)))
      }
      """;

  private static final String IMPORT = "#import \"preamble.typ\": *\n";
  private static final Pattern ERROR =
      Pattern.compile("(?m)^(?:(.*?)\\.typ:(\\d{1,9}):(\\d{1,9}): )?(error|help): (.*)");
  private static final Pattern HEIGHT = Pattern.compile("<svg [^>]*?height=\"([\\d.]++)pt\"");

  /** A formula, whose {@code source} excludes the delimiters. */
  public record Formula(String source, boolean display) {}

  /**
   * A typeset formula as an HTML image, or the error that prevented typesetting.
   *
   * @param svg the content of that image
   * @param baseline the distance in points from the top of the image to the baseline
   * @param line the error's line within the formula's source, from 0
   * @param column the error's column in code points, or -1 if unknown
   */
  public record Typeset(
      String image, String svg, double baseline, String error, int line, int column) {
    static Typeset broken(String error, int line, int column) {
      return new Typeset("", "", 0, error, line, column);
    }
  }

  private Map<Formula, Typeset> earlier = new HashMap<>();
  private Map<Formula, Typeset> used = new HashMap<>();
  private String preamble = "";

  public void nextRender(String newPreamble) {
    earlier = newPreamble.equals(preamble) ? used : new HashMap<>();
    used = new HashMap<>();
    preamble = newPreamble;
  }

  /** Typesets and caches the formulas that are not cached yet. */
  public void prepare(List<Formula> formulas, RenderPass pass) {
    List<Formula> pending = new ArrayList<>();
    for (Formula formula : new LinkedHashSet<>(formulas)) {
      Typeset known = used.getOrDefault(formula, earlier.get(formula));
      if (known == null) {
        pending.add(formula);
      } else {
        used.put(formula, known);
      }
    }
    while (!pending.isEmpty()) {
      try (Scratch scratch = Scratch.in(pass.job.project())) {
        run(pending, scratch, pass);
      } catch (IOException | StartFailure e) {
        fail(pending, "cannot run typst: " + e.getMessage());
      }
      pending.removeIf(used::containsKey);
    }
  }

  public Typeset get(Formula formula, RenderPass pass) {
    if (!used.containsKey(formula)) {
      prepare(List.of(formula), pass);
    }
    return requireNonNull(used.get(formula));
  }

  /** Runs typst once, and stores a picture or an error for at least one of the formulas. */
  private void run(List<Formula> pending, Scratch scratch, RenderPass pass) throws IOException {
    Path folder = scratch.folder();
    StringJoiner main = new StringJoiner("\n#pagebreak()\n", PRELUDE + preamble + "\n", "\n");
    for (int i = 0; i < pending.size(); i++) {
      String space = pending.get(i).display() ? " " : "";

      String source = pending.get(i).source();
      // A trailing comment or backslash in the formula must not swallow the closing dollar sign.
      String end = pending.get(i).display() ? "\n" : source.endsWith("\\") ? " " : "";
      scratch.write(i + ".typ", (IMPORT + "$" + space + source + end + "$").getBytes(UTF_8));
      main.add("#context preview-pages(include \"" + i + ".typ\")");
    }
    scratch.write("preamble.typ", preamble.getBytes(UTF_8));
    scratch.write("main.typ", main.toString().getBytes(UTF_8));
    Outcome outcome = TypstFence.run("main.typ", folder, pass).orElse(null);
    if (outcome == null) {
      fail(
          pending,
          "the formulas were not typeset within "
              + Limits.MAX_DRAWING_TIME.toSeconds()
              + " seconds");
    } else if (outcome.succeeded()) {
      storePictures(pending, folder);
    } else {
      readErrors(pending, outcome);
    }
  }

  private void storePictures(List<Formula> pending, Path folder) {
    List<String> drawn = Drawing.pagesIn(folder);
    if (drawn.size() != 2 * pending.size()) {
      fail(pending, "the preamble or a formula adds a page of its own");
      return;
    }
    for (int i = 0; i < pending.size(); i++) {
      String svg = drawn.get(2 * i);
      double depth = pending.get(i).display() ? 0 : height(drawn.get(2 * i + 1)) - 1;
      String style =
          String.format(
              Locale.ROOT,
              "height:%.3fem;vertical-align:%.3fem",
              height(svg) / POINTS,
              -depth / POINTS);
      String image =
          "<img src=\""
              + Urls.data(MediaTypes.SVG, svg.getBytes(UTF_8))
              + "\" alt=\""
              + Markup.escape(pending.get(i).source().strip())
              + "\" style=\""
              + style
              + "\">";
      used.put(pending.get(i), new Typeset(image, svg, height(svg) - depth, "", 0, 0));
    }
  }

  private static double height(String svg) {
    Matcher height = HEIGHT.matcher(svg);
    return height.find() ? Double.parseDouble(height.group(1)) : POINTS;
  }

  /**
   * Assigns typst's errors to formulas. An error located in the preamble or in a package belongs to
   * the formula that the following "help" line names.
   */
  private void readErrors(List<Formula> pending, Outcome outcome) {
    String first = "";
    String message = "";
    for (Matcher line = ERROR.matcher(outcome.stderr()); line.find(); ) {
      String file = requireNonNullElse(line.group(1), "");
      if (line.group(4).equals("error")) {
        message =
            line.group(5)
                + (file.matches("main|preamble") && !preamble.isBlank()
                    ? " (in the preamble)"
                    : "");
        first = first.isEmpty() ? message : first;
      }
      Integer index = Ints.tryParse(file);
      if (index != null && index >= 0 && index < pending.size()) {
        int row = Integer.parseInt(line.group(2)) - 2;
        int column =
            Integer.parseInt(line.group(3)) - (row > 0 ? 0 : pending.get(index).display() ? 2 : 1);
        used.putIfAbsent(
            pending.get(index), Typeset.broken(message, Math.max(0, row), row < 0 ? -1 : column));
      }
    }
    if (pending.stream().noneMatch(used::containsKey)) {
      fail(pending, first.isEmpty() ? "typst failed with code " + outcome.code() : first);
    }
  }

  private void fail(List<Formula> pending, String why) {
    pending.forEach(formula -> used.put(formula, Typeset.broken(why, 0, -1)));
  }
}
