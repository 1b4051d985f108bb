package dev.previewnvim.preview.format.latex.problems;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import dev.previewnvim.preview.format.latex.log.LogMessage;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/**
 * Moves errors in tables and formulas to the rows that caused them, and drops the errors that only
 * follow from them. TeX reads many such environments to their end before typesetting them, and
 * reports every error at that end.
 */
record RowProblems(TexSources sources) {
  private static final Pattern END =
      Pattern.compile("(?:\\\\end\\{(?!document)[^{}]++\\}|\\\\[\\])]|\\$\\$?)$");
  private static final Pattern TAB =
      Pattern.compile("Extra alignment tab|Extra & on this line|Too many columns");
  private static final Pattern LEFT = Pattern.compile("Missing \\\\right\\. inserted");
  private static final Pattern RIGHT = Pattern.compile("Extra \\\\right");
  private static final Pattern BRACE = Pattern.compile("Missing \\} inserted");
  private static final Pattern CONSEQUENCE =
      Pattern.compile(
          "Missing (?:[{}$]|\\\\\\w++) inserted|Extra \\}|Missing number|Illegal unit|Misplaced \\\\(?:omit|cr|span|noalign)");

  /** The file and line at which TeX reported an error. */
  private record Stop(String file, int line) {}

  /**
   * Returns the problems that could be placed on rows, and removes the messages that they replace
   * from {@code messages}.
   */
  List<Problem> takeFrom(List<LogMessage> messages) {
    ListMultimap<Stop, LogMessage> groups = LinkedListMultimap.create();
    for (LogMessage message : messages) {
      LogMessage.OpenFile file = message.file();
      if (message.isError() && file != null && END.matcher(message.context().read()).find()) {
        groups.put(new Stop(file.name(), message.line()), message);
      }
    }
    List<Problem> problems = new ArrayList<>();
    for (Stop stop : groups.keySet()) {
      List<LogMessage> group = groups.get(stop);
      List<LogMessage> explained = new ArrayList<>();
      sources
          .named(stop.file())
          .ifPresent(
              source -> problems.addAll(explain(group, faults(source, group.get(0)), explained)));
      if (!explained.isEmpty()) {
        messages.removeAll(explained);
        messages.removeAll(matching(CONSEQUENCE, group));
      }
    }
    return problems;
  }

  private static ListMultimap<Rows.Fault, Span> faults(TexSource source, LogMessage message) {
    int end = source.reached(message.line() - 1, message.context().read());
    String closing =
        END.matcher(message.context().read()).results().findFirst().orElseThrow().group();
    String opening =
        closing.replace("\\end{", "\\begin{").replace("\\]", "\\[").replace("\\)", "\\(");
    int start = source.code().lastIndexOf(opening, end - closing.length() - 1);
    return Rows.faultsIn(source, start < 0 ? end : start, end);
  }

  private static List<Problem> explain(
      List<LogMessage> group, ListMultimap<Rows.Fault, Span> faults, List<LogMessage> explained) {
    List<Problem> problems = new ArrayList<>();
    BiConsumer<Pattern, Rows.Fault> blame =
        (error, fault) -> {
          List<LogMessage> errors = matching(error, group);
          if (!errors.isEmpty() && faults.containsKey(fault)) {
            faults.get(fault).forEach(span -> problems.add(span.error(errors.get(0).text())));
            explained.addAll(errors);
          }
        };
    blame.accept(
        TAB,
        faults.containsKey(Rows.Fault.EXTRA_TAB) ? Rows.Fault.EXTRA_TAB : Rows.Fault.UNUSUAL_TAB);
    blame.accept(LEFT, Rows.Fault.UNCLOSED_LEFT);
    blame.accept(RIGHT, Rows.Fault.UNOPENED_RIGHT);
    if (problems.isEmpty()) {
      blame.accept(BRACE, Rows.Fault.TAB_IN_BRACES);
    }
    return problems;
  }

  private static List<LogMessage> matching(Pattern error, List<LogMessage> group) {
    return group.stream().filter(message -> error.matcher(message.text()).find()).toList();
  }
}
