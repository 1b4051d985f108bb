package dev.previewnvim.preview.format.quarto;

import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.format.pandoc.PandocOutput;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Parses Quarto's standard error, which mixes Quarto's own messages with those of the programs that
 * it runs.
 */
final class QuartoOutput {
  private static final Pattern CREATED = Printout.pattern("^Output created: (.+)");
  private static final Pattern OWN =
      Printout.pattern("^(ERROR|FATAL|WARN|WARNING)(?::| \\([^()]*+\\))(?: (.*))?$");
  private static final Pattern PANDOC =
      Pattern.compile(
          "^(?:\\[WARNING\\] |Error (?:running filter|reading bibliography|parsing YAML)"
              + "|File .+ not found in resource path)");
  private static final Pattern END = Pattern.compile("^(?:Stack trace:|Output created: |pandoc$)");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "^(?:Validation of YAML .* failed|Render failed due to|Typst compilation failed"
              + "|Error encountered when rendering files)");
  private static final Pattern IN_FILE = Printout.pattern("^In file (.+)");
  private static final Pattern RANGE =
      Printout.pattern(
          "^\\(line (\\d{1,9}), columns? (\\d{1,9})"
              + "(?:--(\\d{1,9})| through line (\\d{1,9}), column (\\d{1,9}))?\\) *+(.*)");
  private static final Pattern BULLET = Pattern.compile("^[✖ℹxi] ");
  private static final Pattern EXCERPT = Pattern.compile("^ *+(?:\\d++:|~++$|\\.{3}$)");
  private static final Pattern NOT_INCLUDED =
      Printout.pattern("^ *+could not find file (?:.*[/\\\\])?([^/\\\\]+)\\.$");
  private static final Pattern YAML =
      Printout.pattern("^(?:\\w++: )?(.+) \\((?:([^()]+), )?(\\d{1,9}):(\\d{1,9})\\)$");
  private static final Pattern UNRESOLVED =
      Pattern.compile("Unable to resolve (?:crossref|link target):? (\\S++)");

  private QuartoOutput() {}

  /** Returns the output file that Quarto reports, whose name is relative to the input's folder. */
  static Optional<Path> created(String stderr, Path main) {
    return Printout.first(CREATED, Printout.lines(stderr))
        .flatMap(match -> FilePaths.resolve(FilePaths.folder(main), match.group(1)));
  }

  /**
   * Returns the problems in Quarto's standard error. A summary such as "Render failed" is kept only
   * if no other error explains the failure.
   */
  static List<Problem> parse(String stderr, boolean failed, Locator locator) {
    List<String> lines = Printout.lines(stderr);
    List<Problem> problems = new ArrayList<>(CellErrors.in(lines, locator));
    List<String> pandoc = new ArrayList<>();
    for (List<String> group : Printout.groups(lines, QuartoOutput::begins)) {
      Optional<MatchResult> own = Printout.find(OWN, group.get(0));
      if (own.isPresent()) {
        problems.addAll(ofQuarto(own.get(), group, locator));
      } else if (PANDOC.matcher(group.get(0)).find()) {
        pandoc.addAll(group);
      }
    }
    problems.addAll(PandocOutput.parse(String.join("\n", pandoc), false, locator));
    List<Problem> causes =
        problems.stream()
            .distinct()
            .filter(problem -> !SUMMARY.matcher(problem.message()).find())
            .toList();
    return failed && causes.stream().noneMatch(Problem::isError) ? problems : causes;
  }

  /** Parses one of Quarto's own messages. A failed validation gives one problem for each fault. */
  private static List<Problem> ofQuarto(MatchResult heading, List<String> group, Locator locator) {
    List<String> text = new ArrayList<>(group);
    text.set(0, heading.group(2) == null ? "" : heading.group(2));
    if (Printout.join(text).isEmpty()) {
      return List.of();
    }
    if (heading.group(1).startsWith("WARN")) {
      return List.of(warning(text.get(0), locator));
    }
    Optional<Problem> generated = GeneratedErrors.in(text, locator);
    if (generated.isPresent()) {
      return List.of(generated.get());
    }
    int first = Printout.indexOf(text, IN_FILE);
    if (first == text.size()) {
      return List.of(error(text, locator));
    }
    return Printout.groups(text.subList(first, text.size()), IN_FILE.asPredicate()).stream()
        .map(part -> error(part, locator))
        .toList();
  }

  private static boolean begins(String line) {
    return Stream.of(OWN, PANDOC, END, CellErrors.START).anyMatch(p -> p.matcher(line).find());
  }

  private static Problem warning(String message, Locator locator) {
    return Printout.find(UNRESOLVED, message)
        .flatMap(target -> locator.find(target.group(1)))
        .orElseGet(locator::nowhere)
        .problem(Severity.WARNING, message);
  }

  private static Problem error(List<String> lines, Locator locator) {
    Optional<MatchResult> range = Printout.first(RANGE, lines);
    if (range.isPresent()) {
      Path file =
          Printout.find(IN_FILE, lines.get(0))
              .flatMap(match -> locator.file(match.group(1)))
              .orElse(locator.main());
      Stream<String> details =
          lines.stream()
              .dropWhile(RANGE.asPredicate().negate())
              .skip(1)
              .filter(EXCERPT.asPredicate().negate())
              .map(line -> BULLET.matcher(line).replaceFirst(""));
      List<String> text = Stream.concat(Stream.of(range.get().group(6)), details).toList();
      return span(file, range.get(), locator.text(file)).error(Printout.join(text));
    }
    Optional<MatchResult> yaml = Printout.find(YAML, lines.get(0));
    if (yaml.isPresent()) {
      Path file =
          Optional.ofNullable(yaml.get().group(2)).flatMap(locator::file).orElse(locator.main());
      return locator
          .at(file, Printout.number(yaml.get(), 3) - 1, Printout.number(yaml.get(), 4) - 1)
          .error("YAML: " + yaml.get().group(1));
    }
    return Printout.first(NOT_INCLUDED, lines)
        .flatMap(match -> locator.find("\\{\\{< *+include [^>\\n]{0,999}?", match.group(1), ""))
        .orElseGet(locator::nowhere)
        .error(Printout.join(lines));
  }

  /**
   * Converts Quarto's range to a span. Quarto counts lines and UTF-16 columns from 1. The range's
   * end is exclusive, except at the very end of the YAML.
   */
  private static Span span(Path file, MatchResult range, SourceText text) {
    int line = Math.max(Printout.number(range, 1) - 1, 0);
    int endLine = Math.max(Printout.number(range, 4) - 1, line);
    int end = Math.max(Printout.number(range, 3), Printout.number(range, 5));
    boolean last =
        text.line(endLine + 1).equals("---")
            || text.lines().stream().skip(endLine + 1L).allMatch(String::isBlank);
    if (last && end > 0 && end == text.line(endLine).length()) {
      end++;
    }
    return new Span(
        file,
        line,
        text.columnOfChar(line, Printout.number(range, 2) - 1),
        endLine,
        end == 0 ? Problem.UNKNOWN : text.columnOfChar(endLine, end - 1));
  }
}
