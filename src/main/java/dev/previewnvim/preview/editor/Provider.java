package dev.previewnvim.preview.editor;

import dev.previewnvim.preview.format.Format;

/**
 * The provider's fields that hold for a whole watch. {@link Fields} reads the others for each
 * build.
 *
 * @param timeout in milliseconds, or 0 for none
 * @param opens a watch opens its first result
 */
public record Provider(
    String name,
    Format format,
    boolean followsTyping,
    long timeout,
    Errors errors,
    boolean opens,
    Opening opening) {

  /** Where problems go. */
  public enum Errors {
    DIAGNOSTIC,
    QUICKFIX,
    OFF
  }
}
