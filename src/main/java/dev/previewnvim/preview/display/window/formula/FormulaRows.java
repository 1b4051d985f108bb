package dev.previewnvim.preview.display.window.formula;

import dev.previewnvim.preview.display.window.formula.Atom.Kind;
import dev.previewnvim.preview.display.window.formula.Atom.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Lays out the rows of a matrix or an alignment, both on one line and in two dimensions. */
final class FormulaRows {
  /** One row and its equation number. A row without cells is a horizontal rule. */
  record FormulaRow(List<List<Atom>> cells, String tag) {}

  private final ToIntFunction<String> width;
  private final boolean isFlat;

  /**
   * Creates the layout of rows. If {@code isFlat}, it makes only the one-line form of each matrix
   * or alignment.
   */
  FormulaRows(ToIntFunction<String> width, boolean isFlat) {
    this.width = width;
    this.isFlat = isFlat;
  }

  /** Lays out equations. The columns form pairs that meet at a relation. */
  Atom aligned(List<FormulaRow> rows, boolean isCentered) {
    List<String> lines = new ArrayList<>();
    List<List<Atom>> grid = new ArrayList<>();
    boolean hasColumns = rows.stream().anyMatch(row -> row.cells().size() > 1);
    for (FormulaRow row : rows) {
      List<Atom> line = new ArrayList<>();
      List<Atom> cells = new ArrayList<>();
      for (int i = 0; i < row.cells().size(); i++) {
        List<Atom> cell = new ArrayList<>(row.cells().get(i));
        if (i > 0 && i % 2 == 0) {
          line.add(Atom.of(Kind.SPACE, "  "));
        }
        line.addAll(cell);
        if (i % 2 == 1) {
          cell.add(0, Atom.EMPTY);
        } else if (i + 1 < row.cells().size()) {
          cell.add(Atom.EMPTY);
        }
        cells.add(isFlat ? Atom.EMPTY : join(cell));
      }
      Atom joined = join(line);
      if (rows.size() == 1 && !hasColumns && row.tag().isEmpty()) {
        return joined;
      }
      List<String> inner = joined.rows().isEmpty() ? List.of(joined.text().strip()) : joined.rows();
      lines.addAll(inner.subList(0, inner.size() - 1));
      lines.add(inner.get(inner.size() - 1) + row.tag());
      grid.add(cells);
    }
    lines.removeIf(String::isBlank);
    String columns = hasColumns ? "rl" : isCentered ? "c" : "l";
    return new Atom(
        Kind.ORDINARY,
        Shape.SUM,
        oneLine(lines),
        isFlat ? null : box(rows, grid, columns, true),
        lines);
  }

  /** Joins equations with semicolons, except where a row continues the one before it. */
  private static String oneLine(List<String> lines) {
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      Atom first = FormulaSymbols.find(line.substring(0, 1));
      if (!text.isEmpty()) {
        boolean continues =
            first != null && (first.kind() == Kind.RELATION || first.text().equals("+"));
        text.append(continues || ",;.".indexOf(text.charAt(text.length() - 1)) >= 0 ? " " : "; ");
      }
      text.append(line);
    }
    return text.toString();
  }

  /** Lays out a matrix. The columns are given as in an array, and repeat if there are too few. */
  Atom matrix(List<FormulaRow> rows, String columns) {
    List<String> lines = new ArrayList<>();
    List<List<Atom>> grid = new ArrayList<>();
    for (FormulaRow row : rows) {
      List<Atom> cells = row.cells().stream().map(this::join).toList();
      grid.add(cells);
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < cells.size(); i++) {
        String text = cells.get(i).text().strip();
        if (i > 0) {
          boolean isRelation =
              row.cells().get(i).stream().limit(1).anyMatch(FormulaRows::isRelation)
                  || isRelation(cells.get(i - 1));
          line.append(isRelation || cells.get(i - 1).text().strip().endsWith(",") ? " " : ", ");
        }
        line.append(text);
      }
      if (!cells.isEmpty()) {
        lines.add(line + row.tag());
      }
    }
    String text =
        lines.stream()
            .map(line -> line.replaceFirst("[,;]$", ""))
            .collect(Collectors.joining("; "));
    return new Atom(
        Kind.ORDINARY, Shape.SUM, text, isFlat ? null : box(rows, grid, columns, false), lines);
  }

  private static boolean isRelation(Atom atom) {
    return atom.kind() == Kind.RELATION;
  }

  /** Puts brackets around content that may be tall. Either bracket may be empty. */
  Atom fenced(String left, Atom content, String right) {
    TextBox box = content.box();
    if (box != null) {
      TextBox gap = TextBox.blank(box.height() > 1 ? 1 : 0);
      TextBox none = TextBox.blank(0);
      box =
          TextBox.beside(
              List.of(
                  box.bracket(left, width),
                  left.isEmpty() ? none : gap,
                  box,
                  right.isEmpty() ? none : gap,
                  box.bracket(right, width)));
    }
    // A lone brace is closed on one line, where nothing else shows how far the cases reach.
    String end = left.equals("{") && right.isEmpty() ? "}" : right;
    return new Atom(Kind.ORDINARY, Shape.UNIT, left + content.text().strip() + end, box, List.of());
  }

  private Atom join(List<Atom> atoms) {
    return AtomSpacing.join(atoms, false, width);
  }

  private TextBox box(
      List<FormulaRow> rows, List<List<Atom>> grid, String columns, boolean isPaired) {
    int[] widths = new int[grid.stream().mapToInt(List::size).max().orElse(0)];
    TextBox.checkSize(widths.length, grid.size());
    List<List<TextBox>> boxes =
        grid.stream()
            .map(
                cells ->
                    cells.stream()
                        .map(
                            cell ->
                                cell.box() != null ? cell.box() : TextBox.of(cell.text(), width))
                        .toList())
            .toList();
    for (List<TextBox> cells : boxes) {
      for (int x = 0; x < cells.size(); x++) {
        widths[x] = Math.max(widths[x], cells.get(x).width());
      }
    }
    String alignments = columns.replace("|", "").isEmpty() ? "c" : columns.replace("|", "");
    List<TextBox> result = new ArrayList<>();
    int total = 0;
    for (int y = 0; y < boxes.size(); y++) {
      List<TextBox> parts = new ArrayList<>();
      int spec = columns.startsWith("|") ? 1 : 0;
      for (int x = 0; x < widths.length; x++) {
        if (x > 0) {
          boolean isRuled = columns.startsWith("|", spec);
          spec += isRuled ? 1 : 0;
          parts.add(
              isRuled ? TextBox.of(" │ ", width) : TextBox.blank(isPaired && x % 2 == 1 ? 0 : 2));
        }
        spec++;
        TextBox cell = x < boxes.get(y).size() ? boxes.get(y).get(x) : TextBox.blank(0);
        parts.add(cell.padded(widths[x], alignments.charAt(x % alignments.length())));
      }
      TextBox row = TextBox.beside(parts);
      total = Math.max(total, row.width());
      TextBox.checkSize(total, boxes.size());
      result.add(
          boxes.get(y).isEmpty()
              ? TextBox.of("─".repeat(row.width() / Math.max(1, width.applyAsInt("─"))), width)
              : tagged(row, rows.get(y).tag()));
    }
    return TextBox.stack(result);
  }

  private TextBox tagged(TextBox row, String tag) {
    if (tag.isEmpty()) {
      return row;
    }
    return row.height() == 1
        ? TextBox.of(row.lines().get(0).stripTrailing() + tag, width)
        : TextBox.beside(List.of(row, TextBox.of(tag, width)));
  }
}
