package dev.previewnvim.preview.display.window.formula;

import dev.previewnvim.preview.display.window.formula.Atom.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;

/** Reads the structure of one formula: its groups, scripts, cells and rows. */
final class FormulaParser implements FormulaReader {
  private static final Set<String> ROW_ENDS = Set.of("\\\\", "\\cr", "\\newline");

  private final FormulaTokens tokens;
  private final FormulaMacros macros;
  private final FormulaRows layout;
  private final FormulaCommands commands;
  private final FormulaEnvironments environments;
  private final RunningText text;
  private final ToIntFunction<String> width;

  /** The tokens that would close the constructs that are open. */
  private final Deque<String> closers = new ArrayDeque<>();

  private MathAlphabet alphabet = MathAlphabet.PLAIN;
  private boolean inScript;
  private String tag = "";
  private int depth;

  FormulaParser(
      FormulaTokens tokens, FormulaMacros macros, ToIntFunction<String> width, boolean isFlat) {
    this.tokens = tokens;
    this.macros = macros;
    this.width = width;
    layout = new FormulaRows(width, isFlat);
    text = new RunningText(tokens, macros, this);
    commands = new FormulaCommands(tokens, this, width);
    environments = new FormulaEnvironments(tokens, this, layout);
  }

  Atom parse() {
    return layout.aligned(rows(""), false);
  }

  @Override
  public List<FormulaRows.FormulaRow> rows(String closer) {
    String outerTag = tag;
    MathAlphabet outerAlphabet = alphabet;
    closers.push(closer);
    List<FormulaRows.FormulaRow> rows = new ArrayList<>();
    String end;
    do {
      tag = "";
      while (tokens.accept("\\hline") || tokens.accept("\\hdashline")) {
        rows.add(new FormulaRows.FormulaRow(List.of(), ""));
      }
      List<List<Atom>> cells = new ArrayList<>();
      do {
        cells.add(cell());
        alphabet = outerAlphabet;
        end = separator(closer);
      } while (end.equals("&"));
      if (cells.size() > 1 || !cells.get(0).isEmpty() || !tag.isEmpty()) {
        rows.add(new FormulaRows.FormulaRow(cells, tag));
      }
    } while (ROW_ENDS.contains(end));
    closers.pop();
    tag = outerTag;
    return rows;
  }

  @Override
  public List<Atom> until(String closer) {
    MathAlphabet outerAlphabet = alphabet;
    closers.push(closer);
    List<Atom> atoms = new ArrayList<>(cell());
    for (String end = separator(closer);
        end.equals("&") || ROW_ENDS.contains(end);
        end = separator(closer)) {
      atoms.add(end.equals("&") ? Atom.of(Kind.SPACE, " ") : Atom.of(Kind.PUNCTUATION, ";"));
      atoms.addAll(cell());
    }
    closers.pop();
    alphabet = outerAlphabet;
    return atoms;
  }

  /** Reads the token that ended a cell, unless that token closes an outer construct. */
  private String separator(String closer) {
    String end = macros.peek();
    if (end.equals(closer) || end.equals("&") || ROW_ENDS.contains(end)) {
      tokens.next();
    }
    if (ROW_ENDS.contains(end) && tokens.peek().equals("[")) {
      tokens.optional();
    }
    return end;
  }

  private boolean endsCell(String token) {
    return token.isEmpty()
        || token.equals("&")
        || ROW_ENDS.contains(token)
        || closers.contains(token);
  }

  private List<Atom> cell() {
    List<Atom> atoms = new ArrayList<>();
    List<Atom> numerator = List.of();
    String infix = "";
    for (String token = macros.peek(); !endsCell(token); token = macros.peek()) {
      switch (token) {
        case " ", "\\limits", "\\nolimits" -> tokens.next();
        case "^", "_", "'" -> {
          // A script sign that \let has renamed is put back in its plain form.
          tokens.push(List.of(macros.next()));
          Atom scripted = scripts(atoms.isEmpty() ? Atom.EMPTY : atoms.remove(atoms.size() - 1));
          tokens.spend(scripted.text().length());
          atoms.add(scripted);
        }
        case "\\over", "\\choose", "\\atop" -> {
          numerator = infix.isEmpty() ? atoms : List.of(commands.infix(infix, numerator, atoms));
          atoms = new ArrayList<>();
          infix = macros.next();
        }
        default -> atoms.addAll(translate(isDigit(token) ? number() : macros.next()));
      }
    }
    return infix.isEmpty() ? atoms : List.of(commands.infix(infix, numerator, atoms));
  }

  private static boolean isDigit(String token) {
    return token.length() == 1 && Character.isDigit(token.charAt(0));
  }

  private String number() {
    StringBuilder number = new StringBuilder(macros.next());
    while (isDigit(tokens.peek()) || tokens.peek().equals(".")) {
      String token = tokens.next();
      if (token.equals(".") && !isDigit(tokens.peek())) {
        tokens.push(List.of(token));
        break;
      }
      number.append(token);
    }
    return number.toString();
  }

  private Atom scripts(Atom base) {
    StringBuilder primes = new StringBuilder();
    String sub = "";
    String sup = "";
    while (true) {
      if (tokens.accept("'")) {
        primes.append('′');
      } else if (sub.isEmpty() && tokens.accept("_")) {
        sub = script();
      } else if (sup.isEmpty() && tokens.accept("^")) {
        sup = script();
      } else {
        break;
      }
    }
    Atom primed = primes.isEmpty() ? base : LinearForms.scripts(base, "", primes.toString(), width);
    return sub.isEmpty() && sup.isEmpty() ? primed : LinearForms.scripts(primed, sub, sup, width);
  }

  @Override
  public String script() {
    boolean outer = inScript;
    inScript = true;
    String script = join(argument()).text().strip();
    inScript = outer;
    return script;
  }

  @Override
  public List<Atom> argument() {
    tokens.skipSpaces();
    macros.groupMacro();
    if (tokens.accept("{")) {
      enter();
      List<Atom> atoms = until("}");
      depth--;
      return atoms;
    }
    return endsCell(macros.peek()) ? List.of() : translate(macros.next());
  }

  @Override
  public Atom join(List<Atom> atoms) {
    Atom joined = AtomSpacing.join(atoms, inScript, width);
    tokens.spend(joined.text().length());
    return joined;
  }

  private void enter() {
    if (++depth > FormulaTooComplex.MAX_DEPTH) {
      throw new FormulaTooComplex();
    }
  }

  @Override
  public List<Atom> translate(String token) {
    enter();
    List<Atom> atoms =
        token.equals("{")
            ? group()
            : token.startsWith("\\") || token.equals("~") ? command(token) : List.of(symbol(token));
    depth--;
    for (Atom atom : atoms) {
      tokens.spend(
          atom.text().length()
              + (atom.box() == null ? 0 : atom.box().width() * atom.box().height()));
    }
    return atoms;
  }

  /** Reads a group. Its atoms stay separate, so that a fraction at its edge sees its neighbours. */
  private List<Atom> group() {
    List<Atom> atoms = until("}");
    if (atoms.size() == 1
        && atoms.get(0).kind() != Kind.SPACE
        && atoms.get(0).kind() != Kind.FUNCTION
        && atoms.get(0).kind() != Kind.LARGE_OPERATOR) {
      return List.of(atoms.get(0).as(Kind.ORDINARY));
    }
    return atoms.isEmpty() ? List.of(Atom.EMPTY) : atoms;
  }

  private Atom symbol(String token) {
    Atom symbol = FormulaSymbols.find(token);
    if (symbol == null) {
      return Atom.of(alphabet.apply(token));
    }
    return symbol.kind() == Kind.ORDINARY ? Atom.of(alphabet.apply(symbol.text())) : symbol;
  }

  private List<Atom> command(String name) {
    if (FormulaSymbols.find(name) != null) {
      return List.of(symbol(name));
    }
    MathAlphabet font = MathAlphabet.ofCommand(name);
    if (font != null) {
      MathAlphabet outer = alphabet;
      alphabet = font;
      List<Atom> atoms = argument();
      alphabet = outer;
      return atoms;
    }
    font = MathAlphabet.ofSwitch(name);
    if (font != null) {
      alphabet = font;
      return List.of();
    }
    if (name.equals("\\tag")) {
      tag =
          tokens.accept("*")
              ? "  " + join(text.argument()).text()
              : "  (" + join(text.argument()).text() + ")";
      return List.of();
    }
    if (RunningText.isCommand(name)) {
      return text.argument();
    }
    return switch (name) {
      case "\\begin" -> environments.environment();
      case "\\left" -> environments.bracketed();
      default -> macros.execute(name) ? List.of() : commands.translate(name);
    };
  }
}
