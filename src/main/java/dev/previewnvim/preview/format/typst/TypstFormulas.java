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
import java.nio.file.Files;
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

/** Typesets a document's formulas with Typst. All that are new go through one run. */
public final class TypstFormulas {
  /** The size of the page's text, by which a picture's size becomes relative to it. */
  private static final double POINTS = 10;

  /**
   * Each formula gives two pages: itself, and one as high as it reaches below the line. An error
   * within {@code context} does not keep Typst from finding the others.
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

  /** The text between the marks. */
  public record Formula(String source, boolean display) {}

  /**
   * A formula as an element's content, or its error.
   *
   * @param line of the error within the source, as is {@code column}, in code points; or -1
   */
  public record Typeset(String image, String error, int line, int column) {}

  private Map<Formula, Typeset> earlier = new HashMap<>();
  private Map<Formula, Typeset> used = new HashMap<>();
  private String preamble = "";

  public void nextRender(String newPreamble) {
    earlier = newPreamble.equals(preamble) ? used : new HashMap<>();
    used = new HashMap<>();
    preamble = newPreamble;
  }

  /** Typesets those that are not known yet. */
  public void prepare(List<Formula> formulas, RenderPass pass) {
    List<Formula> open = new ArrayList<>();
    for (Formula formula : new LinkedHashSet<>(formulas)) {
      Typeset known = used.getOrDefault(formula, earlier.get(formula));
      if (known == null) {
        open.add(formula);
      } else {
        used.put(formula, known);
      }
    }
    while (!open.isEmpty()) {
      try (Scratch scratch = Scratch.in(pass.job.project())) {
        run(open, scratch.folder(), pass);
      } catch (IOException | StartFailure e) {
        fail(open, "cannot run typst: " + e.getMessage());
      }
      open.removeIf(used::containsKey);
    }
  }

  public Typeset get(Formula formula, RenderPass pass) {
    if (!used.containsKey(formula)) {
      prepare(List.of(formula), pass);
    }
    return requireNonNull(used.get(formula));
  }

  /** Settles at least one of them. */
  private void run(List<Formula> open, Path folder, RenderPass pass) throws IOException {
    StringJoiner main = new StringJoiner("\n#pagebreak()\n", PRELUDE + preamble + "\n", "\n");
    for (int i = 0; i < open.size(); i++) {
      String space = open.get(i).display() ? " " : "";

      String source = open.get(i).source();
      // A comment or a backslash at the end must not take the dollar.
      String end = open.get(i).display() ? "\n" : source.endsWith("\\") ? " " : "";
      Files.write(
          folder.resolve(i + ".typ"), (IMPORT + "$" + space + source + end + "$").getBytes(UTF_8));
      main.add("#context preview-pages(include \"" + i + ".typ\")");
    }
    Files.write(folder.resolve("preamble.typ"), preamble.getBytes(UTF_8));
    Files.write(folder.resolve("main.typ"), main.toString().getBytes(UTF_8));
    Outcome outcome = TypstFence.run("main.typ", folder, pass).orElse(null);
    if (outcome == null) {
      fail(
          open,
          "the formulas were not typeset within "
              + Limits.MAX_DRAWING_TIME.toSeconds()
              + " seconds");
    } else if (outcome.succeeded()) {
      take(open, folder);
    } else {
      readErrors(open, outcome);
    }
  }

  private void take(List<Formula> open, Path folder) {
    List<String> drawn = Drawing.pagesIn(folder);
    if (drawn.size() != 2 * open.size()) {
      fail(open, "the preamble or a formula adds a page of its own");
      return;
    }
    for (int i = 0; i < open.size(); i++) {
      String svg = drawn.get(2 * i);
      double depth = open.get(i).display() ? 0 : height(drawn.get(2 * i + 1)) - 1;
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
              + Markup.escape(open.get(i).source().strip())
              + "\" style=\""
              + style
              + "\">";
      used.put(open.get(i), new Typeset(image, "", 0, 0));
    }
  }

  private static double height(String svg) {
    Matcher height = HEIGHT.matcher(svg);
    return height.find() ? Double.parseDouble(height.group(1)) : POINTS;
  }

  /** An error in the preamble or in a package belongs to the formula that the next hint names. */
  private void readErrors(List<Formula> open, Outcome outcome) {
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
      if (index != null && index >= 0 && index < open.size()) {
        int row = Integer.parseInt(line.group(2)) - 2;
        int column =
            Integer.parseInt(line.group(3)) - (row > 0 ? 0 : open.get(index).display() ? 2 : 1);
        used.putIfAbsent(
            open.get(index), new Typeset("", message, Math.max(0, row), row < 0 ? -1 : column));
      }
    }
    if (open.stream().noneMatch(used::containsKey)) {
      fail(open, first.isEmpty() ? "typst failed with code " + outcome.code() : first);
    }
  }

  private void fail(List<Formula> open, String why) {
    open.forEach(formula -> used.put(formula, new Typeset("", why, 0, -1)));
  }
}
