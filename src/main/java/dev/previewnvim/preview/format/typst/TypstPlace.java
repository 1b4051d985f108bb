package dev.previewnvim.preview.format.typst;

import dev.previewnvim.preview.format.compiler.Printout;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A place as typst prints it: lines from 1, the column in code points from 0. The end is known only
 * from the drawing under the source, so it is in screen cells.
 *
 * @param endLine the last line of a span over several, else {@code line}
 * @param cells the width of the span's part on its last line, or 0 if unknown
 */
record TypstPlace(String file, int line, int column, int endLine, int cells) {
  private static final Pattern SOURCE = Pattern.compile("^ *+(\\d{1,9}) │");
  private static final Pattern CARETS = Pattern.compile("^ ++│ ++(\\^++)");
  private static final Pattern CLOSING = Pattern.compile("^ ++│ ╰(─++)\\^");
  private static final Pattern PACKAGE = Pattern.compile("^@[\\w-]++/[\\w-]++:[\\d.]++");

  /** From a match of file, line and column, and the excerpt that follows it. */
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

  /** Such as {@code @preview/cetz:0.2.0}, if the file is a package's. */
  Optional<String> packageName() {
    return Printout.find(PACKAGE, file).map(MatchResult::group);
  }
}
