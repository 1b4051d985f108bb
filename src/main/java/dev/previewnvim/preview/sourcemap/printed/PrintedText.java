package dev.previewnvim.preview.sourcemap.printed;

import dev.previewnvim.preview.result.Phrase;
import java.util.List;

/**
 * The letters and digits of one page, in the order in which they are drawn.
 *
 * @param folded the letters, normalized by {@link Phrase#fold}
 * @param letters the details of each character of {@code folded}
 */
public record PrintedText(String folded, List<PrintedLetter> letters) {
  static final PrintedText NONE = new PrintedText("", List.of());

  /** Whether a word starts or ends at {@code offset}. */
  public boolean isWordBoundary(int offset) {
    return offset == letters.size() || letters.get(offset).startsWord();
  }
}
