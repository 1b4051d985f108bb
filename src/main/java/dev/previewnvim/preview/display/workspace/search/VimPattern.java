package dev.previewnvim.preview.display.workspace.search;

import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A Vim pattern that is matched against one cell at a time. It is immutable. Matching throws a
 * {@link Refusal} if the pattern needs too many steps or too much stack for a cell.
 */
public final class VimPattern {
  private static final int MAX_LENGTH = 5000;

  /**
   * Matches the empty text. Java's look-behind steps over whole surrogate pairs only if such a pair
   * is written later in the regex.
   */
  private static final String SURROGATE_PAIR = Character.toString(0x10000) + "{0}";

  private final String required;
  private final boolean ignoresCase;
  private final int[] folded;
  private final List<String> startGroups;

  /** Null if the pattern is just the required text. */
  private final @Nullable Pattern regex;

  private VimPattern(RegexPiece whole, boolean ignoresCase, List<String> startGroups) {
    this.ignoresCase = ignoresCase;
    this.startGroups = startGroups;
    required = whole.required();
    folded = required.codePoints().map(ValueText::foldCase).toArray();
    int flags =
        Pattern.DOTALL | (ignoresCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0);
    regex =
        whole.kind() == RegexPiece.Kind.LITERAL
            ? null
            : Pattern.compile(whole.regex() + SURROGATE_PAIR, flags);
  }

  /**
   * Translates a pattern, given the options 'ignorecase', 'smartcase' and 'magic'. Throws a {@link
   * Refusal} that names the item which is malformed or not supported.
   */
  public static VimPattern of(
      String vimPattern, boolean ignoreCase, boolean smartCase, boolean magic) {
    if (vimPattern.length() > MAX_LENGTH) {
      throw new Refusal("a pattern is limited to " + ValueText.count(MAX_LENGTH, "character"));
    }
    PatternScanner scanner = new PatternScanner(vimPattern, magic);
    PatternParser parser = new PatternParser(scanner);
    RegexPiece whole = parser.parse();
    try {
      return new VimPattern(
          whole, scanner.ignoresCase(ignoreCase, smartCase), parser.startGroups());
    } catch (PatternSyntaxException e) {
      throw new Refusal("the pattern is not supported in a table: " + e.getDescription());
    }
  }

  /** Returns a text that every matching cell contains in some mix of cases, which may be "". */
  public String requiredText() {
    return required;
  }

  /** Whether a cell has a match. A slow match often runs {@code checkStopped}, which may throw. */
  public boolean isIn(String cellText, Runnable checkStopped) {
    return indexIn(cellText, checkStopped) >= 0;
  }

  /** Returns the index of the {@code char} at which the first match starts, or -1. */
  int indexIn(String cellText, Runnable checkStopped) {
    int index = ignoresCase ? indexOfFolded(cellText, checkStopped) : cellText.indexOf(required);
    if (index < 0 || regex == null) {
      return index;
    }
    // With transparent bounds, each look-ahead asks for the text's length and so counts as a step.
    Matcher matcher =
        regex.matcher(new MeteredText(cellText, checkStopped)).useTransparentBounds(true);
    try {
      if (!matcher.find()) {
        return -1;
      }
    } catch (StackOverflowError e) {
      throw new Refusal(
          "the pattern repeats a group too often in a cell of "
              + ValueText.count(cellText.length(), "character")
              + ": repeat a collection such as [ab] instead");
    }
    return startGroups.stream()
        .mapToInt(matcher::start)
        .filter(at -> at >= 0)
        .max()
        .orElse(matcher.start());
  }

  private int indexOfFolded(String text, Runnable checkStopped) {
    if (folded.length == 0) {
      return 0;
    }
    int first = folded[0];
    for (int start = 0, last = text.length() - required.length(); start <= last; start++) {
      char unit = text.charAt(start);
      if ((unit >= 0x80 || (unit | 0x20) == (first | 0x20)) && isFoldedAt(text, start)) {
        return start;
      } else if ((start & 0xFFFF) == 0xFFFF) {
        checkStopped.run();
      }
    }
    return -1;
  }

  private boolean isFoldedAt(String text, int start) {
    int at = start;
    for (int wanted : folded) {
      if (at == text.length() || ValueText.foldCase(text.codePointAt(at)) != wanted) {
        return false;
      }
      at += Character.charCount(wanted);
    }
    return true;
  }
}
