package dev.previewnvim.preview.format.quarto;

import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses the error of a failed code cell. Jupyter quotes the cell's source, and knitr gives the
 * cell's line numbers.
 */
final class CellErrors {
  static final Pattern START =
      Pattern.compile("An error occurred while executing the following cell:|^Quitting from ");

  private static final int MAX_R_LINES = 5;
  private static final Pattern RULE = Pattern.compile("^-{10,}+$");
  private static final Pattern CELL_LINE =
      Pattern.compile("^Cell In ?\\[\\d++\\], line (\\d{1,9})");
  private static final Pattern EXCEPTION =
      Printout.pattern("^[\\w.]*?(?:Error|Exception|Interrupt|Exit|Warning)(?:: .*)?$");
  private static final Pattern OLD_KNITR =
      Printout.pattern(
          "^Quitting from (?:\\S*+ at )?lines (\\d{1,9})-(\\d{1,9})(?: \\[.*?\\])?(?: \\((.+)\\))?");
  private static final Pattern KNITR =
      Printout.pattern("^Quitting from (.+?):(\\d{1,9})-(\\d{1,9})(?: \\[(.*)\\])?");
  private static final Pattern R_ERROR = Pattern.compile("^Error(?: in |:)");
  private static final Pattern R_END =
      Pattern.compile("^(?:$|Backtrace:|Calls: |Execution halted|Quitting from )");

  private CellErrors() {}

  /** Returns at most one problem, since rendering stops at the first cell that fails. */
  static List<Problem> in(List<String> lines, Locator locator) {
    int start = Printout.indexOf(lines, START);
    if (start == lines.size()) {
      return List.of();
    }
    return List.of(
        lines.get(start).startsWith("Quitting")
            ? chunk(lines.get(start), locator).error(messageOfR(lines))
            : jupyter(lines.subList(start + 1, lines.size()), locator));
  }

  private static Problem jupyter(List<String> lines, Locator locator) {
    List<String> rest =
        lines.subList(Math.min(Printout.indexOf(lines, RULE) + 1, lines.size()), lines.size());
    List<String> cell = rest.subList(0, Printout.indexOf(rest, RULE));
    List<String> trace = rest.subList(cell.size(), rest.size());
    String message =
        trace.stream()
            .filter(EXCEPTION.asPredicate())
            .reduce((first, second) -> second)
            .orElse("This cell failed");
    int offset = Printout.first(CELL_LINE, trace).map(m -> Printout.number(m, 1) - 1).orElse(0);
    int inside = Math.max(Math.min(offset, cell.size() - 1), 0);
    return locator
        .find("^", String.join("\n", cell).stripTrailing(), "[ \\t]*+$")
        .map(span -> Span.line(span.file(), span.line() + inside))
        .or(() -> cell.isEmpty() ? Optional.empty() : locator.find(cell.get(inside).strip()))
        .orElseGet(locator::nowhere)
        .error(message);
  }

  /**
   * Locates the R code chunk that knitr's "Quitting from" message names. The line numbers allow for
   * included files only in the old form, "Quitting from lines 1-2". For the new form, "Quitting
   * from FILE:1-2 [label]", the source is therefore searched for the label first.
   */
  private static Span chunk(String line, Locator locator) {
    Optional<MatchResult> old = Printout.find(OLD_KNITR, line);
    if (old.isPresent()) {
      return lines(old.get(), 3, 1, locator);
    }
    return Printout.find(KNITR, line)
        .map(
            match -> labelled(match.group(4), locator).orElseGet(() -> lines(match, 1, 2, locator)))
        .orElseGet(locator::nowhere);
  }

  private static Optional<Span> labelled(@Nullable String label, Locator locator) {
    return label == null
        ? Optional.empty()
        : locator.find("^(?:#\\| *+label: *+[\"']?|```\\{r[ ,]++)", label, "(?![\\w-])");
  }

  private static Span lines(MatchResult match, int nameGroup, int firstGroup, Locator locator) {
    Path file =
        Optional.ofNullable(match.group(nameGroup)).flatMap(locator::file).orElse(locator.main());
    int first = Math.max(Printout.number(match, firstGroup) - 1, 0);
    int last = Math.max(Printout.number(match, firstGroup + 1) - 1, first);
    return new Span(file, first, 0, last, locator.text(file).columnOfChar(last, Integer.MAX_VALUE));
  }

  private static String messageOfR(List<String> lines) {
    List<String> rest = lines.subList(Printout.indexOf(lines, R_ERROR), lines.size());
    String text =
        Printout.join(rest.subList(0, Math.min(Printout.indexOf(rest, R_END), MAX_R_LINES)));
    return text.isEmpty() ? "This chunk failed" : text.replace(":\n! ", ": ").replace(":\n", ": ");
  }
}
