package dev.previewnvim.preview.format.typst.markup;

import java.util.ArrayList;
import java.util.List;

/**
 * A line of Typst markup, including the further lines of any formula or code that starts on it.
 *
 * @param opensParagraph whether the line comes first, or follows a blank line or a heading
 * @param labelled whether a label on a later line attaches to this line's last token
 */
record MarkupLine(List<Lexeme> tokens, boolean opensParagraph, boolean labelled) {
  /** Groups tokens into lines, leaving out lines without tokens. */
  static List<MarkupLine> of(List<Lexeme> tokens, String text) {
    List<MarkupLine> lines = new ArrayList<>();
    int start = 0;
    boolean opens = true;
    for (int at = 0; at <= tokens.size(); at++) {
      if (at < tokens.size() && tokens.get(at).kind() != Lexeme.Kind.NEWLINE) {
        continue;
      }
      if (at > start) {
        if (!lines.isEmpty() && tokens.get(start).is(Lexeme.Kind.LABEL)) {
          MarkupLine above = lines.remove(lines.size() - 1);
          lines.add(new MarkupLine(above.tokens, above.opensParagraph, true));
        }
        lines.add(new MarkupLine(tokens.subList(start, at), opens, false));
        opens = tokens.get(start).is(Lexeme.Kind.HEADING);
      } else if (at > 0 && at < tokens.size()) {
        opens |= text.substring(tokens.get(at - 1).end(), tokens.get(at).start()).isBlank();
      }
      start = at + 1;
    }
    return lines;
  }

  Lexeme first() {
    return tokens.get(0);
  }

  Lexeme last() {
    return tokens.get(tokens.size() - 1);
  }
}
