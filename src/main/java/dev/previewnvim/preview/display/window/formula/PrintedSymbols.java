package dev.previewnvim.preview.display.window.formula;

import java.awt.geom.Rectangle2D;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Joins the glyphs that form one symbol: accented letters, tall delimiters and operator names. */
final class PrintedSymbols {
  static final String OPERATORS = "∑∏∐∫∬∭∮⋃⋂⋀⋁⨁⨂";
  static final String OPENING = "([{⟨⌊⌈";
  static final String CLOSING = ")]}⟩⌋⌉";
  static final String DELIMITERS = OPENING + CLOSING + "|‖∣∥";
  static final Set<String> NAMES = Set.of("lim", "max", "min", "sup", "inf", "det", "gcd");

  private static final String PARTS = "⎛⎜⎝⎞⎟⎠⎡⎢⎣⎤⎥⎦⎧⎨⎩⎫⎬⎭";
  private static final String WHOLES = "((()))[[[]]]{{{}}}";
  private static final String ACCENTS = "`´ˆ˜¯ˉ˘˙¨˚˝ˇ¸^~";
  private static final String MARKS =
      "\u0300\u0301\u0302\u0303\u0304\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0302\u0303";

  /** The symbols that TeX prints as two glyphs that touch. */
  private static final Map<String, String> OVERPRINTED =
      Map.of(
          "↦→", "↦", "−→", "⟶", "←−", "⟵", "=⇒", "⟹", "⇐=", "⟸", "⇐⇒", "⟺", "↪→", "↪", "/∈", "∉",
          "∈/", "∉");

  private PrintedSymbols() {}

  static List<PrintedPiece> of(List<PagePrint.Glyph> glyphs) {
    List<PrintedPiece> pieces = new ArrayList<>();
    List<PagePrint.Glyph> accents = new ArrayList<>();
    for (PagePrint.Glyph glyph : glyphs) {
      if (markOf(glyph.text()).matches("\\p{Mn}") && !glyph.text().isBlank()) {
        accents.add(glyph);
      } else if (!glyph.text().isBlank()) {
        add(pieceOf(glyph), pieces);
      }
    }
    accents.sort(Comparator.comparingDouble(accent -> -accent.box().getY()));
    accents.forEach(accent -> addAccent(accent, pieces));
    for (PrintedPiece piece : pieces) {
      if (piece.isOneOf(OPERATORS)
          || (piece.isOneOf(DELIMITERS + "/") && piece.bottom - piece.top > 1.08 * piece.size)) {
        piece.axis = (piece.top + piece.bottom) / 2;
      }
    }
    return pieces;
  }

  private static PrintedPiece pieceOf(PagePrint.Glyph glyph) {
    int part = glyph.text().length() == 1 ? PARTS.indexOf(glyph.text()) : -1;
    return new PrintedPiece(
        Atom.of(part < 0 ? glyph.text() : WHOLES.substring(part, part + 1)),
        glyph.box(),
        glyph.baseline() - PrintedPiece.AXIS * glyph.size(),
        glyph.size());
  }

  private static void add(PrintedPiece piece, List<PrintedPiece> pieces) {
    int count = pieces.size();
    PrintedPiece last = count == 0 ? null : pieces.get(count - 1);
    if (last != null && areStacked(last, piece)) {
      last.cover(piece.box());
      last.atom = last.isOneOf("⎪" + PagePrint.UNKNOWN) ? piece.atom : last.atom;
    } else if (last != null
        && last.gapTo(piece) < 0.01
        && Math.abs(last.axis - piece.axis) < 0.01
        && OVERPRINTED.containsKey(last.text() + piece.text())) {
      last.atom = Atom.of(OVERPRINTED.getOrDefault(last.text() + piece.text(), ""));
      last.cover(piece.box());
    } else if (count >= 2 && endsName(pieces.get(count - 2), pieces.get(count - 1), piece)) {
      PrintedPiece first = pieces.get(count - 2);
      first.atom = Atom.of(first.text() + pieces.remove(count - 1).text() + piece.text());
      first.cover(piece.box());
    } else {
      pieces.add(piece);
    }
  }

  private static boolean endsName(PrintedPiece first, PrintedPiece second, PrintedPiece third) {
    return NAMES.contains(first.text() + second.text() + third.text())
        && Math.abs(first.axis - third.axis) < 0.01
        && Math.max(first.gapTo(second), second.gapTo(third)) < 0.05 * first.size;
  }

  private static boolean areStacked(PrintedPiece one, PrintedPiece other) {
    String parts = DELIMITERS + "⎪√" + PagePrint.UNKNOWN;
    return one.isOneOf(parts)
        && other.isOneOf(parts)
        && Math.abs(one.left - other.left) < 0.02 * one.size
        && Math.max(one.top - other.bottom, other.top - one.bottom) < 0.02 * one.size;
  }

  private static String markOf(String text) {
    int index = text.length() == 1 ? ACCENTS.indexOf(text) : -1;
    return index < 0 ? text : MARKS.substring(index, index + 1);
  }

  private static void addAccent(PagePrint.Glyph accent, List<PrintedPiece> pieces) {
    Rectangle2D box = accent.box();
    double reach = Math.max(0, box.getWidth() / 2 - 0.35 * accent.size());
    List<PrintedPiece> bases =
        pieces.stream()
            .filter(each -> each.left < accent.middle() + reach)
            .filter(each -> each.right > accent.middle() - reach)
            .filter(each -> each.top - box.getMaxY() < 0.4 * accent.size())
            .filter(each -> box.getMinY() < each.bottom + 0.05 * accent.size())
            .toList();
    if (bases.isEmpty()) {
      pieces.add(pieceOf(accent));
    }
    boolean isWide = reach > 0 && bases.size() > 1;
    for (int at = 0; at < bases.size(); at++) {
      PrintedPiece base = bases.get(at);
      String marked =
          (isWide && at == 0 ? "(" : "")
              + base.text().replace('ı', 'i')
              + (at + 1 < bases.size() ? "" : (isWide ? ")" : "") + markOf(accent.text()));
      base.atom = Atom.of(Normalizer.normalize(marked, Normalizer.Form.NFC));
      base.top = Math.min(base.top, box.getMinY());
    }
  }
}
