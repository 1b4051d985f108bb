package dev.previewnvim.preview.display.window.formula;

import dev.previewnvim.preview.display.window.formula.Atom.Kind;
import java.util.ArrayList;
import java.util.List;

/** Reads the constructs that can be taller than a line: environments, and \left with \right. */
final class FormulaEnvironments {
  private final FormulaTokens tokens;
  private final FormulaReader reader;
  private final FormulaRows layout;

  FormulaEnvironments(FormulaTokens tokens, FormulaReader reader, FormulaRows layout) {
    this.tokens = tokens;
    this.reader = reader;
    this.layout = layout;
  }

  /** Reads what follows \left, up to the bracket after \right. */
  List<Atom> bracketed() {
    String left = bracket(tokens, reader);
    List<Atom> content = reader.until("\\right");
    String right = bracket(tokens, reader);
    if (content.stream().anyMatch(atom -> atom.box() != null || !atom.rows().isEmpty())) {
      return List.of(layout.fenced(left, reader.join(content), right));
    }
    // An invisible bracket is left out, since it does not hold the content together.
    List<Atom> atoms = new ArrayList<>();
    if (!left.isEmpty()) {
      atoms.add(Atom.of(Kind.OPEN, left));
    }
    atoms.addAll(content);
    if (!right.isEmpty()) {
      atoms.add(Atom.of(left.isEmpty() ? Kind.ORDINARY : Kind.CLOSE, right));
    }
    return atoms;
  }

  /** Reads the bracket after a command such as \left or \bigl. A full stop stands for none. */
  static String bracket(FormulaTokens tokens, FormulaReader reader) {
    String text = reader.join(reader.argument()).text();
    return switch (text) {
      case "." -> "";
      case "<" -> "⟨";
      case ">" -> "⟩";
      default -> text;
    };
  }

  /** Reads what follows \begin, up to the name after \end. */
  List<Atom> environment() {
    String written = tokens.argumentText();
    String name = written.replace("*", "");
    return switch (name) {
      case "matrix", "smallmatrix" -> List.of(layout.matrix(body(), "c"));
      case "pmatrix" -> matrix(written, "(", ")");
      case "bmatrix" -> matrix(written, "[", "]");
      case "Bmatrix" -> matrix(written, "{", "}");
      case "vmatrix" -> matrix(written, "|", "|");
      case "Vmatrix" -> matrix(written, "‖", "‖");
      case "cases", "dcases" -> List.of(layout.fenced("{", layout.matrix(body(), "l"), ""));
      case "rcases", "drcases" -> List.of(layout.fenced("", layout.matrix(body(), "l"), "}"));
      case "array", "darray", "subarray" -> {
        tokens.optional();
        String columns =
            tokens
                .argumentText()
                .replaceAll("\\{[^{}]*}", "")
                .replace('p', 'l')
                .replace(':', '|')
                .replaceAll("[^lcr|]", "")
                .replaceAll("\\|+", "|");
        yield List.of(layout.matrix(body(), columns));
      }
      case "eqnarray" ->
          List.of(
              layout.aligned(
                  body().stream().map(FormulaEnvironments::mergeRelation).toList(), false));
      case "alignat", "alignedat" -> {
        tokens.argument();
        yield List.of(layout.aligned(body(), false));
      }
      case "align",
          "aligned",
          "flalign",
          "split",
          "multline",
          "multlined",
          "equation",
          "displaymath" ->
          List.of(layout.aligned(body(), false));
      case "gather", "gathered" -> List.of(layout.aligned(body(), true));
      default -> {
        Atom space = Atom.of(Kind.SPACE, " ");
        yield List.of(
            Atom.of("\\begin{" + written + "}"),
            space,
            layout.matrix(body(), "l"),
            space,
            Atom.of("\\end{" + written + "}"));
      }
    };
  }

  private List<Atom> matrix(String name, String left, String right) {
    List<String> option = name.endsWith("*") ? tokens.optional() : null;
    return List.of(
        layout.fenced(
            left, layout.matrix(body(), option == null ? "c" : String.join("", option)), right));
  }

  private List<FormulaRows.FormulaRow> body() {
    List<FormulaRows.FormulaRow> rows = reader.rows("\\end");
    if (tokens.accept("{")) {
      tokens.until("}");
    }
    return rows;
  }

  /** Joins the middle column of an eqnarray, which holds the relation, to the right side. */
  private static FormulaRows.FormulaRow mergeRelation(FormulaRows.FormulaRow row) {
    if (row.cells().size() < 3) {
      return row;
    }
    List<Atom> right = row.cells().stream().skip(1).flatMap(List::stream).toList();
    return new FormulaRows.FormulaRow(List.of(row.cells().get(0), right), row.tag());
  }
}
