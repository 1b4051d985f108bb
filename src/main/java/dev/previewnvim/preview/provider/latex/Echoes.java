package dev.previewnvim.preview.provider.latex;

import java.util.ArrayList;
import java.util.List;

/** Drops the messages that only tell of an earlier one's cause again. */
final class Echoes {
  private Echoes() {}

  static List<Message> without(List<Message> messages) {
    List<Message> kept = new ArrayList<>();
    Message last = null;
    for (Message message : messages) {
      // cleveref defines a second label for each of the user's.
      boolean twin = message.text().endsWith("@cref' multiply defined.");
      if (!twin && !(last != null && repeats(message, last))) {
        kept.add(message);
      }
      last = message.isError() ? message : last;
    }
    return kept;
  }

  private static boolean repeats(Message message, Message last) {
    if (Beginnings.endsFormula(message)) {
      // TeX closes the formula that it began itself.
      return message.text().equals(last.text()) && !Beginnings.endsFormula(last);
    }
    return message.text().contains(" not loadable: ") && last.text().startsWith("fontspec: ");
  }
}
