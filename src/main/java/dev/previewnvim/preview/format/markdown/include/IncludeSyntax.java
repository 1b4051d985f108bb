package dev.previewnvim.preview.format.markdown.include;

import java.util.List;
import java.util.Optional;

/** One tool's way to name a file to include. An instance reads the lines of one file, in order. */
interface IncludeSyntax {
  /**
   * The first inclusion in a line, or in the rest of one. One with an empty name puts in nothing,
   * which removes a mark or an escape.
   */
  Optional<Inclusion> find(String line, int from);

  static Optional<Inclusion> removing(int start, int end) {
    return Optional.of(new Inclusion(start, end, "", List.of(), Selection.ALL, null, false));
  }
}
