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
 * Where typst has put the elements of some {@link Markers}.
 *
 * @param starts for each marker's index, every place where it was printed, as {@code ends} has the
 *     second element's
 * @param pages the page on which the main file ends
 */
record Positions(ListMultimap<Integer, Spot> starts, ListMultimap<Integer, Spot> ends, int pages) {
  /** Usage errors have this exit code. */
  static final int WRONG_USE = 2;

  private static final int HEADING = -1;
  private static final int END = -2;

  /**
   * Gives a text for each element. It is one line, since it becomes an argument. Lengths are in
   * hundredths of a point.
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
   * A place in points from the top left corner of a page.
   *
   * @param number what the page counter has there
   * @param size of the text, or 0 if that is not known
   */
  record Spot(int page, double x, double y, int number, double size) {}

  /** It is empty if typst refuses the marked texts. */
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
    if (outcome.code() == WRONG_USE) {
      // Before version 0.15, the document itself has to ask.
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
