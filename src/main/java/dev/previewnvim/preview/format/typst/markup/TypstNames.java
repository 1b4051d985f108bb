package dev.previewnvim.preview.format.typst.markup;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the variables that Typst code defines or may use, from its text alone. */
public final class TypstNames {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}\\p{M}_-]*+";
  private static final Pattern IDENTIFIER = Pattern.compile(NAME);
  private static final Pattern LET = Pattern.compile("let\\s++(" + NAME + ")");
  private static final Pattern IMPORT =
      Pattern.compile("import\\s*+\"([^\"]*+)\"\\s*+(?=:|as\\s|//|$)([^*]*+)");

  /** Matches a name in an import's list, and in the group the name that it gets with "as". */
  private static final Pattern ITEM =
      Pattern.compile("//.*+|(?:" + NAME + "\\s++)?as\\s++(" + NAME + ")|" + NAME);

  /** In a formula, these characters are operators and not parts of a name. */
  private static final Splitter MATH_NAMES = Splitter.on(CharMatcher.anyOf("_-"));

  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');

  private static final Pattern LOOP_VARIABLES = Pattern.compile("(?s).{0,500}?(?=\\bin\\b)");
  private static final int MAX_PARAMETER_CHARS = 5000;
  private static final Pattern DEFAULT_VALUE = Pattern.compile(":[^,]*+");

  private TypstNames() {}

  /** Returns every word of the code that could be a variable. */
  public static Set<String> mentionedIn(String code) {
    // A single letter in a formula is a variable only after a hash.
    int shortest = code.startsWith("$") && code.indexOf('#') < 0 ? 2 : 1;
    Matcher let = LET.matcher(code);
    Matcher word = IDENTIFIER.matcher(code).region(let.lookingAt() ? let.end() : 0, code.length());
    Set<String> names = new HashSet<>();
    while (word.find()) {
      String name = word.group();
      names.add(name);
      if (name.indexOf('_') >= 0 || name.indexOf('-') >= 0) {
        MATH_NAMES.split(name).forEach(part -> names.add(DIGIT.trimLeadingFrom(part)));
      }
    }
    names.removeIf(name -> name.length() < shortest);
    return IMPORT.matcher(code).matches() ? Set.of() : names;
  }

  /** Returns the names that a statement defines, or none if its text does not tell them. */
  static Set<String> definedBy(String statement) {
    Matcher let = LET.matcher(statement);
    Matcher imported = IMPORT.matcher(statement);
    if (let.lookingAt()) {
      return Set.of(let.group(1));
    } else if (statement.startsWith("let")) {
      int equals = statement.indexOf('=');
      return identifiers(statement.substring("let".length(), Math.max(equals, "let".length())));
    } else if (!imported.matches()) {
      return Set.of();
    } else if (imported.group(2).isEmpty() || imported.group(2).startsWith("//")) {
      String file = imported.group(1).substring(imported.group(1).lastIndexOf('/') + 1);
      int end = file.indexOf(':') >= 0 ? file.indexOf(':') : file.lastIndexOf('.');
      return Set.of(end < 0 ? file : file.substring(0, end));
    }
    return ITEM.matcher(imported.group(2))
        .results()
        .map(item -> item.group(item.group(1) == null ? 0 : 1))
        .collect(Collectors.toSet());
  }

  /** Returns the variables of the loop whose keyword "for" ends at {@code index}. */
  static Set<String> loopVariables(String text, int index) {
    Matcher variables = LOOP_VARIABLES.matcher(text).region(index, text.length());
    return variables.lookingAt() ? identifiers(variables.group()) : Set.of();
  }

  /**
   * Returns the parameters of the function whose "=" or "=>" is at {@code index}.
   *
   * @param listStart where the last closed parentheses before {@code index} start
   */
  static Set<String> parameters(String text, int listStart, int index) {
    int end = index;
    while (end > 0 && Character.isWhitespace(text.charAt(end - 1))) {
      end--;
    }
    if (text.startsWith(")", end - 1)) {
      String list =
          text.substring(Ints.constrainToRange(listStart, end - MAX_PARAMETER_CHARS, end), end);
      return identifiers(DEFAULT_VALUE.matcher(list).replaceAll(""));
    }
    int start = end;
    while (start > 0
        && (Character.isUnicodeIdentifierPart(text.charAt(start - 1))
            || text.charAt(start - 1) == '-')) {
      start--;
    }
    return identifiers(text.substring(start, end));
  }

  static Set<String> identifiers(String code) {
    return IDENTIFIER.matcher(code).results().map(MatchResult::group).collect(Collectors.toSet());
  }
}
