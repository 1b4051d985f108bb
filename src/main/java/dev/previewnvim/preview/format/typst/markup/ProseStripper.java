package dev.previewnvim.preview.format.typst.markup;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.source.SourceText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Removes the prose from a Typst source, since prose takes most of the typesetting time. Everything
 * that advances a counter or can be referred to is kept: code, headings, labels, citations, and a
 * placeholder for each numbered formula.
 */
public final class ProseStripper {
  /**
   * A formula that contains one of these characters may do more than advance the equation counter,
   * so it is kept unchanged.
   */
  private static final CharMatcher CODE_OR_BREAK = CharMatcher.anyOf("#\\");

  private ProseStripper() {}

  /**
   * Removes all prose except the paragraphs that overlap the lines {@code firstKept} to {@code
   * lastKept}. If both are -1, no prose is kept.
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
        stripped(source, lines, 0, from), from, to, stripped(source, lines, to, source.length()));
  }

  /**
   * A stripped source. The section between the indexes {@code from} and {@code to} is intact, and
   * {@code before} and {@code after} are the stripped text around that section.
   */
  public record Cut(String before, int from, int to, String after) {}

  private static String stripped(String source, List<MarkupLine> lines, int from, int to) {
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
        String placeholder = placeholder(token, source, labelled);
        if (placeholder != null) {
          rest.append(source, done, token.start()).append(placeholder);
          done = token.end();
        }
      }
    }
    return rest.append(source, done, to).toString();
  }

  /** Returns the placeholder that replaces a token, or null if the token is kept. */
  private static @Nullable String placeholder(Lexeme token, String source, boolean labelled) {
    return switch (token.kind()) {
      case TEXT, OPEN_ENDED, RAW, ITEM -> labelled ? " x" : " ";
      case INLINE_MATH -> isPlain(token, source) && !labelled ? " " : null;
      case BLOCK_MATH -> isPlain(token, source) ? "$ x $" : null;
      default -> null;
    };
  }

  private static boolean isPlain(Lexeme formula, String source) {
    return CODE_OR_BREAK.matchesNoneOf(source.substring(formula.start(), formula.end()));
  }
}
