package dev.previewnvim.preview.editor.view;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A rectangle of a window's cells, counted from 0. */
public record Cells(int row, int column, int rows, int columns) {
  public int bottom() {
    return row + rows;
  }

  public int right() {
    return column + columns;
  }

  public boolean isEmpty() {
    return rows <= 0 || columns <= 0;
  }

  /** Returns the intersection of this rectangle and {@code other}, which may be empty. */
  public Cells within(Cells other) {
    int top = Math.max(row, other.row);
    int left = Math.max(column, other.column);
    return new Cells(
        top,
        left,
        Math.min(bottom(), other.bottom()) - top,
        Math.min(right(), other.right()) - left);
  }

  /** Returns the parts of this rectangle that lie above, below and beside {@code other}. */
  public List<Cells> without(Cells other) {
    Cells hole = within(other);
    if (hole.isEmpty()) {
      return List.of(this);
    }
    return Stream.of(
            new Cells(row, column, hole.row - row, columns),
            new Cells(hole.row, column, hole.rows, hole.column - column),
            new Cells(hole.row, hole.right(), hole.rows, right() - hole.right()),
            new Cells(hole.bottom(), column, bottom() - hole.bottom(), columns))
        .filter(part -> !part.isEmpty())
        .toList();
  }

  /** Splits this rectangle into blocks of at most {@code maxRows} by {@code maxColumns} cells. */
  public List<Cells> cut(int maxRows, int maxColumns) {
    List<Cells> blocks = new ArrayList<>();
    for (int top = row; top < bottom(); top += maxRows) {
      for (int left = column; left < right(); left += maxColumns) {
        blocks.add(new Cells(top, left, maxRows, maxColumns).within(this));
      }
    }
    return blocks;
  }
}
