package dev.previewnvim.preview.format.typst.copy;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.format.typst.markup.Marker;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The positions in the PDF at which typst placed the elements that {@link Markers} inserted.
 *
 * @param starts for each marker's index, every position of the marker's opening element
 * @param ends for each marker's index, every position of the marker's closing element
 * @param pages the page on which the main file ends
 */
record Positions(ListMultimap<Integer, Spot> starts, ListMultimap<Integer, Spot> ends, int pages) {
  /** Typst's exit code for an unknown subcommand or option. */
  static final int USAGE_ERROR = 2;

  private static final int HEADING = -1;
  private static final int END = -2;

  /**
   * Typst code that returns a string of comma-separated numbers for each marker element and
   * heading. The code is joined into one line, since it is passed as a command-line argument.
   * Lengths are in hundredths of a point.
   */
  private static final String QUERY =
      """
      query(selector(metadata).or(heading)).map(e => {
        let value = if e.func() == heading { (preview: -1) } else { e.value };
        if type(value) != dictionary or type(value.at("preview", default: none)) != int { return "" };
        let p = e.location().position();
        let lengths = (p.x, p.y, value.at("size", default: 0pt)).map(length => int(length.pt() * 100));
        let fields = (value.preview + 2, p.page, counter(page).at(e.location()).first(), ..lengths);
        fields.map(field => str(calc.max(field, 0))).join(",")
      })"""
          .replace("\n", " ");

  private static final Pattern ANSWER =
      Pattern.compile("- ['\"]?" + "(\\d{1,9}),".repeat(5) + "(\\d{1,9})['\"]?");

  /**
   * A position in points from the top left corner of a page.
   *
   * @param number the value of the page counter at this position
   * @param size the font size at this position, or 0 if unknown
   */
  record Spot(int page, double x, double y, int number, double size) {}

  /** Asks typst for the markers' positions. Returns empty if the marked texts do not compile. */
  static Optional<Positions> query(
      TypstCopy copy, Map<Path, String> marked, List<Marker> markers, Runner runner)
      throws IOException {
    String main = copy.job().main().toString();
    Map<Path, String> texts = new HashMap<>(marked);
    Path real = FilePaths.real(copy.job().main());
    texts.merge(real, "\n#metadata((preview: " + END + "));", String::concat);
    Deque<String> lines = new ConcurrentLinkedDeque<>();
    Outcome outcome =
        copy.run(
            texts, List.of("eval", QUERY, "--in", main, "--format", "yaml"), runner, lines::add);
    if (outcome.code() == USAGE_ERROR) {
      // Typst before 0.15 has no "eval" subcommand, so the query is appended to the document.
      texts.merge(real, "\n#context [#metadata(" + QUERY + ")<preview-nvim>]", String::concat);
      List<String> words =
          List.of("query", main, "<preview-nvim>", "--field", "value", "--one", "--format", "yaml");
      outcome = copy.run(texts, words, runner, lines::add);
    }
    return outcome.succeeded() ? Optional.of(parse(lines, markers)) : Optional.empty();
  }

  private static Positions parse(Iterable<String> lines, List<Marker> markers) {
    ListMultimap<Integer, Spot> starts = LinkedListMultimap.create();
    ListMultimap<Integer, Spot> ends = ArrayListMultimap.create();
    int pages = 0;
    int beforeHeading = -1;
    for (String line : lines) {
      Matcher fields = ANSWER.matcher(line);
      int number = fields.matches() ? Printout.number(fields, 1) + END : Integer.MAX_VALUE;
      if (number >= 2 * markers.size()) {
        continue;
      }
      Spot spot =
          new Spot(
              Printout.number(fields, 2),
              Printout.number(fields, 4) / 100.0,
              Printout.number(fields, 5) / 100.0,
              Printout.number(fields, 3),
              Printout.number(fields, 6) / 100.0);
      if (number == END) {
        pages = spot.page();
      } else if (number == HEADING) {
        if (beforeHeading >= 0) {
          starts.put(beforeHeading, spot);
        }
        beforeHeading = -1;
      } else if (number % 2 == 1) {
        ends.put(number / 2, spot);
      } else if (markers.get(number / 2).start() == Marker.Edge.HEADING) {
        beforeHeading = number / 2;
      } else {
        starts.put(number / 2, spot);
      }
    }
    return new Positions(starts, ends, pages);
  }
}
