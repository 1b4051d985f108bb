package dev.previewnvim.preview.editor.view;

/**
 * How the user's options and colour scheme want pages to look.
 *
 * @param fit the size at which a paper is first shown
 * @param dark whether pages are dark unless the user toggles that
 * @param foreground the RGB colour of the editor's text
 * @param background the RGB colour behind the editor's text
 */
public record Appearance(Fit fit, boolean dark, int foreground, int background) {
  /** What fills the window: the width of the text, the width of the page, or the whole page. */
  public enum Fit {
    TEXT,
    WIDTH,
    PAGE
  }
}
