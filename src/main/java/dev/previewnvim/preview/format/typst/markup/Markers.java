package dev.previewnvim.preview.format.typst.markup;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Inserts {@link Marker}s into copies of Typst sources. Each marker is two {@code metadata}
 * elements, which take no space. An element's value is {@code (preview: N)}, where N is twice the
 * marker's index for the opening element, and one more for the closing element.
 */
public final class Markers {
  /**
   * Typst code that makes an adjacent marker element part of the paragraph, so that typst reports
   * an exact position for the element.
   */
  private static final String INLINE = "#h(0pt);";

  /**
   * The variant of {@link #INLINE} that goes before a marker element. Typst before 0.12 loses an
   * element that no character precedes in its printed line, so for those versions this code prints
   * a zero-width character.
   */
  private static final String INLINE_BEFORE =
      "#if sys.version < version(0, 12) [\\u{2060}] else { h(0pt) };";

  /**
   * The math operators that take their neighbour as an operand, and so must not have a marker
   * element next to them.
   */
  private static final String BINDING = "^_/'";

  private record Insertion(int at, String text) {}

  private final boolean inCode;
  private final List<Marker> markers = new ArrayList<>();

  /**
   * Creates an empty set of markers.
   *
   * @param inCode whether code and its content blocks are marked too, which can break a template
   *     that inspects the content that it is given
   */
  public Markers(boolean inCode) {
    this.inCode = inCode;
  }

  public List<Marker> all() {
    return markers;
  }

  /** Returns the text with marker elements inserted, and records the markers. */
  public String mark(Path file, SourceText text) {
    Source source = new Source(file, text);
    source.markLines(source.lexer.tokens(), -1, true);
    source.insertions.sort(Comparator.comparingInt(Insertion::at));
    StringBuilder marked = new StringBuilder();
    int done = 0;
    for (Insertion insertion : source.insertions) {
      marked.append(text.text(), done, insertion.at()).append(insertion.text());
      done = insertion.at();
    }
    return marked.append(text.text(), done, text.text().length()).toString();
  }

  private final class Source {
    final Path file;
    final SourceText text;
    final TypstLexer lexer;
    final List<Insertion> insertions = new ArrayList<>();

    Source(Path file, SourceText text) {
      this.file = file;
      this.text = text;
      this.lexer = new TypstLexer(text.text());
    }

    void markLines(List<Lexeme> tokens, int parent, boolean top) {
      for (MarkupLine line : MarkupLine.of(tokens, text.text())) {
        int index = markLine(line, parent, top && line.opensParagraph());
        for (Lexeme token : inCode ? line.tokens() : List.<Lexeme>of()) {
          // A content block within one line needs no marker beyond the line's own, unless it is a
          // footnote, which is printed elsewhere.
          if (spansLines(token) || text.text().startsWith("#footnote", token.start())) {
            token.blocks().forEach(block -> markLines(block, index, false));
          }
        }
      }
    }

    /** Marks a line. Returns the index of the line's marker, or {@code parent} if it has none. */
    int markLine(MarkupLine line, int parent, boolean opens) {
      List<Lexeme> tokens =
          line.tokens().stream().dropWhile(token -> token.is(Lexeme.Kind.ITEM)).toList();
      if (line.first().is(Lexeme.Kind.HEADING)) {
        // The marker element goes before the heading and not into its title, because the title is
        // printed again in the table of contents, and many Typst templates expect it to be plain
        // text.
        int index =
            add(line.first(), line.last(), Marker.Edge.HEADING, Marker.Edge.BLOCK, parent, opens);
        int lineStart = text.startOf(text.lineAt(line.first().start()));
        String indent =
            CharMatcher.whitespace()
                .negate()
                .replaceFrom(text.text().substring(lineStart, line.first().start()), ' ');
        insertions.add(new Insertion(line.first().start(), element(2 * index) + "\n" + indent));
        return index;
      }
      Lexeme formula = tokens.isEmpty() ? null : tokens.get(0);
      if (formula != null
          && formula.is(Lexeme.Kind.BLOCK_MATH)
          && tokens.stream().skip(1).allMatch(token -> token.is(Lexeme.Kind.LABEL))) {
        markFormula(formula, parent);
        return parent;
      }
      List<Lexeme> printed =
          tokens.stream()
              .filter(token -> !token.is(Lexeme.Kind.LABEL, Lexeme.Kind.STATEMENT))
              .toList();
      if (printed.isEmpty()
          || tokens.get(0).is(Lexeme.Kind.LABEL, Lexeme.Kind.HEADING)
          || tokens.stream().anyMatch(token -> token.is(Lexeme.Kind.FLOW))
          || (!inCode && printed.stream().allMatch(token -> token.is(Lexeme.Kind.CODE)))) {
        return parent;
      }
      Lexeme first = printed.get(0);
      Lexeme last = printed.get(printed.size() - 1);
      boolean isItem = tokens.size() < line.tokens().size();
      boolean continues =
          !line.opensParagraph() && !isItem && printed.stream().anyMatch(this::isInline);
      int index =
          add(
              first,
              last,
              continues ? Marker.Edge.TEXT : edgeOf(first),
              edgeOf(last),
              parent,
              opens && !isItem);
      insertions.add(
          new Insertion(
              first.start(),
              isInline(first) ? INLINE_BEFORE + elementWithSize(2 * index) : element(2 * index)));
      if (!line.labelled()) {
        int end =
            line.last().is(Lexeme.Kind.LABEL)
                ? line.last().end()
                : last.is(Lexeme.Kind.OPEN_ENDED) ? last.start() : last.end();
        insertions.add(new Insertion(end, element(2 * index + 1) + (isInline(last) ? INLINE : "")));
      }
      return index;
    }

    void markFormula(Lexeme formula, int parent) {
      List<MarkupLine> lines = MarkupLine.of(lexer.formula(formula), text.text());
      Lexeme first = null;
      for (int at = 0; at < lines.size(); at++) {
        MarkupLine line = lines.get(at);
        first = first == null ? line.first() : first;
        boolean last = at + 1 == lines.size();
        if (last || !(binds(line.last()) || binds(lines.get(at + 1).first()))) {
          // The markers of a formula's first and last rows also cover its dollar signs, which may
          // stand on lines of their own.
          Lexeme from =
              at == 0 ? new Lexeme(Lexeme.Kind.TEXT, formula.start(), first.end()) : first;
          int index =
              add(
                  from,
                  last ? formula : line.last(),
                  Marker.Edge.MATH,
                  Marker.Edge.MATH,
                  parent,
                  false);
          insertions.add(new Insertion(first.start(), element(2 * index)));
          int end =
              line.last().is(Lexeme.Kind.OPEN_ENDED) ? line.last().start() : line.last().end();
          insertions.add(new Insertion(end, element(2 * index + 1)));
          first = null;
        }
      }
    }

    boolean binds(Lexeme symbol) {
      return BINDING.indexOf(text.text().charAt(symbol.start())) >= 0;
    }

    boolean spansLines(Lexeme token) {
      return text.lineAt(token.start()) != text.lineAt(token.end() - 1);
    }

    boolean isInline(Lexeme token) {
      return token.is(Lexeme.Kind.RAW)
          ? !text.text().startsWith("```", token.start())
          : !token.is(Lexeme.Kind.CODE, Lexeme.Kind.BLOCK_MATH);
    }

    Marker.Edge edgeOf(Lexeme token) {
      return isInline(token) ? Marker.Edge.TEXT : Marker.Edge.BLOCK;
    }

    int add(
        Lexeme first, Lexeme last, Marker.Edge start, Marker.Edge end, int parent, boolean opens) {
      markers.add(
          new Marker(
              Span.between(file, text, first.start(), last.end()), start, end, parent, opens));
      return markers.size() - 1;
    }
  }

  /** Returns a marker element that also reports the font size at its position. */
  private static String elementWithSize(int number) {
    return "#context metadata((preview: " + number + ", size: text.size));";
  }

  private static String element(int number) {
    return "#metadata((preview: " + number + "));";
  }
}
