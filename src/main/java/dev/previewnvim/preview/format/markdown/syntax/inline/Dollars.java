package dev.previewnvim.preview.format.markdown.syntax.inline;

import dev.previewnvim.preview.format.markdown.syntax.Feature;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Decides whether two single dollar signs enclose a formula. Spaces and digits count as they do in
 * the dialect's own tool, but prices and shell variables are text in every dialect.
 */
final class Dollars {
  /** A command, a superscript or a leading subscript, which no price or shell variable has. */
  private static final Pattern TEX = Pattern.compile("\\\\[a-zA-Z]|\\^|^_");

  private static final Pattern AMOUNT = Pattern.compile(" ?[-.]?\\d");
  private static final Pattern NAME = Pattern.compile("[({]?\\w");
  private static final Pattern WORD = Pattern.compile("[({\\\\]?\\w");
  private static final Pattern SHELL_NAME = Pattern.compile("[A-Z][A-Z_]|\\{[A-Za-z_]");

  /** The characters that join a shell variable to the next, and end no formula. */
  private static final String JOINERS = "/:.\"(";

  private final boolean isStrict;
  private final boolean allowsPadding;

  Dollars(Set<Feature> features) {
    isStrict = features.contains(Feature.STRICT_DOLLARS);
    allowsPadding = features.contains(Feature.PADDED_DOLLARS);
  }

  /**
   * Whether the text between two dollar signs is a formula.
   *
   * @param after the first few characters after the second sign
   */
  boolean enclose(String inside, String after) {
    boolean startsPadded = Character.isWhitespace(inside.charAt(0));
    boolean endsPadded =
        Character.isWhitespace(inside.charAt(inside.length() - 1)) && !inside.endsWith("\\ ");
    boolean digitFollows = !after.isEmpty() && Character.isDigit(after.charAt(0));
    if (inside.isBlank()
        || (isStrict && digitFollows)
        || (!allowsPadding && (startsPadded || endsPadded))) {
      return false;
    }
    if (TEX.matcher(inside).find()) {
      return true;
    }
    // A dollar sign after a space and before a word opens a new price or formula, and so does not
    // close this one.
    boolean startsAnother = endsPadded && !startsPadded && starts(WORD, after);
    return !startsAnother && !arePrices(inside, after, endsPadded) && !areVariables(inside, after);
  }

  /** Recognizes "$5-$6", "in $, or ($6)", "$ 5 or $ 6" and "5 $ or 6 $". */
  private static boolean arePrices(String inside, String after, boolean endsPadded) {
    if (!after.isEmpty() && Character.isDigit(after.charAt(0))) {
      return starts(AMOUNT, inside) || inside.chars().anyMatch(Character::isWhitespace);
    }
    return (endsPadded && starts(AMOUNT, inside) && starts(AMOUNT, after))
        || inside.matches("[,;.]?\\s(?:\\p{L}{2,}+,?\\s){1,20}[\\d.,]++ ?");
  }

  /** Recognizes "$dir/$file", "$HOME,$USER", "${a}${b}", and the price in "$5 ($x$)". */
  private static boolean areVariables(String inside, String after) {
    boolean isJoined = JOINERS.indexOf(inside.charAt(inside.length() - 1)) >= 0;
    return (isJoined && starts(NAME, inside) && starts(WORD, after))
        || (starts(SHELL_NAME, inside) && starts(SHELL_NAME, after));
  }

  private static boolean starts(Pattern pattern, String text) {
    return pattern.matcher(text).lookingAt();
  }
}
