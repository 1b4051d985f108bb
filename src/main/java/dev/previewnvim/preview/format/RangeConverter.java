package dev.previewnvim.preview.format;

/** A converter that shows a chosen range of a buffer's lines instead of the whole buffer. */
public interface RangeConverter {
  /**
   * Throws a {@link Refusal} if the lines from {@code first} to {@code last}, counted from 0, hold
   * nothing that this converter can show.
   */
  void requireShowable(String text, int first, int last);
}
