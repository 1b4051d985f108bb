package dev.previewnvim.preview.format.typst.markup;

import com.google.common.collect.Sets;
import dev.previewnvim.preview.format.typst.markup.TypstOutline.Include;
import dev.previewnvim.preview.format.typst.markup.TypstOutline.Mode;
import dev.previewnvim.preview.format.typst.markup.TypstOutline.Piece;
import dev.previewnvim.preview.format.typst.markup.TypstOutline.Region;
import dev.previewnvim.preview.format.typst.markup.TypstStatement.Kind;
import dev.previewnvim.preview.result.snippets.Snippet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects what an {@link OutlineScanner} finds, and keeps track of the scope. */
final class OutlineBuilder {
  private static final int MAX_TARGET = 100;
  private static final Pattern TEMPLATE = Pattern.compile("show\\s*+:");
  private static final Pattern UPDATE =
      Pattern.compile("(?:(?:state|counter)\\(\"[^()]*+\\)|[\\w-]++)\\.(?:update|step)\\(");

  /** The builder's state at the start of some code, to which the builder can return. */
  record Mark(
      int start, Region region, int block, int pieces, int includes, int assigned, int unclosed) {}

  private final String text;
  private final List<Piece> pieces = new ArrayList<>();
  private final List<TypstStatement> statements = new ArrayList<>();
  private final List<Include> includes = new ArrayList<>();
  private final List<Region> regions = new ArrayList<>();
  private final List<String> assigned = new ArrayList<>();
  private int block = -1;
  private int unclosed;

  OutlineBuilder(String text) {
    this.text = text;
    regions.add(new Region(0, Mode.MARKUP, -1, false));
  }

  TypstOutline build() {
    pieces.sort(Comparator.comparingInt(Piece::start));
    return new TypstOutline(pieces, statements, includes, regions);
  }

  boolean foundUnclosed() {
    return unclosed > 0;
  }

  private Region region() {
    return regions.get(regions.size() - 1);
  }

  private void begin(int start, Mode mode, int scope, boolean isNested) {
    while (!regions.isEmpty() && region().start() >= start) {
      regions.remove(regions.size() - 1);
    }
    regions.add(new Region(start, mode, scope, isNested));
  }

  Mark mark(int start) {
    return new Mark(
        start, region(), block, pieces.size(), includes.size(), assigned.size(), unclosed);
  }

  /** Switches to another syntax within the same block. */
  void switchTo(Mode mode, int start) {
    begin(start, mode, region().scope(), region().isNested());
  }

  /** Opens a block, whose statements last until {@link #leave}. */
  void enter(Mode mode, int start) {
    block = start;
    begin(start, mode, region().scope(), region().isNested() || mode != Mode.MATH);
  }

  /** Returns to the syntax and the scope of the mark. */
  void leave(Mark mark, int end) {
    block = mark.block;
    begin(end, mark.region.mode(), mark.region.scope(), mark.region.isNested());
  }

  /**
   * Removes all that was added since {@code mark}. The parser calls this when a delimiter that
   * opened there is never closed.
   */
  void discard(Mark mark) {
    pieces.subList(mark.pieces, pieces.size()).clear();
    includes.subList(mark.includes, includes.size()).clear();
    assigned.subList(mark.assigned, assigned.size()).clear();
    leave(mark, mark.start);
    unclosed++;
  }

  void addPiece(Snippet.Kind kind, Mark mark, int end) {
    pieces.add(new Piece(kind, mark.start, end, unclosed > mark.unclosed));
  }

  void addInclude(@Nullable String name, boolean isPrinted) {
    includes.add(new Include(name, region().scope(), isPrinted));
  }

  /** Notes that the variables between the two indexes are changed. Only their start is read. */
  void addAssignment(int start, int end) {
    assigned.addAll(
        TypstNames.identifiers(text.substring(start, Math.min(end, start + MAX_TARGET))));
  }

  /** Adds a statement that starts with {@code keyword}. */
  void addStatement(String keyword, Mark mark, int start, int end) {
    assigned.subList(mark.assigned, assigned.size()).clear();
    String code = text.substring(start, end).strip();
    Set<String> names = TypstNames.definedBy(code);
    Kind kind =
        switch (keyword) {
          case "let" -> Kind.DEFINITION;
          case "import" -> names.isEmpty() ? Kind.IMPORT : Kind.DEFINITION;
          default -> TEMPLATE.matcher(code).lookingAt() ? Kind.TEMPLATE : Kind.RULE;
        };
    add(kind, names, mark, start, end);
  }

  /** Adds an expression as a statement, if it changes a state or a variable from outside itself. */
  void addEffects(Mark mark, int start, int end) {
    Set<String> changed = new HashSet<>();
    if (assigned.size() > mark.assigned) {
      Set<String> names = new HashSet<>(assigned.subList(mark.assigned, assigned.size()));
      for (int at = region().scope(); at >= 0 && !names.isEmpty(); ) {
        changed.addAll(Sets.intersection(statements.get(at).names(), names));
        names.removeAll(changed);
        at = statements.get(at).previous();
      }
    }
    if (!changed.isEmpty()) {
      add(Kind.ASSIGNMENT, changed, mark, start, end);
    } else if (UPDATE.matcher(text).region(start, end).lookingAt()) {
      add(Kind.UPDATE, Set.of(), mark, start, end);
    }
  }

  /** Starts a loop or a function's body, in which {@code variables} have no single value. */
  void beginRepetition(Set<String> variables, int start) {
    add(Kind.REPETITION, new HashSet<>(variables), mark(start), start, start);
  }

  /**
   * Ends the loops and functions that began after the mark. The variables that their code changes
   * have no single value in them either.
   */
  void endRepetitions(Mark mark, int end) {
    int outermost = -1;
    for (int at = region().scope(); at > mark.region.scope(); at = statements.get(at).previous()) {
      outermost = at;
    }
    if (outermost >= 0) {
      statements.get(outermost).names().addAll(assigned.subList(mark.assigned, assigned.size()));
      leave(mark, end);
    }
  }

  private void add(Kind kind, Set<String> names, Mark mark, int start, int end) {
    Region here = region();
    statements.add(
        new TypstStatement(kind, start, end, names, here.scope(), block, unclosed > mark.unclosed));
    begin(end, here.mode(), statements.size() - 1, here.isNested());
  }
}
