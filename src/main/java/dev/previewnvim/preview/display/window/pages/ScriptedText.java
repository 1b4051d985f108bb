package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.formula.UnicodeMath;
import dev.previewnvim.preview.result.Area;
import java.awt.geom.Rectangle2D;
import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * Rewrites the text of a page so that its superscripts and subscripts can be told from other
 * letters on one line: with Unicode's raised and lowered letters, or else with {@code ^} and {@code
 * _}.
 */
public final class ScriptedText {
  /** A script is at most this fraction of the size of the letter that it belongs to. */
  private static final double SCRIPT_SIZE = 0.85;

  /** Matches the italic letters of formulas, which many terminal fonts lack. */
  private static final Pattern ITALIC =
      Pattern.compile("[\\x{1D434}-\\x{1D467}\\x{1D6E2}-\\x{1D71B}\\x{210E}]");

  private ScriptedText() {}

  public static PageText of(PageText page) {
    String text = page.text();
    PageText.Builder out = new PageText.Builder();
    Area base = null;
    for (int at = 0; at < text.length(); ) {
      int start = at;
      while (start + 1 < text.length() && Character.isWhitespace(text.charAt(start))) {
        start++;
      }
      int side = base == null ? 0 : sideOf(page.box(0, start), base);
      if (base != null && side != 0) {
        Area box = page.box(0, start);
        for (at = start; at < text.length() && continues(page, at, box, base, side); at++) {
          box = box.union(page.box(0, at));
        }
        at = Math.max(at, start + 1);
        base =
            new Area(
                0, base.left(), base.top(), Math.max(base.right(), box.right()), base.bottom());
        out.add(script(text.substring(start, at), side), rectangleOf(box.left(), base));
      } else if (Character.isWhitespace(text.charAt(at))) {
        boolean isSameLine = base != null && base.adjoins(page.box(0, start), 4 * base.height());
        out.separate(isSameLine ? ' ' : text.charAt(at));
        at++;
      } else {
        base = page.box(0, at);
        int end = text.offsetByCodePoints(at, 1);
        out.add(upright(text.substring(at, end)), rectangleOf(base.left(), base));
        at = end;
      }
    }
    return out.build();
  }

  private static boolean continues(PageText page, int at, Area script, Area base, int side) {
    Area widened = new Area(0, base.left(), base.top(), script.right(), base.bottom());
    return !Character.isWhitespace(page.text().charAt(at))
        && sideOf(page.box(0, at), widened) == side;
  }

  /** Returns 1 if {@code box} is a superscript of {@code base}, -1 for a subscript, or else 0. */
  private static int sideOf(Area box, Area base) {
    double size = base.height();
    double rise = baselineOf(base) - baselineOf(box);
    boolean isScript =
        box.height() < SCRIPT_SIZE * size
            && box.left() >= base.left()
            && box.left() - base.right() < 0.3 * size
            && Math.abs(rise) > 0.08 * size
            && Math.abs(rise) < 0.7 * size;
    return isScript ? (int) Math.signum(rise) : 0;
  }

  private static double baselineOf(Area box) {
    return box.bottom() - PdfText.DESCENT * box.height();
  }

  private static Rectangle2D rectangleOf(double left, Area line) {
    return new Rectangle2D.Double(left, line.top(), line.right() - left, line.height());
  }

  private static String script(String letters, int side) {
    return UnicodeMath.script(upright(letters), side > 0);
  }

  private static String upright(String letters) {
    return ITALIC
        .matcher(letters)
        .replaceAll(letter -> Normalizer.normalize(letter.group(), Normalizer.Form.NFKC));
  }
}
