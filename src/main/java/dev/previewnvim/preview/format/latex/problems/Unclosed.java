package dev.previewnvim.preview.format.latex.problems;

import dev.previewnvim.preview.format.latex.log.LogMessage;
import dev.previewnvim.preview.source.Span;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the start of an environment, conditional or formula that was never closed. TeX reports the
 * error later, possibly in another file.
 */
final class Unclosed {
  private static final Pattern ENVIRONMENT =
      Pattern.compile("^(\\\\begin\\{[^{}]++\\}) on input line (\\d{1,9}+) ended by (.++)");
  private static final Pattern CONDITION =
      Pattern.compile("^Incomplete (\\\\\\w++); all text was ignored after line (\\d{1,9}+)");

  /**
   * Matches the start of a verbatim environment that never ends. Only spaces follow such a start,
   * since {@code TexCode.live} has replaced the verbatim text with spaces.
   */
  private static final Pattern VERBATIM = Pattern.compile("(\\\\begin\\{\\w++\\*?\\})\\s*+\\z");

  private static final Pattern DOLLAR =
      Pattern.compile("(?<!\\\\)\\$\\$?+|(?<!\\\\)\\\\[()\\[\\]]");
  private static final int MAX_LINES = 200;

  private static final Pattern SLIDE = Pattern.compile("\\\\begin\\{frame\\}");

  /**
   * Matches, as its group, a character that is allowed only in a formula. The other alternatives
   * skip formulas, labels, file names and escaped characters.
   */
  private static final Pattern STRAY =
      Pattern.compile(
          "(?s)\\$\\$?+[^$]{1,2000}+\\$\\$?+|\\\\[(\\[].{0,2000}?\\\\[)\\]]"
              + "|\\\\begin\\{(?:align|equation|eqnarray|gather|multline)\\*?\\}.{0,5000}?\\\\end\\{(?:align|eq|gather|mult)"
              + "|\\\\(?:label|input|include\\w*+|url|\\w{0,9}(?:ref|cite)\\w*+)[^{}]{0,200}+\\{[^{}]*+\\}"
              + "|\\\\.|([_^$])");

  private Unclosed() {}

  /**
   * Returns the start of the unclosed construct, if {@code message} is about one.
   *
   * @param sources the document's sources, with the likeliest first
   * @param current the source that TeX was reading
   */
  static Optional<Span> of(LogMessage message, Stream<TexSource> sources, TexSource current) {
    Matcher environment = ENVIRONMENT.matcher(message.text());
    Matcher condition = CONDITION.matcher(message.text());
    if (environment.find()) {
      // The error is moved to the \begin only if that is in another file, or if the environment is
      // still open at \end{document}. Otherwise a misnamed \end is as likely to be the mistake.
      boolean open = environment.group(3).startsWith("\\end{document}");
      return onLine(environment, Stream.concat(Stream.of(current), sources))
          .filter(span -> open || !span.file().equals(current.file()));
    }
    if (condition.find()) {
      return onLine(condition, sources);
    }
    if (message.text().startsWith("File ended while scanning use of \\@xverbatim")) {
      return sources.flatMap(source -> source.first(VERBATIM).stream()).findFirst();
    }
    if (message.text().startsWith(LogMessage.NO_DOLLAR)
        && message.context().read().endsWith("\\end{frame}")) {
      return inSlide(current, current.reached(message.line() - 1, message.context().read()));
    }
    return message.endsFormula() ? formula(current, message.line() - 1) : Optional.empty();
  }

  private static Optional<Span> onLine(Matcher named, Stream<TexSource> sources) {
    Pattern words = Pattern.compile(Pattern.quote(named.group(1)));
    int line = Integer.parseInt(named.group(2)) - 1;
    return sources
        .flatMap(
            source ->
                source.last(words, source.reached(line, ""), 0).stream()
                    .filter(span -> source.lineOf(span) == line))
        .findFirst();
  }

  /**
   * Returns the first character that needs a formula in the slide that ends at {@code end}. TeX
   * typesets a slide at its end, and its error does not quote the text that lacks a dollar sign.
   */
  private static Optional<Span> inSlide(TexSource source, int end) {
    return source
        .last(SLIDE, end, MAX_LINES)
        .flatMap(start -> source.firstGroup(STRAY, source.lineOf(start), end));
  }

  /**
   * Returns the delimiter that opens the formula which is still open at the line {@code blank}. It
   * is the last delimiter of the line from which the paragraph stays in math mode.
   */
  private static Optional<Span> formula(TexSource source, int blank) {
    int first = blank;
    while (first > Math.max(blank - MAX_LINES, 0) && !source.isBlank(first - 1)) {
      first--;
    }
    int opening = -1;
    for (int line = first; line < blank; line++) {
      if (source.count(DOLLAR, line) % 2 == 1) {
        opening = opening < 0 ? line : -1;
      }
    }
    return opening < 0 ? Optional.empty() : source.last(DOLLAR, source.reached(opening, ""), 0);
  }
}
