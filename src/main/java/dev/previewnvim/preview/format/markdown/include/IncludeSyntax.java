package dev.previewnvim.preview.format.markdown.include;

import java.util.List;
import java.util.Optional;

/**
 * One tool's syntax for including a file. An instance keeps state, and must be given the lines of a
 * single file in order.
 */
interface IncludeSyntax {
  /**
   * Returns the first inclusion in {@code line} at or after index {@code from}. An inclusion with
   * an empty name inserts nothing, and serves to remove a delimiter of the include syntax or an
   * escape character from the line.
   */
  Optional<Inclusion> find(String line, int from);

  static Optional<Inclusion> removing(int start, int end) {
    return Optional.of(new Inclusion(start, end, "", List.of(), Selection.ALL, null, false));
  }
}
