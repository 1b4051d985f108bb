package dev.previewnvim.preview.format.typst.markup;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;

/**
 * A line of markup. It takes in the further lines of a formula or of code that starts in it.
 *
 * @param opensParagraph a blank line, a heading or nothing is before it
 * @param labelled a label on a later line belongs to its last token
 */
record MarkupLine(List<Token> tokens, boolean opensParagraph, boolean labelled) {
  /** The lines that have tokens. */
  static List<MarkupLine> of(List<Token> tokens, String text) {
    List<MarkupLine> lines = new ArrayList<>();
    int start = 0;
    boolean opens = true;
    for (int at = 0; at <= tokens.size(); at++) {
      if (at < tokens.size() && tokens.get(at).kind() != Token.Kind.NEWLINE) {
        continue;
      }
      if (at > start) {
        if (!lines.isEmpty() && tokens.get(start).is(Token.Kind.LABEL)) {
          MarkupLine above = lines.remove(lines.size() - 1);
          lines.add(new MarkupLine(above.tokens, above.opensParagraph, true));
        }
        lines.add(new MarkupLine(tokens.subList(start, at), opens, false));
        opens = tokens.get(start).is(Token.Kind.HEADING);
      } else if (at > 0 && at < tokens.size()) {
        opens |= text.substring(tokens.get(at - 1).end(), tokens.get(at).start()).isBlank();
      }
      start = at + 1;
    }
    return lines;
  }

  Token first() {
    return tokens.get(0);
  }

  Token last() {
    return Iterables.getLast(tokens);
  }
}
