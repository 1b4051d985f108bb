package dev.previewnvim.preview.display.window.pagetext;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Turns what a user has typed into a pattern for text that {@link FoldedText#forSearch} has folded.
 * A reader cannot see how a PDF spaces a formula or which dash it prints, so the pattern allows for
 * each way.
 */
public final class SearchPattern {
  private static final String ANY_DASH = "[-" + FoldedText.MINUS + FoldedText.BREAK + "]";
  private static final String WITHIN_WORD = "[-" + FoldedText.BREAK + "]?";
  private static final String BETWEEN_WORDS = "[- " + FoldedText.BREAK + "]";

  /** Splits a query into its words and numbers, its single signs, and its spaces. */
  private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\p{N}]+|.");

  private SearchPattern() {}

  /** Returns the pattern, or nothing if the query is blank. */
  public static Optional<Pattern> of(String query) {
    String folded = FoldedText.forSearch(query).text();
    List<String> tokens = TOKEN.matcher(folded).results().map(MatchResult::group).toList();
    StringBuilder regex = new StringBuilder();
    for (int at = 0; at < tokens.size(); at++) {
      String before = at > 0 ? tokens.get(at - 1) : "";
      String after = at + 1 < tokens.size() ? tokens.get(at + 1) : "";
      regex.append(regexOf(before, tokens.get(at), after));
    }
    return folded.isBlank() ? Optional.empty() : Optional.of(Pattern.compile(regex.toString()));
  }

  private static String regexOf(String before, String token, String after) {
    if (isWord(token)) {
      return token
          .codePoints()
          .mapToObj(Character::toString)
          .collect(Collectors.joining(isProse(token) ? WITHIN_WORD : FoldedText.BREAK + "?"));
    } else if (token.equals(" ")) {
      // A space beside a sign is optional, which that sign's own pattern says.
      return isSign(before) || isSign(after) ? "" : BETWEEN_WORDS;
    } else if (token.equals("-") && isProse(before) && isProse(after)) {
      return "(?: ?" + ANY_DASH + " ?| )?";
    }
    String sign =
        token.equals("-") || token.equals(FoldedText.MINUS) ? ANY_DASH : Pattern.quote(token);
    return (before.isEmpty() ? "" : " ?+") + sign + (after.isEmpty() ? "" : " ?+");
  }

  private static boolean isWord(String token) {
    return token.matches("[\\p{L}\\p{N}]+");
  }

  private static boolean isSign(String token) {
    return !token.isEmpty() && !isWord(token);
  }

  /** Whether a token is a word of prose, and not a number or the one letter of a variable. */
  private static boolean isProse(String token) {
    return token.matches("\\p{L}{2,}");
  }
}
