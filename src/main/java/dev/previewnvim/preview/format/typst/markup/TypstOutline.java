package dev.previewnvim.preview.format.typst.markup;

import dev.previewnvim.preview.result.snippets.Snippet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The snippets of a Typst source, and the statements that are in force at each place. Places are
 * indexes into the text. A scope is the index of the last statement in force, or -1 if there is
 * none. The other statements in force follow from {@link TypstStatement#previous}.
 *
 * @param pieces in the order of their starts
 * @param regions in the order of their starts, the first of which is 0
 */
public record TypstOutline(
    List<Piece> pieces,
    List<TypstStatement> statements,
    List<Include> includes,
    List<Region> regions) {

  /** Typst's three syntaxes. */
  public enum Mode {
    MARKUP,
    MATH,
    CODE
  }

  /**
   * A formula or a call.
   *
   * @param isUnclosed whether a delimiter inside the piece lacks its partner
   */
  public record Piece(Snippet.Kind kind, int start, int end, boolean isUnclosed) {}

  /**
   * An {@code include}.
   *
   * @param name the included file's name, or null if the name is computed
   * @param isPrinted false inside a statement, whose value is printed elsewhere
   */
  public record Include(@Nullable String name, int scope, boolean isPrinted) {}

  /**
   * The text from {@code start} to the next region.
   *
   * @param isNested whether the text is inside a block or the arguments of a call
   */
  public record Region(int start, Mode mode, int scope, boolean isNested) {}

  /** Scans any text. An unclosed delimiter hides only the formula or code that it belongs to. */
  public static TypstOutline of(String text) {
    OutlineScanner exact = new OutlineScanner(text, false);
    TypstOutline outline = exact.scan();
    return exact.foundUnclosed() ? new OutlineScanner(text, true).scan() : outline;
  }

  public Region regionAt(int index) {
    Region key = new Region(index, Mode.MARKUP, -1, false);
    int found = Collections.binarySearch(regions, key, Comparator.comparingInt(Region::start));
    return regions.get(found >= 0 ? found : -found - 2);
  }

  /** Returns the piece that has exactly this range. */
  public Optional<Piece> pieceAt(int start, int end) {
    return pieces.stream().filter(piece -> piece.start == start && piece.end == end).findFirst();
  }
}
