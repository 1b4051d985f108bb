package dev.previewnvim.preview.display.window.formula;

import dev.previewnvim.preview.display.window.formula.Atom.Kind;
import dev.previewnvim.preview.display.window.formula.Atom.Shape;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/** Translates the commands that are neither symbols nor part of a formula's structure. */
final class FormulaCommands {
  private static final Pattern BIG = Pattern.compile("\\\\[bB]igg?[lrm]?|\\\\middle");

  private final FormulaTokens tokens;
  private final FormulaReader reader;
  private final ToIntFunction<String> width;

  FormulaCommands(FormulaTokens tokens, FormulaReader reader, ToIntFunction<String> width) {
    this.tokens = tokens;
    this.reader = reader;
    this.width = width;
  }

  List<Atom> translate(String name) {
    return switch (name) {
      case "\\frac", "\\dfrac", "\\tfrac", "\\cfrac" ->
          List.of(infix("\\over", reader.argument(), reader.argument()));
      case "\\binom", "\\dbinom", "\\tbinom" ->
          List.of(infix("\\choose", reader.argument(), reader.argument()));
      case "\\sqrt" -> List.of(LinearForms.root(optionalScript(), argument()));
      case "\\not" -> List.of(FormulaAccents.negate(argument()));
      case "\\operatorname", "\\operatornamewithlimits" -> {
        tokens.accept("*");
        yield List.of(Atom.of(Kind.FUNCTION, reader.script().replace('−', '-')));
      }
      case "\\mathop" -> {
        Atom operator = argument();
        yield List.of(
            operator.kind() == Kind.LARGE_OPERATOR ? operator : operator.as(Kind.FUNCTION));
      }
      case "\\mathbin" -> List.of(argument().as(Kind.BINARY));
      case "\\mathrel" -> List.of(argument().as(Kind.RELATION));
      case "\\mathord" -> List.of(argument().as(Kind.ORDINARY));
      case "\\mathopen" -> visible(argument().as(Kind.OPEN));
      case "\\mathclose" -> visible(argument().as(Kind.CLOSE));
      case "\\mathpunct" -> List.of(argument().as(Kind.PUNCTUATION));
      case "\\overset", "\\stackrel", "\\underset" -> {
        String script = reader.script();
        boolean isBelow = name.equals("\\underset");
        yield List.of(
            LinearForms.scripts(argument(), isBelow ? script : "", isBelow ? "" : script, width));
      }
      case "\\underbrace" -> List.of(Atom.of("⏟(" + argument().text() + ")"));
      case "\\overbrace" -> List.of(Atom.of("⏞(" + argument().text() + ")"));
      case "\\boxed" -> List.of(new FormulaRows(width, false).fenced("[", argument(), "]"));
      case "\\substack" -> List.of(Atom.of(Shape.SUM, argument().text()));
      case "\\ce" -> reread(ChemistryNotation.equation(tokens.argumentText()));
      case "\\pu" -> reread(ChemistryNotation.quantity(tokens.argumentText()));
      case "\\ ",
          "~",
          "\\,",
          "\\:",
          "\\;",
          "\\>",
          "\\space",
          "\\nobreakspace",
          "\\thinspace",
          "\\medspace",
          "\\thickspace",
          "\\enspace",
          "\\enskip" ->
          space(1);
      case "\\quad", "\\hfill" -> space(2);
      case "\\qquad" -> space(4);
      case "\\hspace", "\\mspace", "\\hskip", "\\mskip", "\\kern", "\\mkern" -> {
        tokens.accept("*");
        yield tokens.length().strip().startsWith("-") ? List.of() : space(1);
      }
      case "\\phantom", "\\hphantom" -> {
        tokens.argument();
        yield space(1);
      }
      case "\\color",
          "\\textcolor",
          "\\href",
          "\\label",
          "\\vphantom",
          "\\vspace",
          "\\htmlClass",
          "\\htmlId",
          "\\htmlStyle",
          "\\htmlData" -> {
        // The content, if the command has any, follows as an ordinary argument.
        tokens.optional();
        tokens.argument();
        yield name.equals("\\textcolor") || name.startsWith("\\h") ? reader.argument() : List.of();
      }
      case "\\smash" -> {
        tokens.optional();
        yield reader.argument();
      }
      case "\\mathinner", "\\mathllap", "\\mathrlap", "\\mathclap", "\\vcenter", "\\ensuremath" ->
          reader.argument();
      case "\\url" -> List.of(Atom.of(tokens.argumentText()));
      case "\\!",
          "\\negthinspace",
          "\\negmedspace",
          "\\negthickspace",
          "\\displaystyle",
          "\\textstyle",
          "\\scriptstyle",
          "\\scriptscriptstyle",
          "\\nonumber",
          "\\notag",
          "\\relax",
          "\\xspace",
          "\\qedhere",
          "\\protect",
          "\\global",
          "\\long",
          "\\allowbreak",
          "\\nobreak",
          "\\mathstrut",
          "\\strut",
          "\\tiny",
          "\\scriptsize",
          "\\footnotesize",
          "\\small",
          "\\normalsize",
          "\\large",
          "\\Large",
          "\\LARGE",
          "\\huge",
          "\\Huge" ->
          List.of();
      default -> other(name);
    };
  }

  /** Combines two parts as \over, \choose or \atop does. */
  Atom infix(String name, List<Atom> above, List<Atom> below) {
    Atom top = reader.join(above);
    Atom bottom = reader.join(below);
    return switch (name) {
      case "\\over" -> LinearForms.fraction(top, bottom);
      case "\\choose" -> Atom.of("C(" + top.text() + ", " + bottom.text() + ")");
      default -> Atom.of(Shape.SUM, top.text() + "; " + bottom.text());
    };
  }

  private List<Atom> other(String name) {
    if (FormulaAccents.isAccent(name)) {
      return List.of(FormulaAccents.apply(name, argument()));
    }
    if (BIG.matcher(name).matches()) {
      return visible(sizedBracket(name.charAt(name.length() - 1)));
    }
    Atom arrow = name.startsWith("\\x") ? FormulaSymbols.find("\\" + name.substring(2)) : null;
    if (arrow != null && arrow.kind() == Kind.RELATION) {
      String below = optionalScript();
      return List.of(LinearForms.scripts(arrow, below, reader.script(), width));
    }
    String alias = FormulaSymbols.alias(name);
    if (alias != null) {
      return reread(alias);
    }
    StringBuilder written = new StringBuilder(name);
    while (tokens.peek().equals("{")) {
      written.append('{').append(String.join("", tokens.argument())).append('}');
    }
    return List.of(
        Atom.of(
            written.length() > name.length() ? Shape.UNIT : Shape.OPEN_ENDED,
            written.toString().replace("\0", "")));
  }

  private Atom sizedBracket(char suffix) {
    String text = FormulaEnvironments.bracket(tokens, reader);
    Atom symbol = FormulaSymbols.find(text);
    return switch (suffix) {
      case 'l' -> Atom.of(Kind.OPEN, text);
      case 'r' -> Atom.of(Kind.CLOSE, text);
      case 'm', 'e' -> Atom.of(text.equals("/") ? Kind.ORDINARY : Kind.RELATION, text);
      default ->
          text.equals("{")
              ? Atom.of(Kind.OPEN, text)
              : text.equals("}")
                  ? Atom.of(Kind.CLOSE, text)
                  : symbol != null ? symbol : Atom.of(text);
    };
  }

  private Atom argument() {
    return reader.join(reader.argument());
  }

  private String optionalScript() {
    List<String> option = tokens.optional();
    if (option == null) {
      return "";
    }
    pushGroup(option);
    return reader.script();
  }

  private List<Atom> reread(String tex) {
    pushGroup(FormulaTokens.split(tex));
    return reader.argument();
  }

  private void pushGroup(List<String> content) {
    tokens.push(List.of("}"));
    tokens.push(content);
    tokens.push(List.of("{"));
  }

  private static List<Atom> visible(Atom atom) {
    return atom.text().isEmpty() ? List.of() : List.of(atom);
  }

  private static List<Atom> space(int cells) {
    return List.of(Atom.of(Kind.SPACE, " ".repeat(cells)));
  }
}
