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

/** Tells a table's header from the title above it, and from a first row that is data. */
final class HeaderSearch {
  /** How many rows it wants to see. */
  static final int SAMPLE = 100;

  private static final int MAX_TITLE_ROWS = 30;
  private static final Pattern YEAR = Pattern.compile("(?:19|20)\\d\\d");

  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?:[ T].*)?");

  private final List<List<@Nullable Object>> rows;

  /** Takes the first rows, with the empty ones. */
  HeaderSearch(List<List<@Nullable Object>> rows) {
    this.rows = rows;
  }

  /** The index of the table's first row. */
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

  /** The full row is the first that is as wide as most. */
  private boolean isTitle(int index, int full, int usual, int margin) {
    List<@Nullable Object> row = rows.get(index);
    int width = extent(row) - margin;
    if (index >= full || full >= rows.size()) {
      return index < full;
    }
    boolean apart = IntStream.range(index, full).anyMatch(each -> extent(rows.get(each)) == 0);
    boolean comment = row.get(indent(row)) instanceof String text && text.startsWith("#");
    // A header may be shorter than its rows, but a row with numbers is then no better one.
    boolean headerFollows = isHeader(full);
    return comment
        || (apart && (headerFollows || width == 1))
        || (headerFollows && (width * 2 <= usual || filled(row) == 1 || looksTyped(full)));
  }

  /** Whether the row is all words, and stands above one with numbers. */
  private boolean looksTyped(int index) {
    int next = nextFilled(index + 1);
    return numbers(rows.get(index)).isEmpty()
        && next < rows.size()
        && !numbers(rows.get(next)).isEmpty();
  }

  /** Whether the row names the columns. Years and 0, 1, 2 do so too, but no other numbers. */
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

  /** Whether a cell of the row and the one below it pass the test. */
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

  /** The most frequent extent, leaving out single cells unless there is nothing else. */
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

  /** The number of cells up to the last that is not empty. */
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
