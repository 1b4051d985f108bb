package dev.previewnvim.preview.result;

import dev.previewnvim.preview.source.Place;

/**
 * The source map of the pages that a {@link Draft} has typeset anew, which are called its own
 * pages. They have their numbers in the whole document, and positions refer to the draft's texts.
 */
public interface DraftMap extends SourceMap {
  /** What the map knows about a source line. */
  enum Coverage {
    /** The line is printed on the draft's own pages. */
    PRINTED,
    /** The line is not recorded itself, but lies among the lines that are printed there. */
    AMONG_PRINTED,
    OUTSIDE
  }

  /** Whether {@code page} is one of the draft's own pages. */
  boolean hasPage(int page);

  Coverage coverageOf(Place place);
}
