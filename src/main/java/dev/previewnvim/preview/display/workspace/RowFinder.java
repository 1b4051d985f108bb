package dev.previewnvim.preview.display.workspace;

import dev.previewnvim.preview.display.workspace.search.VimPattern;
import dev.previewnvim.preview.editor.view.WorkspaceInput;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.LargeValue;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Carries out one search through all cells of a result, including the header. */
final class RowFinder {
  /**
   * A backward search reads this many rows first. A source can only be searched forwards, so
   * without that step even a match close by would cost a reading of all earlier rows.
   */
  private static final int NEAR = 50_000;

  private static final long END = Long.MAX_VALUE;

  /**
   * A cell that matches.
   *
   * @param remark what the user should know about the match, or ""
   */
  record Match(CellAddress cell, String remark) {}

  private final Pager pager;
  private final String text;
  private final WorkspaceInput.Search options;
  private final VimPattern pattern;
  private final Activity activity;
  private boolean wrapped;
  private boolean metLargeValue;

  RowFinder(Pager pager, String text, WorkspaceInput.Search options, Activity activity) {
    this.pager = pager;
    this.text = text;
    this.options = options;
    this.activity = activity;
    pattern = VimPattern.of(text, options.ignoreCase(), options.smartCase(), options.magic());
  }

  /**
   * Finds the {@code count}th match after {@code start}, or before it, and refuses if there is
   * none.
   */
  Match find(CellAddress start, int count) {
    activity.report("searching");
    CellAddress at =
        start.isHeader()
            ? start
            : new CellAddress(pager.indexOf(start.row(), activity), start.column());
    for (int step = 0; step < count; step++) {
      at = options.backward() ? before(at) : after(at);
    }
    String turn =
        options.backward() ? "the top, and went on at the end" : "the end, and went on at the top";
    List<String> remarks = new ArrayList<>();
    if (wrapped) {
      remarks.add("the search reached " + turn);
    }
    if (!at.isHeader()) {
      remarkOnCell(at).ifPresent(remarks::add);
    }
    return new Match(at, String.join("; ", remarks));
  }

  /** Loads the cell of a match, and says why the match cannot be seen there, if it cannot. */
  private Optional<String> remarkOnCell(CellAddress at) {
    long row = pager.reach(at.row(), activity);
    Cell cell = pager.fetched().has(row) ? pager.fetched().row(row).get(at.column()) : null;
    if (cell == null || (cell.isWhole() && !matches(cell.value()))) {
      return Optional.of("the rows come in another order each time, so the match is not here");
    }
    return cell.shown().endsWith("…") && !matches(cell.shown())
        ? Optional.of("the match is in the part that is cut off: press K")
        : Optional.empty();
  }

  private CellAddress after(CellAddress at) {
    long next = at.isHeader() ? 0 : at.row() + 1;
    return inRowOf(at, column -> column > at.column())
        .or(() -> first(next, END))
        .or(() -> wrapping(() -> inHeader(column -> true).or(() -> first(0, next))))
        .orElseThrow(this::notFound);
  }

  private CellAddress before(CellAddress at) {
    return inRowOf(at, column -> column < at.column())
        .or(() -> at.isHeader() ? Optional.empty() : last(0, at.row()))
        .or(() -> inHeader(column -> !at.isHeader()))
        .or(() -> wrapping(() -> last(at.nearestRow(), END).or(() -> inHeader(column -> true))))
        .orElseThrow(this::notFound);
  }

  /** Goes on with {@code search} from the other end of the result, unless 'wrapscan' is off. */
  private Optional<CellAddress> wrapping(Supplier<Optional<CellAddress>> search) {
    wrapped = true;
    return options.wraps() ? search.get() : Optional.empty();
  }

  private Refusal notFound() {
    String where = options.wraps() ? "" : options.backward() ? " above" : " below";
    return new Refusal(
        "Pattern not found"
            + where
            + ": "
            + text
            + (metLargeValue
                ? " (values too large to load were searched only at their start)"
                : ""));
  }

  private Optional<CellAddress> inRowOf(CellAddress at, IntPredicate columns) {
    if (at.isHeader()) {
      return inHeader(columns);
    }
    List<CellAddress> found = new ArrayList<>();
    scan(at.row(), at.row() + 1, columns, cell -> !found.add(cell));
    return found.stream().findFirst();
  }

  private Optional<CellAddress> inHeader(IntPredicate columns) {
    return matchIn(CellAddress.HEADER, new ArrayList<>(pager.fetched().columns()), columns);
  }

  /** Returns the first match in the rows from {@code from} up to but not including {@code to}. */
  private Optional<CellAddress> first(long from, long to) {
    long inMemory = pager.fetched().has(from) ? Math.min(pager.fetched().end(), to) : from;
    List<CellAddress> found = new ArrayList<>();
    scan(from, inMemory, column -> true, cell -> !found.add(cell));
    if (found.isEmpty()) {
      scan(inMemory, to, column -> true, cell -> !found.add(cell));
    }
    return found.stream().findFirst();
  }

  /** Returns the last match in the rows from {@code from} up to but not including {@code to}. */
  private Optional<CellAddress> last(long from, long to) {
    long end = Math.min(to, pager.total().orElse(END));
    long inMemory = pager.fetched().has(end - 1) ? pager.fetched().first() : end;
    AtomicReference<CellAddress> found = new AtomicReference<>();
    for (long start : List.of(inMemory, end == END ? from : inMemory - NEAR, from)) {
      if (found.get() == null) {
        scan(
            Math.max(start, from),
            end,
            column -> true,
            cell -> {
              found.set(cell);
              return true;
            });
        end = Math.max(start, from);
      }
    }
    return Optional.ofNullable(found.get());
  }

  /** Gives {@code wantsMore} one match of each row in a range, until it returns false. */
  private void scan(long from, long to, IntPredicate columns, Predicate<CellAddress> wantsMore) {
    long end = Math.min(to, pager.total().orElse(END));
    RowSource.Candidates candidates =
        (index, row) -> matchIn(index, row, columns).map(wantsMore::test).orElse(true);
    if (isWhollyInMemory(from, end)) {
      for (long index = from; index < end; index++) {
        List<@Nullable Object> row = new ArrayList<>();
        pager.fetched().row(index).forEach(cell -> row.add(cell.value()));
        if (!candidates.add(index, row)) {
          return;
        }
      }
    } else if (from < end) {
      pager.source().search(from, end, pattern.requiredText(), candidates, activity);
    }
  }

  private boolean isWhollyInMemory(long from, long to) {
    Fetched fetched = pager.fetched();
    return fetched.has(from)
        && fetched.has(to - 1)
        && LongStream.range(from, to)
            .allMatch(index -> fetched.row(index).stream().allMatch(Cell::isWhole));
  }

  /** Returns the match in one row that the search meets first, given its direction. */
  private Optional<CellAddress> matchIn(
      long row, List<@Nullable Object> values, IntPredicate columns) {
    for (int step = 0; step < values.size(); step++) {
      int column = options.backward() ? values.size() - 1 - step : step;
      if (columns.test(column) && matches(values.get(column))) {
        return Optional.of(new CellAddress(row, column));
      }
    }
    return Optional.empty();
  }

  private boolean matches(@Nullable Object value) {
    if (value instanceof LargeValue large) {
      metLargeValue |= large.head() instanceof String;
      return matches(large.head());
    }
    return !(value instanceof byte[])
        && pattern.isIn(value == null ? "NULL" : ValueText.of(value), activity::check);
  }
}
