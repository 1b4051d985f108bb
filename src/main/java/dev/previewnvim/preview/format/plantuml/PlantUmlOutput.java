package dev.previewnvim.preview.format.plantuml;

import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.parser.Parser;

/**
 * Parses PlantUML's errors. A printed error names a line but not its file, and the line counts from
 * 0 or 1 depending on the version. The picture that PlantUML draws of an error names both file and
 * line, so the picture is preferred.
 */
final class PlantUmlOutput {
  private static final String UNNAMED = "Syntax Error?";
  private static final Pattern TEXT = Pattern.compile("<text\\b([^<>]*+)>([^<>]++)</text>");
  private static final Pattern FROM = Printout.pattern("^\\[From (.+) \\(line (\\d{1,9})\\) \\]$");
  private static final Pattern ERROR_LINE = Pattern.compile("^Error line (\\d{1,9}) in file: ");
  private static final Pattern NUMBER = Pattern.compile("^lineNumber=(\\d{1,9})$");
  private static final Pattern LABEL = Printout.pattern("^label=(.+)");
  private static final Pattern NO_PROGRAM =
      Printout.pattern("^java.io.IOException: (Cannot run program .+)");

  private PlantUmlOutput() {}

  /**
   * Whether the run failed on an error in a diagram, and not on a bad option or a missing diagram.
   */
  static boolean blamesSource(String stderr) {
    return Printout.lines(stderr).stream().anyMatch(ERROR_LINE.asPredicate());
  }

  /** Returns the problems in standard error and in the SVG files that a failed run drew. */
  static List<Problem> parse(String stderr, List<String> drawings, Locator locator) {
    List<String> lines = Printout.lines(stderr);
    List<Problem> problems = new ArrayList<>();
    drawings.forEach(svg -> drawn(svg, locator).ifPresent(problems::add));
    if (problems.isEmpty()) {
      printed(lines, locator).ifPresent(problems::add);
    }
    if (lines.contains("No diagram found")) {
      problems.add(locator.nowhere().error("No diagram found: it needs @startuml and @enduml"));
    }
    Printout.first(NO_PROGRAM, lines)
        .map(match -> match.group(1) + "\nInstall Graphviz, or add !pragma layout smetana")
        .ifPresent(text -> problems.add(locator.nowhere().problem(Severity.WARNING, text)));
    return problems;
  }

  /**
   * Parses an error picture, which lists the chain of includes, innermost first, and shows the
   * message in red.
   */
  private static Optional<Problem> drawn(String svg, Locator locator) {
    List<MatchResult> chain =
        texts(svg, "").flatMap(text -> Printout.find(FROM, text).stream()).toList();
    if (chain.isEmpty()) {
      return Optional.empty();
    }
    Span span =
        chain.stream()
            .flatMap(from -> place(from, locator).stream())
            .findFirst()
            .orElseGet(locator::nowhere);
    String message = Printout.join(texts(svg, "fill=\"#F(?:00|F0000)\"").toList());
    return Optional.of(span.error(message.isEmpty() ? UNNAMED : message));
  }

  private static Stream<String> texts(String svg, String attribute) {
    Pattern wanted = Pattern.compile(attribute);
    return TEXT.matcher(svg)
        .results()
        .filter(text -> wanted.matcher(text.group(1)).find())
        .map(text -> Parser.unescapeEntities(text.group(2), false).replace('\u00A0', ' ').strip());
  }

  private static Optional<Span> place(MatchResult from, Locator locator) {
    Optional<Path> file =
        from.group(1).equals("string") ? Optional.of(locator.main()) : locator.file(from.group(1));
    return file.map(path -> Span.line(path, Printout.number(from, 2) - 1));
  }

  private static Optional<Problem> printed(List<String> lines, Locator locator) {
    String message = Printout.first(LABEL, lines).map(label -> label.group(1)).orElse(UNNAMED);
    return Printout.first(ERROR_LINE, lines)
        .or(() -> Printout.first(NUMBER, lines))
        .map(line -> Span.line(locator.main(), Printout.number(line, 1) - 1).error(message));
  }
}
