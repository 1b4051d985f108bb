package dev.previewnvim.preview.format.markdown.syntax.inline;

import dev.previewnvim.preview.format.markdown.syntax.Feature;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Decides whether dollar signs enclose a formula. Spaces and digits count as they do in the
 * dialect's own tool. The usual forms of prices and shell variables, such as "$5-$6" and
 * "$dir/$file", are text even where that tool makes a formula of them. Other forms can still become
 * a formula: "$5 and $ x $" does in a dialect that allows spaces inside the signs.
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

  /** Matches the words and commas between two ratings, such as "$$" and "$$$". */
  private static final Pattern BETWEEN_RATINGS =
      Pattern.compile("[\\s,/–-]++(?:\\p{L}{2,}+[\\s,]++)*+");

  private static final Pattern NAME_END = Pattern.compile("[\\w)\\]]");
  private static final Pattern LETTER = Pattern.compile("[a-zA-Z]");

  private final boolean hasNames;
  private final boolean hasRatings;
  private final boolean isStrict;
  private final boolean allowsPadding;

  Dollars(Set<Feature> features) {
    hasNames = features.contains(Feature.DOLLARS_IN_NAMES);
    hasRatings = features.contains(Feature.DOLLAR_RATINGS);
    isStrict = features.contains(Feature.STRICT_DOLLARS);
    allowsPadding = features.contains(Feature.PADDED_DOLLARS);
  }

  /**
   * Whether the text between two pairs of dollar signs is a formula.
   *
   * @param next the character after the second pair
   */
  boolean encloseDisplay(String inside, char next) {
    return !inside.isBlank()
        && !(hasRatings && next == '$' && BETWEEN_RATINGS.matcher(inside).matches());
  }

  /**
   * Whether the text between two single dollar signs is a formula.
   *
   * @param before the character before the first sign
   * @param after the first few characters after the second sign
   */
  boolean enclose(String before, String inside, String after) {
    boolean startsPadded = Character.isWhitespace(inside.charAt(0));
    boolean endsPadded =
        Character.isWhitespace(inside.charAt(inside.length() - 1)) && !inside.endsWith("\\ ");
    boolean digitFollows = !after.isEmpty() && Character.isDigit(after.charAt(0));
    if (inside.isBlank()
        || (hasNames && areInNames(before, inside, after))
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
    return !startsAnother
        && !endsAtUnit(inside, after)
        && !arePrices(inside, after, endsPadded)
        && !areVariables(inside, after);
  }

  /** Recognizes "df$price and df$cost", but not "10$\mu$M" or "H$_2$O". */
  private static boolean areInNames(String before, String inside, String after) {
    return starts(NAME_END, before)
        && starts(LETTER, inside)
        && starts(LETTER, after)
        && !inside.contains("\\");
  }

  /** Recognizes a second sign that is a unit in brackets, as in "cost ($)" and "price [$/kg]". */
  private static boolean endsAtUnit(String inside, String after) {
    return inside.endsWith(" (")
        || (inside.endsWith(" [") && !inside.contains(","))
        || (inside.length() > 1 && inside.endsWith("(") && after.startsWith(")"));
  }

  /** Recognizes "$5-$6", "in $, or ($6)", "$ 5 or $ 6", "5 $ or 6 $" and the rating "$-$$". */
  private static boolean arePrices(String inside, String after, boolean endsPadded) {
    if (!after.isEmpty() && Character.isDigit(after.charAt(0))) {
      return starts(AMOUNT, inside) || inside.chars().anyMatch(Character::isWhitespace);
    }
    return (endsPadded && starts(AMOUNT, inside) && starts(AMOUNT, after))
        || (after.startsWith("$") && inside.matches(" ?[-–] ?"))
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
