package dev.previewnvim.preview.editor.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of the editor that decides which snippets are shown, and how. The components that a
 * {@link Geometry} has too mean the same as there. Lines and byte columns count from 0.
 *
 * @param foreground the RGB colour of normal text
 * @param version differs for each state of the unsaved text of all buffers
 * @param line the cursor's line in the buffer
 * @param column the cursor's column
 * @param rooms the sizes in which a picture may be shown, with the preferred one first
 * @param inSight the lines that each window shows, for inline pictures
 * @param hover what a hover window is to show, or null for inline pictures
 * @param canvas the open hover window's place on the screen, if its picture is to be painted there
 */
public record SnippetGeometry(
    int serial,
    Geometry.Graphics graphics,
    boolean tmux,
    int cellWidth,
    int cellHeight,
    int colour,
    boolean dark,
    int foreground,
    String version,
    int line,
    int column,
    List<Room> rooms,
    List<Lines> inSight,
    @Nullable HoverTarget hover,
    @Nullable Geometry canvas) {
  /** A size in cells. {@code place} is the front's name for where the room is. */
  public record Room(String place, int rows, int columns) {}

  /** The lines from {@code first} to {@code last}, inclusive. */
  public record Lines(int first, int last) {}

  /**
   * Says which snippet a hover window is to show.
   *
   * @param range where the snippet that is shown lies now, or null if none has been chosen yet
   * @param isChosen whether the user has chosen {@code range}, which need not be a snippet
   * @param isAutomatic whether the window opens without a command
   * @param inserts whether the cursor is between two characters, and not on one
   */
  public record HoverTarget(
      @Nullable TextRange range, boolean isChosen, boolean isAutomatic, boolean inserts) {}
}
