package dev.previewnvim.preview.format.typst.markup;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.source.SourceText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the prose out of a Typst source, which is most of the work of typesetting it. All that
 * counts or is referred to stays: code, headings, labels, citations, and a stand-in for each
 * numbered formula.
 */
public final class Hollow {
  /** With one of these, a formula may do more than take a number. */
  private static final CharMatcher ACTIVE = CharMatcher.anyOf("#\\");

  private Hollow() {}

  /**
   * The text with no prose but that of the paragraphs which touch these lines. With -1 for both,
   * none stays.
   */
  public static Cut of(SourceText text, int firstKept, int lastKept) {
    String source = text.text();
    List<MarkupLine> lines = MarkupLine.of(new TypstLexer(source).tokens(), source);
    int from = source.length();
    int to = source.length();
    for (MarkupLine line : firstKept < 0 ? List.<MarkupLine>of() : lines) {
      int number = text.lineAt(line.first().start());
      if (line.opensParagraph() && (number <= firstKept || from == source.length())) {
        from = text.startOf(number);
      } else if (line.opensParagraph() && number > lastKept) {
        to = text.startOf(number);
        break;
      }
    }
    return new Cut(
        without(source, lines, 0, from), from, to, without(source, lines, to, source.length()));
  }

  /** The hollowed text before and after the part between two indexes, which stays as it is. */
  public record Cut(String before, int from, int to, String after) {}

  private static String without(String source, List<MarkupLine> lines, int from, int to) {
    StringBuilder rest = new StringBuilder();
    int done = from;
    for (MarkupLine line : lines) {
      List<Lexeme> tokens = line.tokens();
      if (line.first().start() < from
          || line.first().start() >= to
          || line.first().is(Lexeme.Kind.HEADING)) {
        continue;
      }
      for (int at = 0; at < tokens.size(); at++) {
        Lexeme token = tokens.get(at);
        boolean labelled =
            at + 1 < tokens.size() ? tokens.get(at + 1).is(Lexeme.Kind.LABEL) : line.labelled();
        String standIn = standIn(token, source, labelled);
        if (standIn != null) {
          rest.append(source, done, token.start()).append(standIn);
          done = token.end();
        }
      }
    }
    return rest.append(source, done, to).toString();
  }

  /** Gives null for a token that stays. */
  private static @Nullable String standIn(Lexeme token, String source, boolean labelled) {
    return switch (token.kind()) {
      case TEXT, OPEN_ENDED, RAW, ITEM -> labelled ? " x" : " ";
      case INLINE_MATH -> isPlain(token, source) && !labelled ? " " : null;
      case BLOCK_MATH -> isPlain(token, source) ? "$ x $" : null;
      default -> null;
    };
  }

  private static boolean isPlain(Lexeme formula, String source) {
    return ACTIVE.matchesNoneOf(source.substring(formula.start(), formula.end()));
  }
}
