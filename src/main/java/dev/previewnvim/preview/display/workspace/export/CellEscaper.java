package dev.previewnvim.preview.display.workspace.export;

import com.google.common.base.CharMatcher;
import java.util.regex.Pattern;

/**
 * Escapes a text for a cell of a GitHub table. A sign is left alone where it cannot start any
 * markup, so that ordinary data stays readable in the source.
 */
final class CellEscaper {
  private static final CharMatcher VISIBLE = CharMatcher.whitespace().negate();
  private static final Pattern ENTITY = Pattern.compile("&#?+\\w{1,40}+;");

  /**
   * Matches what may be an emoji's code, such as {@code :smile:} or {@code :100:}, but not the
   * middle of a time such as 10:30:15.
   */
  private static final Pattern EMOJI =
      Pattern.compile(":(?:100|1234|[-+]1|[\\d_+-]{0,60}+[a-z][a-z\\d_+-]{0,60}+):");

  private static final Pattern URL_START = Pattern.compile(":(?=//)|(?<=www)\\.");

  private final String text;
  private final int firstVisible;
  private final int lastVisible;

  private CellEscaper(String text) {
    this.text = text;
    firstVisible = VISIBLE.indexIn(text);
    lastVisible = VISIBLE.lastIndexIn(text);
  }

  static String escape(String text) {
    String escaped = new CellEscaper(text.replace("\r\n", "\n")).escaped();
    // GitHub shows the escapes in a bare URL as they are, so such a URL must not become a link.
    return escaped.equals(text) ? text : URL_START.matcher(escaped).replaceAll("\\\\$0");
  }

  private String escaped() {
    StringBuilder out = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at++) {
      char sign = text.charAt(at);
      boolean isOuterSpace = at < firstVisible || at > lastVisible;
      if (sign == '\n' || sign == '\r') {
        out.append("<br>");
      } else if (isOuterSpace && sign == ' ') {
        out.append("&nbsp;");
      } else if (isOuterSpace || Character.isISOControl(sign)) {
        out.append("&#").append((int) sign).append(';');
      } else if (sign == ':' && startsAt(EMOJI, at)) {
        // GitHub finds codes after it has removed the backslashes, but never within a word.
        out.append(at > 0 && isAsciiWord(text.charAt(at - 1)) ? "\\:" : ":<!-- -->");
      } else {
        out.append(isMarkup(sign, at) ? "\\" : "").append(sign);
      }
    }
    return out.toString();
  }

  private boolean isMarkup(char sign, int at) {
    char next = at < lastVisible ? text.charAt(at + 1) : '\n';
    return switch (sign) {
      case '\\', '|', '`', '[' -> true;
      case '*', '~' -> occursElsewhere(sign, at);
      case '$' -> !Character.isDigit(next) || occursElsewhere(sign, at);
      case '_' ->
          at == 0
              || !Character.isLetterOrDigit(text.charAt(at - 1))
              || !Character.isLetterOrDigit(next);
      case '<' -> next != ' ' && (at > 0 || !Character.isDigit(next) || text.indexOf('>') >= 0);
      case '&' -> startsAt(ENTITY, at);
      default -> false;
    };
  }

  private boolean occursElsewhere(char sign, int at) {
    return text.lastIndexOf(sign, at - 1) >= 0 || text.indexOf(sign, at + 1) >= 0;
  }

  private boolean startsAt(Pattern pattern, int at) {
    return pattern.matcher(text).region(at, text.length()).lookingAt();
  }

  private static boolean isAsciiWord(char sign) {
    return sign < 0x80 && Character.isLetterOrDigit(sign);
  }
}
