package dev.previewnvim.preview.format.pandoc;

import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Cuts what pandoc prints to standard error into messages. {@link PandocPlaces} finds each. */
public final class PandocOutput {
  private static final String WARNING = "[WARNING] ";
  private static final Pattern LOGGED = Pattern.compile("^\\[(?:WARNING|ERROR|INFO|DEBUG)\\] ");
  private static final Pattern FATAL =
      Pattern.compile("^(?:Error |YAML parse exception|File \\S|Could not |Unknown |pandoc: )");

  /** These are about the preset's own options, which have to suit older versions too. */
  private static final Pattern NOISE =
      Pattern.compile("^Deprecated: --(?:mathml|self-contained)\\b");

  private static final Pattern TRAILER =
      Pattern.compile("^(?:stack traceback:|Try pandoc --help|CallStack )");

  private PandocOutput() {}

  /**
   * The problems in the text.
   *
   * @param failed any last words are then the error, and otherwise only those that look like one
   *     are
   */
  public static List<Problem> parse(String stderr, boolean failed, Locator locator) {
    PandocPlaces places = new PandocPlaces(locator);
    List<Problem> problems = new ArrayList<>();
    List<String> loose = new ArrayList<>();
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
      loose.addAll(group.subList(end, group.size()));
    }
    String fatal = fatal(loose, failed);
    if (!fatal.isEmpty()) {
      problems.add(places.locate(Severity.ERROR, fatal));
    }
    return problems;
  }

  /** Filters print what they like before it, and Lua's stack comes after it. */
  private static String fatal(List<String> lines, boolean failed) {
    int start = Printout.indexOf(lines, FATAL);
    if (start == lines.size() && !failed) {
      return "";
    }
    List<String> rest = lines.subList(start == lines.size() ? 0 : start, lines.size());
    return Printout.join(rest.subList(0, Printout.indexOf(rest, TRAILER)));
  }
}
