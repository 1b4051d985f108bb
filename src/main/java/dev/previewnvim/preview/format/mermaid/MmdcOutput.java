package dev.previewnvim.preview.format.mermaid;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.Metadata;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Parses the single error that mmdc either prints or draws into its picture. */
final class MmdcOutput {
  private static final Pattern HEADING = Pattern.compile("^\\w*?(?:Error|Exception)\\d*+: ");
  private static final Pattern STACK = Pattern.compile("^ ++at |^\\S++ \\((?:https?|file)://");
  private static final Pattern PLACE =
      Pattern.compile(" on line (\\d{1,9}|\\?)(?:, column (\\d{1,9}|\\?))?");
  private static final Pattern CARET = Pattern.compile("^-*+\\^$");
  private static final Pattern YAML =
      Printout.pattern("^YAMLException\\d*+: (.*?)(?: \\((\\d{1,9}):(\\d{1,9})\\))?$");
  private static final Pattern BROWSER = Pattern.compile("(?i)chrom|browser");

  /** A part of the message of a parser that was reading the label of a flowchart's node or edge. */
  private static final String IN_LABEL = "'UNICODE_TEXT', 'TEXT'";

  private static final Pattern CLOSED_LABEL =
      Pattern.compile("\\[[^]\"]*+]|\\([^)\"]*+\\)|\\{[^}\"]*+}|\\|[^|\"]*+\\|");
  private static final String NO_LINE = "mmdc names no line; builtin_mermaid does";
  private static final String ELLIPSIS = "...";
  private static final String TOO_LARGE = "Maximum text size in diagram exceeded";

  private MmdcOutput() {}

  static List<Problem> parse(String stderr, Locator locator) {
    List<String> lines = Printout.lines(stderr);
    int start = Printout.indexOf(lines, HEADING);
    List<String> rest = lines.subList(start == lines.size() ? 0 : start, lines.size());
    List<String> message = rest.subList(0, Printout.indexOf(rest, STACK));
    if (Printout.join(message).isEmpty()) {
      return List.of();
    }
    return List.of(
        start == lines.size()
            ? locator.nowhere().error(Printout.join(message))
            : problem(message, locator));
  }

  /** Returns the error that mmdc drew into the picture, for a run that printed no error. */
  static Optional<Problem> drawn(String svg, Locator locator) {
    if (svg.contains("aria-roledescription=\"error\"")) {
      return Optional.of(heading(locator).error("Syntax error in this diagram. " + NO_LINE));
    }
    return svg.contains(TOO_LARGE) && !locator.text(locator.main()).text().contains(TOO_LARGE)
        ? Optional.of(heading(locator).error(TOO_LARGE + ": raise maxTextSize in a -c file"))
        : Optional.empty();
  }

  private static Problem problem(List<String> lines, Locator locator) {
    String first = lines.get(0);
    Optional<MatchResult> yaml = Printout.find(YAML, first);
    if (yaml.isPresent()) {
      return inFrontMatter(yaml.get(), locator);
    }
    if (first.startsWith("UnknownDiagramError")) {
      return heading(locator).error("No diagram type detected");
    }
    List<String> text = new ArrayList<>(lines);
    text.set(0, PLACE.matcher(HEADING.matcher(first).replaceFirst("")).replaceAll(""));
    Optional<MatchResult> place = Printout.find(PLACE, first);
    if (place.isEmpty()) {
      String message = Printout.join(text);
      return heading(locator)
          .error(BROWSER.matcher(message).find() ? message : message + "\n" + NO_LINE);
    }
    SourceText source = locator.text(locator.main());
    // Mermaid prints "?" as the line number for the end of the text.
    int parsed =
        place.get().group(1).equals("?") ? Integer.MAX_VALUE : Printout.number(place.get(), 1);
    int line = new ParsedLines(source).sourceLine(parsed);
    int opening = Printout.join(lines).contains(IN_LABEL) ? unclosedLabel(source, line) : line;
    int index = Printout.number(place.get(), 2) - 1;
    if (lines.size() > 2 && CARET.matcher(lines.get(2)).matches()) {
      index = indexOfCaret(source.line(line), lines.get(1), lines.get(2).length() - 1);
      text.subList(1, 3).clear();
    }
    String message = Printout.join(text).replace(":\n", ": ").replace(":  ", ": ");
    if (opening < line) {
      return Span.line(locator.main(), opening)
          .error("What this line opens is not closed. " + message);
    }
    int column = index < 0 ? Problem.UNKNOWN : source.columnOfChar(line, index);
    return Span.at(locator.main(), line, column).error(message);
  }

  /**
   * Returns the line above {@code failed} that opens a label and does not close it, or {@code
   * failed} if there is none. A label runs on over line ends, so the parser fails only at a later
   * bracket.
   */
  private static int unclosedLabel(SourceText source, int failed) {
    for (int line = failed - 1; line >= 0; line--) {
      String unquoted = source.line(line).replaceAll("\"[^\"]*+\"|%%.*+", "");
      if (CharMatcher.anyOf("[({|\"").matchesAnyOf(CLOSED_LABEL.matcher(unquoted).replaceAll(""))) {
        return line;
      } else if (CharMatcher.anyOf("])}|").matchesAnyOf(unquoted)) {
        break;
      }
    }
    return failed;
  }

  /**
   * Returns the index in {@code line} that Mermaid's caret points at, or -1. Mermaid's excerpt is
   * some text from each side of the error, with the line breaks removed.
   */
  private static int indexOfCaret(String line, String excerpt, int caret) {
    int split = Math.min(caret, excerpt.length());
    String before = excerpt.substring(0, split);
    String after = excerpt.substring(split);
    before = before.startsWith(ELLIPSIS) ? before.substring(ELLIPSIS.length()) : before;
    after =
        after.endsWith(ELLIPSIS) ? after.substring(0, after.length() - ELLIPSIS.length()) : after;
    int end = line.stripTrailing().length();
    for (int at = 0; at < end; at++) {
      int left = Math.min(at, before.length());
      int right = Math.min(end - at, after.length());
      if (right > 0
          && line.regionMatches(at - left, before, before.length() - left, left)
          && line.regionMatches(at, after, 0, right)
          && !Character.isWhitespace(line.charAt(at))) {
        return at;
      }
    }
    return -1;
  }

  /**
   * Returns the problem for a YAML error in the front matter. Some builds of Mermaid lose this
   * error's text and position, and then the front matter is parsed again to recover them.
   */
  private static Problem inFrontMatter(MatchResult yaml, Locator locator) {
    if (yaml.group(2) != null) {
      return locator
          .at(locator.main(), Printout.number(yaml, 2), Printout.number(yaml, 3) - 1)
          .error("YAML: " + yaml.group(1));
    }
    return Metadata.at(locator.text(locator.main()), 0)
        .fault()
        .map(
            f -> locator.at(locator.main(), f.line() + 1, f.column()).error("YAML: " + f.message()))
        .orElseGet(() -> Span.line(locator.main(), 0).error("The front matter is not valid YAML"));
  }

  /** Returns the line that declares the diagram's type. */
  private static Span heading(Locator locator) {
    return Span.line(locator.main(), new ParsedLines(locator.text(locator.main())).sourceLine(1));
  }
}
