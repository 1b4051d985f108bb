package dev.previewnvim.preview.display.window.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One line of laid-out text.
 *
 * @param width the number of cells that the text and its decorations take up
 */
public record Line(String text, int width, List<Run> runs) {
  public static final Line EMPTY = new Line("", 0, List.of());

  /** A tag on the characters from {@code start} up to {@code end}. */
  public record Run(int start, int end, Tag tag) {
    public Run shifted(int by) {
      return new Run(start + by, end + by, tag);
    }
  }

  static Line spaces(int count) {
    return count <= 0 ? EMPTY : new Line(" ".repeat(count), count, List.of());
  }

  static Line decoration(String text, int width, Style style) {
    return width <= 0
        ? EMPTY
        : new Line("", width, List.of(new Run(0, 0, new Tag.Decoration(text, style))));
  }

  static Line join(List<Line> parts) {
    StringBuilder text = new StringBuilder();
    List<Run> runs = new ArrayList<>();
    int width = 0;
    for (Line part : parts) {
      for (Run run : part.runs) {
        runs.add(text.isEmpty() ? run : run.shifted(text.length()));
      }
      text.append(part.text);
      width += part.width;
    }
    return new Line(text.toString(), width, runs);
  }

  static int widest(List<Line> lines) {
    return lines.stream().mapToInt(Line::width).max().orElse(0);
  }

  Line plus(Line more) {
    return join(List.of(this, more));
  }

  /** Returns this line with {@code tag} on all of its text. */
  Line with(Tag tag) {
    List<Run> more = new ArrayList<>(runs);
    more.add(new Run(0, text.length(), tag));
    return new Line(text, width, more);
  }

  /** Returns the tags of one type, in the order of their runs. */
  public <T extends Tag> Stream<T> tags(Class<T> type) {
    return runs.stream().map(Run::tag).filter(type::isInstance).map(type::cast);
  }

  /** Returns a tag of the given type that covers the character at {@code index}. */
  public <T extends Tag> Optional<T> tagAt(int index, Class<T> type) {
    return runs.stream()
        .filter(run -> run.start <= index && index < run.end && type.isInstance(run.tag))
        .map(run -> type.cast(run.tag))
        .findFirst();
  }

  /** Returns the number of cells to the left of the character at {@code index}. */
  public int cellsBefore(int index, Widths widths) {
    int cells = widths.of(text.substring(0, index));
    for (Run run : runs) {
      if (run.start <= index && run.tag instanceof Tag.Decoration decoration) {
        cells += widths.of(decoration.text());
      }
    }
    return cells;
  }
}
