package dev.previewnvim.preview.sourcemap;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Distinguishes markup from printed words in the sources of one language. Formats register their
 * implementations with {@link java.util.ServiceLoader}, because a custom provider may compile the
 * same sources.
 */
public interface Syntax {
  Set<String> extensions();

  /** Returns a pattern that matches the parts of a line that are not printed. */
  Pattern markup();

  /** Returns the indices of the lines that are printed as they are written, markup included. */
  default Set<Integer> verbatimLines(List<String> lines) {
    return Set.of();
  }
}
