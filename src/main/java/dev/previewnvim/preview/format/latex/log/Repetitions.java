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
      // cleveref defines a second label for each of the user's labels.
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
      // TeX inserted an opening $ for the last error, and now inserts the closing one.
      return message.text().equals(last.text()) && !last.endsFormula();
    }
    return message.text().contains(" not loadable: ") && last.text().startsWith("fontspec: ");
  }
}
