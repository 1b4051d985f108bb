package dev.previewnvim.preview.format.pandoc;

import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Splits pandoc's standard error into messages, which {@link PandocPlaces} then locates. */
public final class PandocOutput {
  private static final String WARNING = "[WARNING] ";
  private static final Pattern LOGGED = Pattern.compile("^\\[(?:WARNING|ERROR|INFO|DEBUG)\\] ");
  private static final Pattern FATAL =
      Pattern.compile("^(?:Error |YAML parse exception|File \\S|Could not |Unknown |pandoc: )");

  /**
   * Matches deprecation warnings about the preset's own options. They are hidden, because the
   * preset must use options that older versions of pandoc accept too.
   */
  private static final Pattern NOISE =
      Pattern.compile("^Deprecated: --(?:mathml|self-contained)\\b");

  private static final Pattern TRAILER =
      Pattern.compile("^(?:stack traceback:|Try pandoc --help|CallStack )");

  private PandocOutput() {}

  /**
   * Returns the problems in pandoc's standard error.
   *
   * @param failed whether pandoc failed. If so, any output without a log level is taken as the
   *     error. Otherwise such output counts only if it looks like an error.
   */
  public static List<Problem> parse(String stderr, boolean failed, Locator locator) {
    PandocPlaces places = new PandocPlaces(locator);
    List<Problem> problems = new ArrayList<>();
    List<String> unlabelled = new ArrayList<>();
    for (List<String> group : Printout.groups(Printout.lines(stderr), LOGGED.asPredicate())) {
      String first = group.get(0);
      int end = 0;
      if (LOGGED.matcher(first).find()) {
        do {
          end++;
        } while (end < group.size() && (group.get(end) + " ").startsWith(" "));
        String message = Printout.join(group.subList(0, end)).substring(first.indexOf(' ') + 1);
        if (first.startsWith("[ERROR]")) {
          problems.add(places.locate(Severity.ERROR, message));
        } else if (first.startsWith(WARNING) && !NOISE.matcher(message).find()) {
          problems.add(places.locate(Severity.WARNING, message));
        }
      }
      unlabelled.addAll(group.subList(end, group.size()));
    }
    String fatal = fatal(unlabelled, failed);
    if (!fatal.isEmpty()) {
      problems.add(places.locate(Severity.ERROR, fatal));
    }
    return problems;
  }

  /**
   * Returns the fatal error's message, or "", without the filters' output before it or Lua's stack
   * trace after it.
   */
  private static String fatal(List<String> lines, boolean failed) {
    int start = Printout.indexOf(lines, FATAL);
    if (start == lines.size() && !failed) {
      return "";
    }
    List<String> rest = lines.subList(start == lines.size() ? 0 : start, lines.size());
    return Printout.join(rest.subList(0, Printout.indexOf(rest, TRAILER)));
  }
}
