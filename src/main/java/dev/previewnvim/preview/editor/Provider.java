package dev.previewnvim.preview.editor;

import dev.previewnvim.preview.format.Format;

/**
 * The provider's fields that stay fixed for a whole watch. {@link Fields} reads the other fields
 * for each build.
 *
 * @param timeout the time limit of a build in milliseconds, or 0 for none
 * @param opens whether a watch opens its first result
 */
public record Provider(
    String name,
    Format format,
    boolean followsTyping,
    long timeout,
    Errors errors,
    boolean opens,
    ViewerSettings opening) {

  /** Where a document's problems are published in Neovim. */
  public enum Errors {
    DIAGNOSTIC,
    QUICKFIX,
    OFF
  }
}
