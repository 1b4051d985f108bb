package dev.previewnvim.preview.format.latex.log;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds patterns that find, in a source, the text that an error quotes. They ignore spaces, since
 * TeX prints a space after each macro.
 */
public final class Quotations {
  /**
   * Matches the context of an error in text that TeX stored before typesetting it: a macro's
   * argument, a beamer slide or a biblatex field.
   */
  private static final Pattern COLLECTED =
      Pattern.compile(
          "^(?:<argument>|\\\\(?:beamer@doifinframe|abx@field@\\w++) ->)"
              + "(?:\\\\begin \\{beamer@\\w++\\}| ?\\.\\.\\.)?+(.*)");

  private static final Pattern LAST_TOKEN = Pattern.compile("(?:\\\\[a-zA-Z]{1,99}+|.)$");

  private Quotations() {}

  /**
   * Returns a pattern for the start of the argument that never ended, if {@code message} quotes
   * one.
   */
  public static Optional<Pattern> runaway(LogMessage message) {
    String shown =
        message.context().runaway().replaceFirst("\\\\(?:par |ETC\\.).*", "").replace(" ", "");
    String start = spaced(shown.substring(0, offset(shown, 40)));
    return start.isEmpty() ? Optional.empty() : Optional.of(Pattern.compile(start));
  }

  /**
   * Returns patterns for the stored text that TeX had read up to the error: first with a long
   * context, then with a short one. The group of each is the last token.
   */
  public static Stream<Pattern> collected(LogMessage message) {
    Matcher shown = COLLECTED.matcher(message.context().innermost());
    String text = shown.find() ? shown.group(1).replace(" ", "") : "";
    Matcher token = LAST_TOKEN.matcher(text);
    if (text.length() < 3 || !token.find()) {
      return Stream.empty();
    }
    String before = text.substring(0, token.start());
    int length = before.codePointCount(0, before.length());
    return Stream.of(30, 8)
        .map(count -> spaced(before.substring(offset(before, Math.max(length - count, 0)))))
        .map(lead -> Pattern.compile(lead + "\\s*+(" + Pattern.quote(token.group()) + ")"));
  }

  private static int offset(String text, int codePoints) {
    return text.offsetByCodePoints(0, Math.min(codePoints, text.codePointCount(0, text.length())));
  }

  private static String spaced(String text) {
    return text.codePoints()
        .mapToObj(Character::toString)
        .map(Pattern::quote)
        .collect(Collectors.joining("\\s*+"));
  }
}
