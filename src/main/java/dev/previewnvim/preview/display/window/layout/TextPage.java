package dev.previewnvim.preview.display.window.layout;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.result.Block;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A whole document as lines of text. A row is an index into {@code lines}.
 *
 * @param resources the document's figures and listings, in order
 */
public record TextPage(int width, List<Line> lines, List<Section> sections, List<Tag> resources) {
  /** The rows of one block. */
  public record Section(Block block, int start, int length) {
    int end() {
      return start + length;
    }
  }

  /** The rows from {@code first} to {@code last}, both included. */
  public record Rows(int first, int last) {}

  /** Returns the index of the last section that starts at or above {@code row}. */
  private int sectionAt(int row) {
    int found = Collections.binarySearch(Lists.transform(sections, Section::start), row);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  private @Nullable Integer ownSourceLine(int row, Section section) {
    for (Line.Run run : lines.get(row).runs()) {
      if (run.tag() instanceof Tag.Source source) {
        return lineOf(source, section);
      }
    }
    return null;
  }

  private static int lineOf(Tag.Source source, Section section) {
    return source.isEmbedded() ? source.line() : section.block.line() + source.line();
  }

  /**
   * Returns the source line of the character at {@code index} in {@code row}, or of text near it.
   */
  public int sourceLine(int row, int index) {
    if (sections.isEmpty()) {
      return 0;
    }
    Section section = sections.get(sectionAt(row));
    Optional<Tag.Source> exact = lines.get(row).tagAt(index, Tag.Source.class);
    if (exact.isPresent()) {
      return lineOf(exact.get(), section);
    }
    for (int above = Math.min(row, section.end() - 1); above >= section.start; above--) {
      Integer line = ownSourceLine(above, section);
      if (line != null) {
        return line;
      }
    }
    return section.block.line();
  }

  /** Returns the rows that show a source line, or else the nearest line above it that is shown. */
  public Optional<Rows> rowsOf(int sourceLine) {
    Section best = sections.isEmpty() ? null : sections.get(0);
    for (Section section : sections) {
      int line = section.block.line();
      if (line <= sourceLine
          && (line > requireNonNull(best).block.line() || best.block.line() > sourceLine)) {
        best = section;
      }
    }
    if (best == null) {
      return Optional.empty();
    }
    Rows rows = new Rows(best.start, best.start);
    int nearest = -1;
    for (int row = best.start; row < best.end(); row++) {
      for (Line.Run run : lines.get(row).runs()) {
        int line =
            run.tag() instanceof Tag.Source source ? lineOf(source, best) : Integer.MAX_VALUE;
        if (line <= sourceLine && line >= nearest) {
          rows = new Rows(line > nearest ? row : rows.first, row);
          nearest = line;
        }
      }
    }
    return Optional.of(rows);
  }

  /**
   * Returns the row that has most of {@code words}, best in their order. Of equally good rows, the
   * one nearest to {@code depth} is chosen, which is a position in the document from 0 to 1.
   */
  public Optional<Rows> rowsOf(List<String> words, double depth) {
    List<String> wanted = words.subList(0, Math.min(words.size(), 12));
    Rows best = null;
    double bestScore = 0;
    for (int row = 0; row < lines.size(); row++) {
      String text = lines.get(row).text().toLowerCase(Locale.ROOT);
      double score = 0;
      int matched = 0;
      int expected = -1;
      for (String word : wanted) {
        int at = text.indexOf(word, Math.max(0, expected));
        if (at >= 0) {
          score += expected >= 0 && at - expected <= 3 ? 3 : 1;
          matched += word.length() + 1;
          expected = at + word.length();
        }
      }
      if (score > 0) {
        // A link is more likely an entry of the table of contents than the heading itself.
        double penalty = lines.get(row).tags(Tag.Link.class).findAny().isPresent() ? 0.4 : 0;
        score +=
            1
                + Math.min(1, (double) matched / text.length())
                - penalty
                - Math.abs(depth - (double) row / lines.size());
      }
      if (score > bestScore) {
        bestScore = score;
        best = new Rows(row, row);
      }
    }
    return Optional.ofNullable(best);
  }

  /** Returns the row and the index of the element that has {@code id}. */
  public Optional<Position> find(String id) {
    Tag.Anchor wanted = new Tag.Anchor(id);
    Position found = null;
    for (int row = 0; row < lines.size(); row++) {
      for (Line.Run run : lines.get(row).runs()) {
        // An element may be marked on a rule above it as well as on its own first row.
        if (run.tag().equals(wanted) && (found == null || found.row + 1 == row)) {
          found = new Position(row, run.start());
        }
      }
    }
    return Optional.ofNullable(found);
  }

  /** A character of the page, by its row and its index in that row's text. */
  public record Position(int row, int index) {}

  /** Returns the row of this page that shows what {@code row} showed in an earlier page. */
  public int rowAfter(TextPage earlier, int row) {
    if (earlier.sections.isEmpty() || sections.isEmpty()) {
      return 0;
    }
    int index = earlier.sectionAt(row);
    Section old = earlier.sections.get(index);
    Section now =
        sections.get(
            IntStream.range(0, sections.size())
                .filter(each -> sections.get(each).block.html().equals(old.block.html()))
                .boxed()
                .min(Comparator.comparingInt(each -> Math.abs(each - index)))
                .orElse(Math.min(index, sections.size() - 1)));
    long offset = Math.round((double) (row - old.start) * now.length / old.length);
    return (int)
        Math.min(
            now.start + Math.min(offset, row < old.end() ? now.length - 1 : now.length),
            lines.size() - 1);
  }
}
