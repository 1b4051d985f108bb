package dev.previewnvim.preview.format.latex.log;

import java.util.ArrayList;
import java.util.List;

/** Drops the messages that have the same cause as an earlier message. */
public final class Repetitions {
  private Repetitions() {}

  public static List<LogMessage> without(List<LogMessage> messages) {
    List<LogMessage> kept = new ArrayList<>();
    LogMessage last = null;
    for (LogMessage message : messages) {
      // The cleveref package defines a second label for each of the user's labels, so a duplicate
      // label is reported twice. The warning about cleveref's label is dropped.
      boolean twin = message.text().endsWith("@cref' multiply defined.");
      if (!twin && !(last != null && repeats(message, last))) {
        kept.add(message);
      }
      last = message.isError() ? message : last;
    }
    return kept;
  }

  private static boolean repeats(LogMessage message, LogMessage last) {
    if (message.endsFormula()) {
      // After a "Missing $ inserted" error that opened a formula, TeX gives the same error again
      // when it inserts the closing $. The second error is a repetition.
      return message.text().equals(last.text()) && !last.endsFormula();
    }
    return message.text().contains(" not loadable: ") && last.text().startsWith("fontspec: ");
  }
}
