package dev.previewnvim.preview.format.sqlite.imported;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import dev.previewnvim.preview.result.tables.ValueText;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a table's header row, telling it apart from title rows above it and from a first row of
 * data.
 */
final class HeaderSearch {
  /** The number of leading rows that the search should be given. */
  static final int SAMPLE = 100;

  static final int MAX_TITLE_ROWS = 30;
  private static final Pattern YEAR = Pattern.compile("(?:19|20)\\d\\d");

  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?:[ T].*)?");

  private final List<List<@Nullable Object>> rows;

  /** Prepares a search in a sheet's first rows, which must include the empty ones. */
  HeaderSearch(List<List<@Nullable Object>> rows) {
    this.rows = rows;
  }

  /**
   * Returns the index of the first row below any title, which is the header or the first row of
   * data.
   */
  int start() {
    int margin =
        rows.stream().filter(row -> extent(row) > 0).mapToInt(HeaderSearch::indent).min().orElse(0);
    int usual = usualExtent();
    int full = 0;
    while (full < rows.size() && extent(rows.get(full)) < usual) {
      full++;
    }
    int first = nextFilled(0);
    for (int index = first;
        index < Math.min(rows.size(), MAX_TITLE_ROWS);
        index = nextFilled(index + 1)) {
      if (!isTitle(index, full, usual - margin, margin)) {
        return index;
      }
    }
    return first;
  }

  /**
   * Whether the row at {@code index} belongs to a title above the table.
   *
   * @param full the index of the first row that is as wide as most rows
   * @param usual the width of most rows, without the margin
   * @param margin the number of empty columns to the left of the table
   */
  private boolean isTitle(int index, int full, int usual, int margin) {
    List<@Nullable Object> row = rows.get(index);
    int width = extent(row) - margin;
    if (index >= full || full >= rows.size()) {
      return index < full;
    }
    boolean hasGapBelow =
        IntStream.range(index, full).anyMatch(each -> extent(rows.get(each)) == 0);
    boolean comment = row.get(indent(row)) instanceof String text && text.startsWith("#");
    // A short row may itself be the header. It counts as a title only on further evidence, such as
    // a full row below it that looks like a header.
    boolean headerFollows = isHeader(full);
    return comment
        || (hasGapBelow && (headerFollows || width == 1))
        || (headerFollows && (width * 2 <= usual || filled(row) == 1 || isWordsAboveNumbers(full)));
  }

  /** Whether the row at {@code index} has no numbers, while the next non-empty row has some. */
  private boolean isWordsAboveNumbers(int index) {
    int next = nextFilled(index + 1);
    return numbers(rows.get(index)).isEmpty()
        && next < rows.size()
        && !numbers(rows.get(next)).isEmpty();
  }

  /**
   * Whether the row at {@code index} looks like column names. Years and the sequence 0, 1, 2 count
   * as names. Other numbers do only if some column has a word above a number.
   */
  boolean isHeader(int index) {
    List<String> numbers = numbers(rows.get(index));
    boolean years = numbers.stream().allMatch(YEAR.asMatchPredicate());
    boolean counted =
        numbers.size() > 1
            && IntStream.range(0, numbers.size()).allMatch(n -> numbers.get(n).equals("" + n));
    if (hasColumn(
        index, (name, value) -> !ColumnProfile.isNumber(name) && ColumnProfile.isNumber(value))) {
      return true;
    }
    return (years || counted) && !hasColumn(index, (name, value) -> isDate(name) && isDate(value));
  }

  /**
   * Whether, in any column, {@code test} accepts the cell of the row at {@code index} together with
   * the cell of the next non-empty row.
   */
  private boolean hasColumn(int index, BiPredicate<Object, Object> test) {
    int next = nextFilled(index + 1);
    List<@Nullable Object> row = rows.get(index);
    List<@Nullable Object> below = next < rows.size() ? rows.get(next) : List.of();
    return IntStream.range(0, Math.min(row.size(), below.size()))
        .anyMatch(
            column -> {
              Object name = row.get(column);
              Object value = below.get(column);
              return name != null && value != null && test.test(name, value);
            });
  }

  private static boolean isDate(Object cell) {
    return cell instanceof String text && DATE.matcher(text).matches();
  }

  private List<String> numbers(List<@Nullable Object> row) {
    return row.stream()
        .filter(Objects::nonNull)
        .filter(ColumnProfile::isNumber)
        .map(value -> ValueText.of(value).strip())
        .toList();
  }

  /**
   * Returns the most frequent width among rows with several filled cells, or 1 if nearly all rows
   * have a single cell.
   */
  private int usualExtent() {
    Multiset<Integer> extents = HashMultiset.create();
    rows.stream().filter(row -> filled(row) > 1).forEach(row -> extents.add(extent(row)));
    long singles = rows.stream().filter(row -> filled(row) == 1).count();
    return extents.elementSet().stream()
        .filter(any -> extents.size() * 4L >= singles)
        .max(
            Comparator.<Integer>comparingInt(extents::count)
                .thenComparing(Comparator.naturalOrder()))
        .orElse(1);
  }

  private int nextFilled(int from) {
    int index = from;
    while (index < rows.size() && extent(rows.get(index)) == 0) {
      index++;
    }
    return index;
  }

  /** Returns a row's width: the number of cells up to and including the last non-empty one. */
  static int extent(List<@Nullable Object> row) {
    int extent = row.size();
    while (extent > 0 && row.get(extent - 1) == null) {
      extent--;
    }
    return extent;
  }

  private static int indent(List<@Nullable Object> row) {
    return Iterables.indexOf(row, Objects::nonNull);
  }

  private static long filled(List<@Nullable Object> row) {
    return row.stream().filter(Objects::nonNull).count();
  }
}
