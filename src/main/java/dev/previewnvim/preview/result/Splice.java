package dev.previewnvim.preview.result;

/**
 * Fresh pages that a display shows in place of some of the last PDF's, until the next result.
 *
 * @param pdf a whole PDF that starts with those pages. Nobody changes the array.
 * @param first the page of the document that the first of them replaces, from 1
 * @param count how many are to be shown, or {@link #TO_THE_END}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Splice(byte[] pdf, int first, int count) {
  /** All of them are shown, and the document ends with the last. */
  public static final int TO_THE_END = 0;
}
