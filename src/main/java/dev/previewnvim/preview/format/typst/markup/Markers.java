package dev.previewnvim.preview.format.typst.markup;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Puts {@link Marker}s into copies of Typst sources. Each element is metadata, which takes no room.
 * Its value is {@code (preview: N)}, with twice the marker's index for the first and one more for
 * the second.
 */
public final class Markers {
  /** Makes an element part of the paragraph beside it, where it has a true position. */
  private static final String INLINE = "#h(0pt);";

  /** Before 0.12, an element that no letter of its row precedes is lost. This one has no width. */
  private static final String INLINE_BEFORE =
      "#if sys.version < version(0, 12) [\\u{2060}] else { h(0pt) };";

  /** In a formula, these take what stands beside them as an operand. */
  private static final String BINDING = "^_/'";

  private record Insertion(int at, String text) {}

  private final boolean inCode;
  private final List<Marker> markers = new ArrayList<>();

  /**
   * @param inCode code and its content blocks are marked too. A template that looks into the
   *     content that it is given may not bear that.
   */
  public Markers(boolean inCode) {
    this.inCode = inCode;
  }

  public List<Marker> all() {
    return markers;
  }

  /** Gives the marked text. */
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
          // The line's own marker tells as much of what is on that line and printed in its place.
          if (spansLines(token) || text.text().startsWith("#footnote", token.start())) {
            token.blocks().forEach(block -> markLines(block, index, false));
          }
        }
      }
    }

    /** Gives the index of the line's marker, or else its parent's. */
    int markLine(MarkupLine line, int parent, boolean opens) {
      List<Lexeme> tokens =
          line.tokens().stream().dropWhile(token -> token.is(Lexeme.Kind.ITEM)).toList();
      if (line.first().is(Lexeme.Kind.HEADING)) {
        // The title is printed again in the outline, and many a template takes it for plain text.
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
              isInline(first) ? INLINE_BEFORE + sized(2 * index) : element(2 * index)));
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
          // A dollar sign on a line of its own counts with the nearest row.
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

  /** It tells the size of the text beside it too. */
  private static String sized(int number) {
    return "#context metadata((preview: " + number + ", size: text.size));";
  }

  private static String element(int number) {
    return "#metadata((preview: " + number + "));";
  }
}
