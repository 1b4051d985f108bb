package dev.previewnvim.preview.format.typst.copy;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Range;
import dev.previewnvim.preview.format.typst.markup.Hollow;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A copy of a long document that has a few pages as they are, and is {@link Hollow} elsewhere. It
 * serves for as long as only the text of those pages is edited.
 *
 * @param first the first of those pages in the document
 * @param shift how many pages earlier it comes in the copy
 * @param aimed the lines whose edits it shows well, from 0, in each file that has any
 */
record TypstExcerpt(Map<Path, Part> parts, int first, int shift, Map<Path, Range<Integer>> aimed) {
  static final int PAGES = 4;

  /** When the text has grown by more, an edit may be beyond the pages. */
  private static final int MAX_GROWTH = 2000;

  /** One source as the excerpt was made of it, and its hollow form. */
  record Part(SourceText base, Hollow.Cut cut) {
    /** The part that stays of a later text. It is empty if another part has changed. */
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

    /** With this code before the part that stays. */
    Part after(String code) {
      return new Part(base, new Hollow.Cut(cut.before() + code, cut.from(), cut.to(), cut.after()));
    }

    /** How many lines higher the part that stays is in the hollow form. */
    int linesLost() {
      return base.lineAt(cut.from()) - CharMatcher.is('\n').countIn(cut.before());
    }
  }

  /** The copy of these later texts, if they differ only on its pages. */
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

  /** Whether it is the one to have for an edit of these texts at that real place. */
  boolean suits(Map<Path, SourceText> texts, Place place) {
    Part part = parts.get(place.file());
    SourceText text = texts.get(place.file());
    Range<Integer> lines = aimed.get(place.file());
    if (part == null || text == null || lines == null || of(texts).isEmpty()) {
      return false;
    }
    int added = Math.max(0, text.lines().size() - part.base().lines().size());
    return Math.abs(text.text().length() - part.base().text().length()) < MAX_GROWTH
        && place.line() >= lines.lowerEndpoint()
        && place.line() <= lines.upperEndpoint() + added;
  }
}
