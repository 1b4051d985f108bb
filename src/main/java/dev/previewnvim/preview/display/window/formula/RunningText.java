package dev.previewnvim.preview.display.window.formula;

import dev.previewnvim.preview.display.window.formula.Atom.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads the running text inside a formula, such as the argument of \text. */
final class RunningText {
  private static final Set<String> COMMANDS =
      Set.of(
          "\\text",
          "\\textrm",
          "\\textit",
          "\\textbf",
          "\\textsf",
          "\\texttt",
          "\\textup",
          "\\textmd",
          "\\textsc",
          "\\textnormal",
          "\\emph",
          "\\mbox",
          "\\hbox");

  private final FormulaTokens tokens;
  private final FormulaMacros macros;
  private final FormulaReader reader;

  RunningText(FormulaTokens tokens, FormulaMacros macros, FormulaReader reader) {
    this.tokens = tokens;
    this.macros = macros;
    this.reader = reader;
  }

  static boolean isCommand(String name) {
    return COMMANDS.contains(name);
  }

  List<Atom> argument() {
    if (!tokens.accept("{")) {
      return reader.argument();
    }
    List<Atom> atoms = new ArrayList<>();
    StringBuilder words = new StringBuilder();
    int depth = 1;
    while (depth > 0 && !macros.peek().isEmpty()) {
      String token = macros.next();
      switch (token) {
        case "{" -> depth++;
        case "}" -> depth--;
        case "~", "\\\\" -> words.append(' ');
        case "$", "\\(" -> {
          flush(words, atoms);
          atoms.addAll(reader.until(token.equals("$") ? "$" : "\\)"));
        }
        default -> {
          if (FormulaTokens.isCommandWord(token)
              && (FormulaSymbols.find(token) != null || MathAlphabet.ofSwitch(token) != null)) {
            tokens.skipSpaces();
          }
          words.append(
              token.startsWith("\\") ? reader.join(reader.translate(token)).text() : token);
        }
      }
    }
    flush(words, atoms);
    return atoms;
  }

  private static void flush(StringBuilder words, List<Atom> atoms) {
    String text =
        words
            .toString()
            .replace("---", "—")
            .replace("--", "–")
            .replace("``", "“")
            .replace("''", "”");
    if (!text.isEmpty()) {
      boolean isWord =
          text.strip().codePoints().allMatch(Character::isLetterOrDigit)
              || FormulaAccents.letterCount(text) == 1;
      atoms.add(Atom.of(isWord ? Shape.UNIT : Shape.SUM, text));
    }
    words.setLength(0);
  }
}
