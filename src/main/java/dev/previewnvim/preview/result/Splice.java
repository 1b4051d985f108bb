package dev.previewnvim.preview.result;

/**
 * Newly built pages that a display shows in place of some pages of the last PDF, until the next
 * result arrives.
 *
 * @param pdf a complete PDF that starts with the new pages. The array must not be modified.
 * @param first the number of the first page that is replaced, counted from 1
 * @param count how many of the new pages to show, or {@link #TO_THE_END}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Splice(byte[] pdf, int first, int count) {
  /**
   * A {@code count} meaning that all new pages are shown, and that the document ends after them.
   */
  public static final int TO_THE_END = 0;
}
