package dev.previewnvim.preview.display.workspace.search;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates character classes, collections in brackets, and the edges of words. */
final class CharacterSets {
  private static final String EMOJI = "\\x{1F300}-\\x{1FAFF}";
  private static final String KEYWORD = "\\p{L}\\p{M}\\p{Nd}_" + EMOJI;

  /** A word also ends where one of these scripts begins or ends. */
  private static final ImmutableList<String> SCRIPTS =
      ImmutableList.of("\\p{IsHan}", "\\p{IsHiragana}", "\\p{IsKatakana}ー", "\\p{IsHangul}", EMOJI);

  private static final String ASCII_GAP = "[\\p{ASCII}&&\\W]";

  static final String WORD_START =
      "(?!" + ASCII_GAP + ")" + edge(kind -> "(?=" + kind + ")(?<!" + kind + ")");
  static final String WORD_END =
      "(?<!" + ASCII_GAP + ")" + edge(kind -> "(?<=" + kind + ")(?!" + kind + ")");

  private static final ImmutableMap<Character, String> BY_LETTER =
      ImmutableMap.of(
          's',
          " \\t",
          'd',
          "0-9",
          'o',
          "0-7",
          'x',
          "0-9A-Fa-f",
          'w',
          "0-9A-Za-z_",
          'h',
          "A-Za-z_",
          'a',
          "A-Za-z",
          'l',
          "a-z",
          'u',
          "A-Z",
          'k',
          KEYWORD);

  private static final ImmutableMap<String, String> BY_NAME =
      ImmutableMap.<String, String>builder()
          .put("alnum", "\\p{Alnum}")
          .put("alpha", "\\p{Alpha}")
          .put("blank", "\\p{Blank}")
          .put("cntrl", "\\p{Cntrl}")
          .put("digit", "\\p{Digit}")
          .put("graph", "\\p{Graph}")
          .put("lower", "\\p{Ll}")
          .put("print", "\\P{Cc}")
          .put("punct", "\\p{Punct}")
          .put("space", "\\p{Space}")
          .put("upper", "\\p{Lu}")
          .put("xdigit", "\\p{XDigit}")
          .put("return", "\\r")
          .put("tab", "\\t")
          .put("escape", "\\e")
          .put("backspace", "\\x08")
          .put("keyword", KEYWORD)
          .buildOrThrow();

  private static final String CODES =
      "d\\d{1,9}|o(?:[0-3][0-7]{2}|[0-7]{1,2})|x\\p{XDigit}{1,2}|u\\p{XDigit}{1,4}|U\\p{XDigit}{1,8}";

  /** Matches a character's number, as it follows {@code \%}. */
  static final Pattern CODE = Pattern.compile("(" + CODES + ")");

  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:(" + CODES + ")|([-\\]^\\\\nrteb]))");
  private static final Pattern NAMED = Pattern.compile("\\[(?::([a-z]{1,20}):|=.=|\\..\\.)]");
  private static final Pattern NEGATION = Pattern.compile("\\^");
  private static final Pattern RANGE = Pattern.compile("-(?=[^\\]])");
  private static final Pattern CLOSE = Pattern.compile("]");

  private CharacterSets() {}

  private static String edge(UnaryOperator<String> ofKind) {
    String others = KEYWORD + "&&[^" + String.join("", SCRIPTS) + "]";
    // The inside of an ASCII word is ruled out first, since looking up a script is slow.
    return "(?!(?<=\\w)\\w)"
        + Stream.concat(Stream.of(others), SCRIPTS.stream())
            .map(members -> ofKind.apply("[" + members + "]"))
            .collect(joining("|", "(?:", ")"));
  }

  /**
   * Returns the class that a letter names, as in {@code \d}, or null. A class never ignores case.
   */
  static @Nullable RegexPiece ofLetter(int letter, boolean withNewline) {
    String members = letter < 0x80 ? BY_LETTER.get((char) Character.toLowerCase(letter)) : null;
    if (members == null) {
      return null;
    }
    String set =
        letter == 'K'
            ? "[" + members + "&&[^0-9]]"
            : (Character.isUpperCase(letter) ? "[^" : "[") + members + "]";
    set = withNewline ? "[\\n" + set + "]" : set;
    return RegexPiece.set("aAhHlLuUwW".indexOf(letter) >= 0 ? "(?-i:" + set + ")" : set);
  }

  /** Reads a collection after its opening bracket, or returns null and stays if it has no end. */
  static @Nullable RegexPiece collection(PatternScanner scanner, boolean withNewline) {
    int start = scanner.position();
    boolean negated = scanner.take(NEGATION) != null;
    StringBuilder members = new StringBuilder();
    StringBuilder cased = new StringBuilder();
    do {
      if (scanner.isAtEnd()) {
        scanner.moveTo(start);
        return null;
      }
      int from = scanner.position();
      MatchResult named = scanner.take(NAMED);
      if (named == null) {
        members.append(range(scanner));
      } else {
        String set = BY_NAME.get(named.group(1));
        if (set == null) {
          throw scanner.refusal(from, "is not supported in a table");
        }
        (named.group(1).matches("lower|upper") ? cased : members).append(set);
      }
    } while (scanner.take(CLOSE) == null);
    members.append(withNewline && !negated ? "\\n" : "");
    if (cased.isEmpty()) {
      return RegexPiece.set((negated ? "[^" : "[") + members + "]");
    }
    String any = "(?-i:[" + cased + "])" + (members.isEmpty() ? "" : "|[" + members + "]");
    return RegexPiece.set((negated ? "(?:(?!" : "(?:(?=") + any + ").)");
  }

  private static String range(PatternScanner scanner) {
    int start = scanner.position();
    int first = member(scanner);
    if (scanner.take(RANGE) == null) {
      return RegexPiece.quoted(first);
    }
    int last = member(scanner);
    if (last < first) {
      throw scanner.refusal(start, "is a range that runs backwards");
    }
    return RegexPiece.quoted(first) + "-" + RegexPiece.quoted(last);
  }

  private static int member(PatternScanner scanner) {
    int start = scanner.position();
    MatchResult escape = scanner.take(ESCAPE);
    if (escape == null) {
      return scanner.nextCharacter();
    }
    return escape.group(1) == null
        ? control(escape.group(2).charAt(0))
        : decode(escape.group(1), scanner, start);
  }

  /** Returns the control character for a letter, as in {@code \t}, or else the argument. */
  static int control(int letter) {
    int index = "nrteb".indexOf(letter);
    return index < 0 ? letter : "\n\r\t\033\b".charAt(index);
  }

  /**
   * Returns the character for a match of {@link #CODE}, in an item that begins at {@code start}.
   */
  static int decode(String code, PatternScanner scanner, int start) {
    int radix = code.charAt(0) == 'd' ? 10 : code.charAt(0) == 'o' ? 8 : 16;
    long point = Long.parseLong(code.substring(1), radix);
    if (point > Character.MAX_CODE_POINT || Character.getType((int) point) == Character.SURROGATE) {
      throw scanner.refusal(start, "is no character");
    }
    return (int) point;
  }
}
