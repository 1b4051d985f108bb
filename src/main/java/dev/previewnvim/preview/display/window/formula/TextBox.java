package dev.previewnvim.preview.display.window.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * A rectangle of text.
 *
 * @param lines the lines, each padded to the width
 * @param baseline the index of the line that continues the surrounding text
 */
record TextBox(List<String> lines, int width, int baseline) {
  private static final int MAX_CELLS = 50_000;

  /** For each bracket, its top, its extension, its middle and its bottom. */
  private static final Map<String, String> TALL =
      Map.ofEntries(
          Map.entry("(", "⎛⎜⎜⎝"),
          Map.entry(")", "⎞⎟⎟⎠"),
          Map.entry("[", "⎡⎢⎢⎣"),
          Map.entry("]", "⎤⎥⎥⎦"),
          Map.entry("{", "⎧⎪⎨⎩"),
          Map.entry("}", "⎫⎪⎬⎭"),
          Map.entry("|", "││││"),
          Map.entry("‖", "║║║║"),
          Map.entry("⌊", "⎢⎢⎢⎣"),
          Map.entry("⌋", "⎥⎥⎥⎦"),
          Map.entry("⌈", "⎡⎢⎢⎢"),
          Map.entry("⌉", "⎤⎥⎥⎥"));

  static TextBox of(String text, ToIntFunction<String> width) {
    return new TextBox(List.of(text), width.applyAsInt(text), 0);
  }

  static TextBox blank(int width) {
    return new TextBox(List.of(" ".repeat(width)), width, 0);
  }

  /** Puts boxes side by side, with their baselines on one line. */
  static TextBox beside(List<TextBox> boxes) {
    int above = 0;
    int below = 1;
    int width = 0;
    for (TextBox box : boxes) {
      above = Math.max(above, box.baseline);
      below = Math.max(below, box.height() - box.baseline);
      width += box.width;
    }
    checkSize(Math.max(width, boxes.size()), above + below);
    List<String> lines = new ArrayList<>();
    for (int y = -above; y < below; y++) {
      StringBuilder line = new StringBuilder();
      for (TextBox box : boxes) {
        int index = y + box.baseline;
        line.append(
            index >= 0 && index < box.height() ? box.lines.get(index) : " ".repeat(box.width));
      }
      lines.add(line.toString());
    }
    return new TextBox(lines, width, above);
  }

  /** Puts boxes below each other, from the same left edge. */
  static TextBox stack(List<TextBox> boxes) {
    if (boxes.size() <= 1) {
      return boxes.isEmpty() ? blank(0) : boxes.get(0);
    }
    int width = boxes.stream().mapToInt(TextBox::width).max().orElse(0);
    checkSize(width, boxes.stream().mapToInt(TextBox::height).sum());
    List<String> lines = new ArrayList<>();
    boxes.forEach(box -> lines.addAll(box.padded(width, 'l').lines));
    return new TextBox(lines, width, (lines.size() - 1) / 2);
  }

  static void checkSize(int width, int height) {
    if ((long) width * height > MAX_CELLS) {
      throw new FormulaTooComplex();
    }
  }

  int height() {
    return lines.size();
  }

  /** Widens the box. The alignment is l, c or r, as in the columns of an array. */
  TextBox padded(int total, char alignment) {
    checkSize(total, height());
    int spare = total - width;
    int left = alignment == 'l' ? 0 : alignment == 'r' ? spare : spare / 2;
    return new TextBox(
        lines.stream().map(line -> " ".repeat(left) + line + " ".repeat(spare - left)).toList(),
        total,
        baseline);
  }

  /** Returns a bracket as tall as this box, or the plain bracket if it has no tall form. */
  TextBox bracket(String bracket, ToIntFunction<String> cells) {
    String pieces = TALL.get(bracket);
    if (pieces == null || height() == 1) {
      return of(bracket, cells);
    }
    List<String> column = new ArrayList<>();
    for (int y = 0; y < height(); y++) {
      int piece = y == 0 ? 0 : y == height() - 1 ? 3 : y == (height() - 1) / 2 ? 2 : 1;
      column.add(pieces.substring(piece, piece + 1));
    }
    return new TextBox(column, cells.applyAsInt(column.get(0)), baseline);
  }

  /**
   * Returns the box with a column on its right that has one text at the top and one at the bottom.
   */
  TextBox withCorners(String top, String bottom, ToIntFunction<String> cells) {
    List<TextBox> column = new ArrayList<>(Collections.nCopies(height(), blank(0)));
    column.set(0, of(top, cells));
    column.set(height() - 1, of(height() == 1 ? bottom + top : bottom, cells));
    TextBox corners = stack(column);
    return beside(List.of(this, new TextBox(corners.lines, corners.width, baseline)));
  }
}
