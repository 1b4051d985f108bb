package dev.previewnvim.preview.sourcemap;

import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells markup from printed words in the sources of one language. Formats offer theirs as services,
 * since a custom provider may compile those sources too.
 */
public interface Syntax {
  Set<String> extensions();

  /** Matches what is not printed of a line. */
  Pattern markup();
}
