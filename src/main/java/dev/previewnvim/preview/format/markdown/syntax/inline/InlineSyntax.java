package dev.previewnvim.preview.format.markdown.syntax.inline;

import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineContentParserFactory;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** The parser of a piece of inline syntax that starts with a certain character. */
public abstract class InlineSyntax implements InlineContentParserFactory, InlineContentParser {
  /**
   * How many characters a parser looks ahead. With no limit, many unclosed marks would take
   * quadratic time.
   */
  static final int MAX_LOOKAHEAD = 500;

  private final Set<Character> triggers;

  InlineSyntax(Character... triggers) {
    this.triggers = Set.of(triggers);
  }

  /**
   * Parses a node and leaves the scanner after it. Returns null if there is no node, and may then
   * leave the scanner anywhere.
   */
  abstract @Nullable Node read(Scanner scanner);

  @Override
  public final Set<Character> getTriggerCharacters() {
    return triggers;
  }

  @Override
  public final InlineContentParser create() {
    return this;
  }

  @Override
  public final @Nullable ParsedInline tryParse(InlineParserState state) {
    Node node = read(state.scanner());
    return node == null ? ParsedInline.none() : ParsedInline.of(node, state.scanner().position());
  }

  /**
   * Consumes and returns a match at the scanner's position, or returns null if there is none within
   * the lookahead limit.
   */
  static @Nullable MatchResult take(Scanner scanner, Pattern pattern) {
    Position start = scanner.position();
    StringBuilder ahead = new StringBuilder();
    for (; scanner.hasNext() && ahead.length() < MAX_LOOKAHEAD; scanner.next()) {
      ahead.append(scanner.peek());
    }
    scanner.setPosition(start);
    Matcher match = pattern.matcher(ahead);
    if (!match.lookingAt()) {
      return null;
    }
    for (int i = 0; i < match.end(); i++) {
      scanner.next();
    }
    return match;
  }

  /**
   * Consumes the text through {@code closer} and returns the text before it, or returns null if no
   * closer is within {@code limit} characters.
   */
  static @Nullable String takeUntil(Scanner scanner, String closer, int limit) {
    StringBuilder text = new StringBuilder();
    for (; scanner.hasNext() && text.length() < limit; scanner.next()) {
      if (take(scanner, closer)) {
        return text.toString();
      }
      text.append(scanner.peek());
    }
    return null;
  }

  private static boolean take(Scanner scanner, String text) {
    return scanner.peek() == text.charAt(0) && scanner.next(text);
  }

  static boolean followsSpace(Scanner scanner) {
    int previous = scanner.peekPreviousCodePoint();
    return previous == Scanner.END || Character.isWhitespace(previous);
  }
}
