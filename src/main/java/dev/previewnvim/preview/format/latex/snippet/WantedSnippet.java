package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A snippet that is to be drawn, as TeX gets it.
 *
 * @param start the offset of the text that {@code code} replaces. For a part of a formula, that
 *     text is the whole formula.
 * @param standIn takes the place of the snippet once it has proved broken, and steps the counters
 *     that it would have stepped
 * @param fault why the snippet cannot be given to TeX, or an empty string
 */
record WantedSnippet(
    int number, int start, int end, String code, boolean inline, String standIn, String fault) {
  private static final Pattern ROWS =
      Pattern.compile("\\\\(?:(begin)|(end)|(\\\\)|(nonumber|notag|tag))(?![a-zA-Z])|\\\\.");
  private static final Pattern ALIGNED = Pattern.compile("(?<!\\\\)&|\\\\\\\\");

  static WantedSnippet of(int number, ScannedDocument document, TexPiece piece) {
    String live = document.source.code().substring(piece.start(), piece.end());
    String source = document.source.text().text().substring(piece.start(), piece.end());
    return new WantedSnippet(
        number,
        piece.start(),
        piece.end(),
        source,
        piece.shape() == TexPiece.Shape.INLINE,
        standIn(piece, live),
        DelimiterCheck.faultOf(live).orElse(""));
  }

  /** Returns the snippet for the text of the document's file between two offsets. */
  static WantedSnippet of(int number, ScannedDocument document, int from, int to) {
    String code = document.source.code();
    String text = document.source.text().text();
    TexPiece around = around(document.pieces(), from, to);
    if (around != null && around.start() == from && around.end() == to) {
      return of(number, document, around);
    }
    // A comment at the end of the range would hide the code that ends the snippet.
    int start =
        from + Math.max(0, CharMatcher.whitespace().negate().indexIn(code.substring(from, to)));
    int end =
        Math.max(
            start,
            from + CharMatcher.whitespace().negate().lastIndexIn(code.substring(from, to)) + 1);
    while (end < to && text.charAt(end) != '%' && text.charAt(end) != '\n') {
      end++;
    }
    String live = code.substring(start, end);
    String fault =
        live.isBlank()
            ? "There is nothing to typeset here"
            : start <= document.bodyStart() && document.bodyStart() > 0
                ? "Only text in the document's body can be typeset"
                : DelimiterCheck.faultOf(live).orElse("");
    String source = text.substring(start, end);
    if (around == null || !around.isFormula() || (start == around.start() && end >= around.end())) {
      return new WantedSnippet(number, start, end, source, false, "", fault);
    }
    String rows =
        ALIGNED.matcher(live).find() && !live.contains("\\begin")
            ? "\\previewnvimrows{" + source + "}"
            : source;
    String style = around.shape() == TexPiece.Shape.DISPLAY ? "\\displaystyle " : "{}";
    return new WantedSnippet(
        number, around.start(), around.end(), "$" + style + rows + "$", true, "", fault);
  }

  boolean overlaps(WantedSnippet other) {
    return start < other.end && other.start < end;
  }

  /** Returns the innermost piece that holds the text between two offsets, or null. */
  static @Nullable TexPiece around(List<TexPiece> pieces, int from, int to) {
    return Lists.reverse(pieces).stream()
        .filter(piece -> piece.start() <= from && to <= piece.end())
        .findFirst()
        .orElse(null);
  }

  private static String standIn(TexPiece piece, String code) {
    String name = piece.environment();
    if (name.matches("(?:wrap|sideways)?(?:figure|table)\\*?") && code.contains("\\caption")) {
      return name.contains("figure") ? "\\stepcounter{figure}" : "\\stepcounter{table}";
    } else if (piece.shape() != TexPiece.Shape.DISPLAY
        || name.matches("\\W+|.*\\*|displaymath|mathpar.*")) {
      return "";
    }
    boolean numbersRows = !name.matches("equation|multline|dmath|subequations");
    int numbers = 1;
    int depth = code.startsWith("\\begin") ? -1 : 0;
    for (Matcher token = ROWS.matcher(code.replace("\\\\", "\\\\ ")); token.find(); ) {
      depth += token.group(1) != null ? 1 : token.group(2) != null ? -1 : 0;
      numbers += token.group(3) != null && depth == 0 && numbersRows ? 1 : 0;
      numbers -= token.group(4) != null ? 1 : 0;
    }
    return "\\addtocounter{equation}{" + Math.max(0, numbers) + "}";
  }
}
