package dev.previewnvim.preview.format.typst.messages;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.compiler.Printout;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A source location as typst prints it: lines count from 1, and the column counts code points from
 * 0. The span's end is known only from the underline that typst draws below the source, so it is
 * measured in terminal cells.
 *
 * @param endLine the span's last line
 * @param cells the width of the span's part on its last line, or 0 if unknown
 */
public record TypstPlace(String file, int line, int column, int endLine, int cells) {
  /** The characters that end a line for Typst. Neovim ends a line only at a line feed. */
  public static final CharMatcher LINE_END = CharMatcher.anyOf("\n\u000B\f\r\u0085\u2028\u2029");

  private static final Pattern SOURCE = Pattern.compile("^ *+(\\d{1,9}) │");
  private static final Pattern CARETS = Pattern.compile("^ ++│ ++(\\^++)");
  private static final Pattern CLOSING = Pattern.compile("^ ++│ ╰(─++)\\^");
  private static final Pattern PACKAGE = Pattern.compile("^@[\\w-]++/[\\w-]++:[\\d.]++");

  /**
   * Parses a place from a match whose groups are file, line and column, and from the source excerpt
   * that typst prints below the location.
   */
  static TypstPlace of(MatchResult match, List<String> excerpt) {
    int line = Printout.number(match, 2);
    int column = Printout.number(match, 3);
    int shown = line;
    for (String row : excerpt) {
      shown = Printout.find(SOURCE, row).map(number -> Printout.number(number, 1)).orElse(shown);
      Optional<MatchResult> end = Printout.find(CARETS, row).or(() -> Printout.find(CLOSING, row));
      if (end.isPresent()) {
        return new TypstPlace(match.group(1), line, column, shown, end.get().group(1).length());
      }
    }
    return new TypstPlace(match.group(1), line, column, line, 0);
  }

  /** Returns the package that holds the file, such as {@code @preview/cetz:0.2.0}, if any. */
  public Optional<String> packageName() {
    return Printout.find(PACKAGE, file).map(MatchResult::group);
  }
}
