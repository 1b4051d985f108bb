package dev.previewnvim.preview.display.window.snippets;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.editor.view.TextRange;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Chooses among a buffer's snippets, which are in the order of their starts. */
final class SnippetChoice {
  private SnippetChoice() {}

  private static long position(int line, int column) {
    return ((long) line << 32) + column;
  }

  private static long startOf(Span span) {
    return position(span.line(), span.column());
  }

  private static long endOf(Span span) {
    return position(span.endLine(), span.endColumn());
  }

  /**
   * Returns the innermost snippet at the cursor. Failing that, it returns a display formula or a
   * figure on the cursor's line, since the cursor may rest in the indentation.
   *
   * @param inserts whether a cursor directly after a snippet counts as being in it
   */
  static Optional<Snippet> at(List<Snippet> snippets, int line, int column, boolean inserts) {
    long cursor = position(line, column);
    List<Snippet> onLine =
        Lists.reverse(snippets).stream().filter(each -> isOnLines(each, line, line)).toList();
    return Stream.<Predicate<Snippet>>of(
            each -> startOf(each.span()) <= cursor && cursor < endOf(each.span()),
            each -> inserts && cursor == endOf(each.span()),
            SnippetChoice::coversLines)
        .flatMap(test -> onLine.stream().filter(test))
        .findFirst();
  }

  /**
   * Returns the snippet that an edited one has become, or empty if an edit has broken its
   * delimiters.
   *
   * @param range where the edited snippet lies now
   * @param line the cursor's line
   */
  static Optional<Snippet> successor(
      List<Snippet> snippets, TextRange range, int line, int column) {
    long start = position(range.line(), range.column());
    long end = position(range.endLine(), range.endColumn());
    return snippets.stream()
        .filter(each -> startOf(each.span()) == start)
        .findFirst()
        .or(
            () ->
                at(snippets, line, column, true)
                    // A table or a figure around the edited snippet must not take its place.
                    .filter(each -> startOf(each.span()) >= start || endOf(each.span()) <= end));
  }

  /** Whether the cursor counts as being in the snippet anywhere on the snippet's lines. */
  static boolean coversLines(Snippet snippet) {
    return snippet.kind() == Snippet.Kind.DISPLAY_FORMULA || snippet.kind() == Snippet.Kind.FIGURE;
  }

  static boolean isOnLines(Snippet snippet, int first, int last) {
    return snippet.span().line() <= last && snippet.span().endLine() >= first;
  }

  /** Returns the snippets that are shown in their buffer: of nested ones, only the outermost. */
  static List<Snippet> forBuffer(List<Snippet> snippets) {
    List<Snippet> shown = new ArrayList<>();
    long end = 0;
    for (Snippet snippet : snippets) {
      if (snippet.kind() != Snippet.Kind.ON_REQUEST && startOf(snippet.span()) >= end) {
        shown.add(snippet);
        end = endOf(snippet.span());
      }
    }
    return shown;
  }
}
