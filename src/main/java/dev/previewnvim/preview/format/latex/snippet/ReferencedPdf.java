package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.io.ByteSource;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Phrase;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.sourcemap.printed.PrintedPages;
import dev.previewnvim.preview.sourcemap.printed.PrintedText;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import dev.previewnvim.preview.system.FilePaths;
import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The last PDF of a document, with its SyncTeX file. Areas are in TeX's coordinates. */
final class ReferencedPdf {
  /**
   * A place in the PDF.
   *
   * @param warning why the place may be wrong or incomplete, or an empty string
   */
  record Located(Area area, String warning) {
    /** Returns this place with {@code graver} in place of its warning, unless that is empty. */
    Located warned(String graver) {
      return graver.isEmpty() ? this : new Located(area, graver);
    }
  }

  private static final CharMatcher LETTER = CharMatcher.forPredicate(Character::isLetterOrDigit);
  private static final double SIDE_MARGIN = 4;

  /**
   * The room above and below the rows for what SyncTeX does not record, such as a table's rules.
   */
  private static final double MARGIN = 7;

  final Path file;
  final SyncTex syncTex;
  final PrintedPages pages;
  private final ByteSource content;
  private final Supplier<Double> fontSize = Suppliers.memoize(this::commonestSize);

  ReferencedPdf(Path file, byte[] bytes, SyncTex syncTex) {
    this.file = file;
    this.syncTex = syncTex;
    this.pages = new PrintedPages(bytes);
    this.content = ByteSource.wrap(bytes);
  }

  Refusal lacks(String what) {
    return new Refusal(what + " is not in " + FilePaths.name(file) + " yet; run :Preview compile");
  }

  double fontSize() {
    return fontSize.get();
  }

  /** Returns the size of most letters on a few pages from all over the document. */
  private double commonestSize() {
    Multiset<Long> tenths = HashMultiset.create();
    IntStream.range(0, 5)
        .map(fifth -> 1 + syncTex.lastPage() * fifth / 6)
        .distinct()
        .mapToObj(page -> pages.text(page).letters())
        .flatMap(List::stream)
        .forEach(letter -> tenths.add(Math.round(letter.area().height() * 10)));
    return tenths.elementSet().stream()
            .filter(size -> size > 0)
            .max(Comparator.comparingInt(tenths::count))
            .orElse(100L)
        / 10.0;
  }

  /** Returns the letters and digits in {@code area}, normalized by {@link Phrase#fold}. */
  String textIn(Area area) {
    Area shown = pages.displayed(area);
    PrintedText text = pages.text(area.page());
    StringBuilder inside = new StringBuilder();
    for (int at = 0; at < text.letters().size(); at++) {
      Area letter = text.letters().get(at).area();
      double x = (letter.left() + letter.right()) / 2;
      if (shown.distanceTo(x, (letter.top() + letter.bottom()) / 2) < SIDE_MARGIN) {
        inside.append(text.folded().charAt(at));
      }
    }
    return inside.toString();
  }

  /** Returns the letters and digits of TeX {@code code}, as {@link #textIn} would read them. */
  static String folded(String code) {
    return Phrase.fold(LETTER.retainFrom(code.replaceAll("\\\\[a-zA-Z@]++", "")));
  }

  /** Returns the picture of a place, with a margin that reaches into no other row. */
  Rendering render(Located place) {
    Area area = place.area();
    double top = area.top() - MARGIN;
    double bottom = area.bottom() + MARGIN;
    for (ReferenceRow row : ReferenceRow.on(syncTex, area.page())) {
      Area other = row.area();
      if (other.right() > area.left() && other.left() < area.right()) {
        if (other.top() < area.top() && other.bottom() < area.top() + 2) {
          top = Math.max(top, (other.bottom() + area.top()) / 2);
        } else if (other.bottom() > area.bottom() && other.top() > area.bottom() - 2) {
          bottom = Math.min(bottom, (other.top() + area.bottom()) / 2);
        }
      }
    }
    Area shown =
        pages.displayed(
            new Area(
                area.page(), area.left() - SIDE_MARGIN, top, area.right() + SIDE_MARGIN, bottom));
    return new Rendering.PdfPart(
        content,
        shown.page(),
        new Rectangle2D.Double(shown.left(), shown.top(), shown.width(), shown.height()),
        new Rendering.Metrics(fontSize(), 0),
        place.warning());
  }
}
