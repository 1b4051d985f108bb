package dev.previewnvim.preview.format.latex.problems;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import dev.previewnvim.preview.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the faults in the rows of a table or a formula, including those of nested environments. */
final class Rows {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\\\(begin|end)\\{([^{}]{1,99}+)\\}|\\\\multicolumn\\s*+\\{(\\d{1,3})\\}|\\\\[a-zA-Z]++|\\\\.|[&{}]");
  private static final Set<String> ROW_ENDS = Set.of("\\\\", "\\tabularnewline", "\\cr");

  /** The kinds of fault in a row. */
  enum Fault {
    /** An {@code &} after the last column. */
    EXTRA_TAB,
    /**
     * An {@code &} that makes its row longer than most, where the number of columns is not known.
     */
    UNUSUAL_TAB,
    /** An {@code &} inside braces, which only a few macros accept. */
    TAB_IN_BRACES,
    UNCLOSED_LEFT,
    UNOPENED_RIGHT
  }

  /** A {@code \left}, and how many braces were open before it. */
  private record Left(Span span, int braces) {}

  private static final class Environment {
    final OptionalInt columns;

    /** For each row, the {@code &} that ends each of its columns. */
    final List<List<Span>> rows = new ArrayList<>(List.of(new ArrayList<>()));

    final Deque<Left> lefts = new ArrayDeque<>();
    int braces;
    int spanned = 1;

    Environment(OptionalInt columns) {
      this.columns = columns;
    }
  }

  private final ListMultimap<Fault, Span> faults = ArrayListMultimap.create();
  private final Deque<Environment> open =
      new ArrayDeque<>(List.of(new Environment(OptionalInt.empty())));

  private Rows() {}

  /** Returns the faults between the offsets {@code start} and {@code end} of {@code source}. */
  static ListMultimap<Fault, Span> faultsIn(TexSource source, int start, int end) {
    Rows rows = new Rows();
    for (Matcher token = TOKEN.matcher(source.code()).region(start, end); token.find(); ) {
      rows.read(token, source);
    }
    rows.open.forEach(rows::finish);
    return rows.faults;
  }

  private void read(MatchResult token, TexSource source) {
    Environment current = open.element();
    String word = token.group();
    if ("begin".equals(token.group(1))) {
      open.push(new Environment(Columns.of(token.group(2), source.code(), token.end())));
    } else if ("end".equals(token.group(1)) && open.size() > 1) {
      finish(open.pop());
    } else if (token.group(3) != null) {
      current.spanned = Integer.parseInt(token.group(3));
    } else if (word.equals("{")) {
      current.braces++;
    } else if (word.equals("}") && current.braces > 0) {
      closeLefts(current, current.braces--);
    } else if (word.equals("&")) {
      tab(current, source.span(token.start(), token.end()));
    } else if (ROW_ENDS.contains(word) && current.braces == 0) {
      closeLefts(current, 0);
      current.rows.add(new ArrayList<>());
      current.spanned = 1;
    } else if (word.equals("\\left")) {
      current.lefts.push(new Left(source.span(token.start(), token.end()), current.braces));
    } else if (word.equals("\\right")) {
      if (current.lefts.isEmpty() || current.lefts.element().braces() != current.braces) {
        faults.put(Fault.UNOPENED_RIGHT, source.span(token.start(), token.end()));
      } else {
        current.lefts.pop();
      }
    }
  }

  private void tab(Environment current, Span span) {
    if (current.braces > 0) {
      faults.put(Fault.TAB_IN_BRACES, span);
      return;
    }
    closeLefts(current, 0);
    current.rows.get(current.rows.size() - 1).addAll(Collections.nCopies(current.spanned, span));
    current.spanned = 1;
  }

  /**
   * Reports each open {@code \left} at a depth of {@code braces} or more as unclosed, since a pair
   * of delimiters cannot reach past the end of its cell or its braces.
   */
  private void closeLefts(Environment current, int braces) {
    while (!current.lefts.isEmpty() && current.lefts.element().braces() >= braces) {
      faults.put(Fault.UNCLOSED_LEFT, current.lefts.pop().span());
    }
  }

  private void finish(Environment environment) {
    closeLefts(environment, 0);
    int allowed =
        environment.columns.isPresent()
            ? Math.max(environment.columns.getAsInt() - 1, 0)
            : usualTabs(environment.rows);
    for (List<Span> row : environment.rows) {
      if (row.size() > allowed) {
        faults.put(
            environment.columns.isPresent() ? Fault.EXTRA_TAB : Fault.UNUSUAL_TAB,
            row.get(allowed));
      }
    }
  }

  private static int usualTabs(List<List<Span>> rows) {
    Multiset<Integer> counts = LinkedHashMultiset.create();
    rows.stream().filter(row -> !row.isEmpty()).forEach(row -> counts.add(row.size()));
    return Multisets.copyHighestCountFirst(counts).stream().findFirst().orElse(0);
  }
}
