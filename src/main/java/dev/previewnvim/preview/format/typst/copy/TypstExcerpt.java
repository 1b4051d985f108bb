package dev.previewnvim.preview.format.typst.copy;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Range;
import dev.previewnvim.preview.format.typst.markup.ProseStripper;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A copy of a long document in which a few pages are intact, and {@link ProseStripper} has removed
 * the prose elsewhere. The excerpt stays valid as long as only the text of the intact pages is
 * edited.
 *
 * @param first the number of the first intact page in the full document
 * @param shift how many pages earlier that page comes in the copy
 * @param coveredLines for each file, the lines (from 0) whose edits the excerpt shows well; a file
 *     without such lines has no entry
 */
record TypstExcerpt(
    Map<Path, Part> parts, int first, int shift, Map<Path, Range<Integer>> coveredLines) {
  static final int PAGES = 4;

  /**
   * The most characters by which a source may grow or shrink while the excerpt is used. After a
   * larger change, the edited text may have moved off the excerpt's pages.
   */
  private static final int MAX_GROWTH = 2000;

  /** A source's text at the time the excerpt was built, and the stripped form of that text. */
  record Part(SourceText base, ProseStripper.Cut cut) {
    /**
     * Returns the intact section of a later version of the source, or empty if text outside that
     * section has changed.
     */
    Optional<String> kept(SourceText now) {
      String old = base.text();
      String text = now.text();
      int tail = old.length() - cut.to();
      boolean fits =
          text.length() >= cut.from() + tail
              && text.regionMatches(0, old, 0, cut.from())
              && text.regionMatches(text.length() - tail, old, cut.to(), tail);
      return fits
          ? Optional.of(text.substring(cut.from(), text.length() - tail))
          : Optional.empty();
    }

    /** Returns a copy with {@code code} inserted just before the intact section. */
    Part after(String code) {
      return new Part(
          base, new ProseStripper.Cut(cut.before() + code, cut.from(), cut.to(), cut.after()));
    }

    /** Returns how many lines earlier the intact section starts in the stripped text. */
    int linesLost() {
      return base.lineAt(cut.from()) - CharMatcher.is('\n').countIn(cut.before());
    }
  }

  /**
   * Returns the excerpt's sources for these later versions of the document's sources, or empty if
   * they changed outside the intact sections.
   */
  Optional<Map<Path, String>> of(Map<Path, SourceText> texts) {
    Map<Path, String> copy = new LinkedHashMap<>();
    for (Map.Entry<Path, SourceText> text : texts.entrySet()) {
      Part part = parts.get(text.getKey());
      String kept = part == null ? null : part.kept(text.getValue()).orElse(null);
      if (part == null || kept == null) {
        return Optional.empty();
      }
      copy.put(text.getKey(), part.cut().before() + kept + part.cut().after());
    }
    return Optional.of(copy);
  }

  /**
   * Whether this excerpt can show an edit of {@code texts} at {@code place}, which must name its
   * file by the real path.
   */
  boolean covers(Map<Path, SourceText> texts, Place place) {
    Part part = parts.get(place.file());
    SourceText text = texts.get(place.file());
    Range<Integer> lines = coveredLines.get(place.file());
    if (part == null || text == null || lines == null || of(texts).isEmpty()) {
      return false;
    }
    int added = Math.max(0, text.lines().size() - part.base().lines().size());
    return Math.abs(text.text().length() - part.base().text().length()) < MAX_GROWTH
        && place.line() >= lines.lowerEndpoint()
        && place.line() <= lines.upperEndpoint() + added;
  }
}
