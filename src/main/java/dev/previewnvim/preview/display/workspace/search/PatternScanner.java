package dev.previewnvim.preview.display.workspace.search;

import dev.previewnvim.preview.source.Refusal;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Vim pattern character by character, and decides by 'magic' and switches such as {@code
 * \v} which characters are operators.
 */
final class PatternScanner {
  /**
   * One character of the pattern, without its backslash.
   *
   * @param start the offset at which it is written
   */
  record Item(int point, boolean special, int start) {
    boolean isOneOf(String signs) {
      return special && signs.indexOf(point) >= 0;
    }
  }

  static final char END = '\0';

  /** The signs whose meaning a backslash turns on or off. */
  private static final String OPERATORS = "%&()*+.<=>?@[{|~";

  /** The letters and digits that are special after a backslash, at any level of magic. */
  private static final String ESCAPES = "123456789ADFHIKLOPSUWXZ_adfhiklopsuwxznrteb";

  private static final Pattern SWITCH = Pattern.compile("\\\\([cCvmMV])");

  private final String pattern;
  private int at;

  /** The letter of the switch in force: v, m, M or V. */
  private char magic;

  private boolean forcesIgnoreCase;
  private boolean forcesMatchCase;
  private boolean endsVeryMagic;

  PatternScanner(String pattern, boolean magic) {
    this.pattern = pattern;
    this.magic = magic ? 'm' : 'M';
  }

  /** Returns the next item and stays before it. The pattern ends with a special {@link #END}. */
  Item peek() {
    Item item = next();
    at = item.start();
    return item;
  }

  Item next() {
    for (MatchResult found = take(SWITCH); found != null; found = take(SWITCH)) {
      char letter = found.group(1).charAt(0);
      forcesIgnoreCase |= letter == 'c';
      forcesMatchCase |= letter == 'C';
      endsVeryMagic = letter == 'v' || (endsVeryMagic && letter != 'V');
      magic = letter == 'c' || letter == 'C' ? magic : letter;
    }
    int start = at;
    int point = nextCharacter();
    boolean escaped = point == '\\' && at < pattern.length();
    point = escaped ? nextCharacter() : point;
    return new Item(point, start == pattern.length() || isSpecial(point, escaped), start);
  }

  private boolean isSpecial(int point, boolean escaped) {
    if (point == '^' || point == '$') {
      return escaped == (magic == 'V');
    } else if (OPERATORS.indexOf(point) >= 0) {
      return escaped != (magic == 'v' || (magic == 'm' && ".*[~".indexOf(point) >= 0));
    }
    return escaped && ESCAPES.indexOf(point) >= 0;
  }

  /** Whether {@code ^} and {@code $} are anchors even in the middle of a branch. */
  boolean anchorsAnywhere() {
    return magic == 'v' || magic == 'V';
  }

  /** Reads one character as it is written, or returns {@link #END}. */
  int nextCharacter() {
    if (at == pattern.length()) {
      return END;
    }
    int point = pattern.codePointAt(at);
    at += Character.charCount(point);
    return point;
  }

  /** Reads what {@code syntax} matches here, or returns null and stays. */
  @Nullable MatchResult take(Pattern syntax) {
    Matcher found = syntax.matcher(pattern).region(at, pattern.length());
    if (!found.lookingAt()) {
      return null;
    }
    at = found.end();
    return found;
  }

  int position() {
    return at;
  }

  void moveTo(int position) {
    at = position;
  }

  boolean isAtEnd() {
    return at == pattern.length();
  }

  /** Returns a refusal that quotes the pattern from {@code start} up to here. */
  Refusal refusal(int start, String problem) {
    return new Refusal(pattern.substring(start, at) + " in the pattern " + problem);
  }

  /** Decides whether case is ignored. The whole pattern must have been read. */
  boolean ignoresCase(boolean ignoreCase, boolean smartCase) {
    return forcesIgnoreCase || (!forcesMatchCase && ignoreCase && !(smartCase && hasCapital()));
  }

  /** Vim overlooks the letter of an item such as {@code \S}, except in a very magic pattern. */
  private boolean hasCapital() {
    return pattern
        .replaceAll(endsVeryMagic ? "(?s)[%_]." : "(?s)\\\\[%_]?.", "")
        .codePoints()
        .anyMatch(point -> Character.toLowerCase(point) != point);
  }
}
