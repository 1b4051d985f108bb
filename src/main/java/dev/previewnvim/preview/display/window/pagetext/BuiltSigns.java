package dev.previewnvim.preview.display.window.pagetext;

import dev.previewnvim.preview.display.window.formula.PagePrint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Joins the glyphs from which a typesetter builds one sign, such as a long arrow or a tall brace.
 */
final class BuiltSigns {
  /** The signs that are drawn as two overlapping glyphs, by those glyphs in their order. */
  private static final Map<String, String> PAIRS =
      TexGlyphs.table(
          """
          ↦→ ↦ ↦− ⟼ ⟼− ⟼ ⟼→ ⟼ −− − −→ ⟶ ←− ⟵ ⟵− ⟵ ←→ ⟷ ⟵→ ⟷ == = =⇒ ⟹ ⇐= ⟸ ⟸= ⟸ ⇐⇒ ⟺ ⟸⇒ ⟺
          ↪→ ↪ ↪− ↪ ←↩ ↩ ⟵↩ ↩ ∼= ≅ .= ≐ |= ⊨ ▷◁ ⋈ ⇀↽ ⇌ ◯c © c◯ © ╴╴ ╴ ╴⇢ ⇢ ⇠╴ ⇠ ↦↛ ↦\u0338
          −↛ ↛ ≠⇒ ⟹\u0338 ⇍⇒ ⟺\u0338 ⇍= ⟸\u0338 ↚− ⟵\u0338 −\u0338→ ⟶\u0338
          """);

  private static final String PIECES = "⎛⎜⎝⎞⎟⎠⎡⎢⎣⎤⎥⎦⎧⎨⎩⎫⎬⎭⎷";
  private static final String WHOLES = "((()))[[[]]]{{{}}}√";

  /** The pieces that do not tell which tall sign they lengthen. */
  private static final String FILLERS = "⎪" + PagePrint.UNKNOWN;

  private static final String STACKED = PIECES + WHOLES + FILLERS + "⌊⌋⌈⌉⟦⟧|∣‖∥↑↓⇑⇓";

  private BuiltSigns() {}

  static List<DrawnGlyph> join(List<DrawnGlyph> glyphs) {
    List<DrawnGlyph> signs = new ArrayList<>(glyphs.size());
    for (int at = 0; at < glyphs.size(); at++) {
      DrawnGlyph glyph = glyphs.get(at);
      int end = at;
      while (end + 1 < glyphs.size() && areStacked(glyphs.get(end), glyphs.get(end + 1))) {
        end++;
      }
      DrawnGlyph dots =
          at + 2 < glyphs.size() ? dots(glyph, glyphs.get(at + 1), glyphs.get(at + 2)) : null;
      if (end > at) {
        glyph = whole(glyphs.subList(at, end + 1));
        at = end;
      } else if (dots != null) {
        glyph = dots;
        at += 2;
      }
      DrawnGlyph pair = signs.isEmpty() ? null : pair(signs.get(signs.size() - 1), glyph);
      if (pair == null) {
        signs.add(glyph);
      } else {
        signs.set(signs.size() - 1, pair);
      }
    }
    return signs;
  }

  private static @Nullable DrawnGlyph pair(DrawnGlyph first, DrawnGlyph second) {
    // The bar of "↦" has no width. TeX draws the other pieces a sixth of the font size too close.
    double needed = first.width() < 0.01 * first.size() ? -0.05 : 0.08;
    if (first.overlap(second) < needed * first.size()) {
      return null;
    }
    String both = first.text() + second.text();
    boolean isAbove = both.equals("∼=") || both.equals(".=") || both.equals("⇀↽");
    String sign = PAIRS.get(both);
    return sign != null && first.isLevelWith(second, isAbove ? 0.7 : 0.1)
        ? second.joinedWith(first, sign)
        : null;
  }

  /** Whether two glyphs are pieces of one tall sign, and not the same sign in two lines of text. */
  private static boolean areStacked(DrawnGlyph one, DrawnGlyph other) {
    if (Math.abs(one.left() - other.left()) > 0.02 * one.size()
        || !STACKED.contains(one.text())
        || !STACKED.contains(other.text())
        || !one.font().equals(other.font())) {
      return false;
    }
    boolean isPiece = (PIECES + "⎪").contains(one.text()) || (PIECES + "⎪").contains(other.text());
    return one.isLevelWith(other, isPiece || GlyphNames.hasPieces(one.font()) ? 2 : 0.95);
  }

  private static DrawnGlyph whole(List<DrawnGlyph> pieces) {
    String sign = pieces.get(0).text();
    for (DrawnGlyph piece : pieces) {
      String text = piece.text();
      // A tall floor has the sides of a bracket, and a tall arrow those of a bar.
      sign = FILLERS.contains(sign) || "↑↓⇑⇓".contains(text) ? text : sign;
    }
    int index = PIECES.indexOf(sign);
    var baselines = pieces.stream().mapToDouble(DrawnGlyph::baseline).summaryStatistics();
    return pieces
        .get(0)
        .withText(index < 0 ? sign : WHOLES.substring(index, index + 1))
        .withBaseline((baselines.getMin() + baselines.getMax()) / 2);
  }

  /** Returns the ellipsis that three evenly spaced dots form, or null. */
  private static @Nullable DrawnGlyph dots(DrawnGlyph first, DrawnGlyph second, DrawnGlyph third) {
    String dot = first.text();
    if (!(dot.equals(".") || dot.equals("·"))
        || !second.text().equals(dot)
        || !third.text().equals(dot)) {
      return null;
    }
    double across = (second.left() - first.left()) / first.size();
    double down = (second.baseline() - first.baseline()) / first.size();
    if (Math.abs((third.left() - second.left()) / first.size() - across) > 0.05
        || Math.abs((third.baseline() - second.baseline()) / first.size() - down) > 0.05
        || Math.max(Math.abs(across), Math.abs(down)) > 0.7) {
      return null;
    }
    if (Math.abs(down) < 0.05) {
      return dot.equals("·") ? first.joinedWith(third, "⋯") : null;
    }
    String sign = Math.abs(across) < 0.05 ? "⋮" : across * down > 0 ? "⋱" : "⋰";
    return first.joinedWith(third, sign).withBaseline(Math.max(first.baseline(), third.baseline()));
  }
}
