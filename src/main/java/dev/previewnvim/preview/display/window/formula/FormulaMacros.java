package dev.previewnvim.preview.display.window.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads macro definitions from a formula's tokens, and expands the macros in them. */
final class FormulaMacros {
  /**
   * A macro's definition.
   *
   * @param parameters the parameters, among the tokens that delimit them
   * @param fallback the value of an optional first parameter, or null if the macro has none
   */
  record Macro(List<String> parameters, @Nullable List<String> fallback, List<String> body) {}

  /**
   * Precedes a command that was copied by \let, so that a later definition does not apply to it.
   */
  private static final String ORIGINAL = "\0";

  private static final Map<String, Macro> BUILT_IN =
      builtIn(
          """
          \\def\\bmod{\\mathbin{mod}} \\def\\mod{\\ \\operatorname{mod}} \\def\\pod#1{\\ (#1)}
          \\def\\pmod#1{\\ (\\operatorname{mod}\\ #1)} \\def\\eqref#1{(\\ref{#1})}
          \\def\\limsup{\\operatorname{lim\\,sup}} \\def\\liminf{\\operatorname{lim\\,inf}}
          \\def\\varlimsup{\\limsup} \\def\\varliminf{\\liminf} \\def\\plim{\\operatorname{plim}}
          \\def\\injlim{\\operatorname{inj\\,lim}} \\def\\projlim{\\operatorname{proj\\,lim}}
          \\def\\varinjlim{\\injlim} \\def\\varprojlim{\\projlim}
          \\def\\argmax{\\operatorname{arg\\,max}} \\def\\argmin{\\operatorname{arg\\,min}}
          \\def\\bra#1{\\langle#1|} \\def\\ket#1{|#1\\rangle} \\def\\braket#1{\\langle#1\\rangle}
          \\def\\Bra{\\bra} \\def\\Ket{\\ket} \\def\\Braket{\\braket} \\def\\set#1{\\{#1\\}} \\def\\Set{\\set}
          \\def\\fbox#1{\\boxed{\\text{#1}}} \\def\\colorbox#1#2{\\text{#2}} \\def\\fcolorbox#1#2{\\fbox}
          \\def\\raisebox#1{\\text} \\def\\llap{\\text} \\def\\rlap{\\text} \\def\\mathchoice#1#2#3#4{#2}
          \\def\\TeX{\\text{TeX}} \\def\\KaTeX{\\text{KaTeX}} \\def\\LaTeX{\\text{La}\\TeX}
          """);

  private final FormulaTokens tokens;
  private final Map<String, Macro> inherited;
  private final Map<String, Macro> defined = new HashMap<>();

  FormulaMacros(FormulaTokens tokens, Map<String, Macro> inherited) {
    this.tokens = tokens;
    this.inherited = inherited;
  }

  private static Map<String, Macro> builtIn(String definitions) {
    FormulaTokens tokens = new FormulaTokens(definitions);
    FormulaMacros macros = new FormulaMacros(tokens, Map.of());
    while (tokens.accept("\\def")) {
      macros.readDef();
    }
    return macros.defined;
  }

  /** Returns the macros that the formula itself has defined so far. */
  Map<String, Macro> defined() {
    return defined;
  }

  private @Nullable Macro find(String name) {
    return name.startsWith(ORIGINAL)
        ? BUILT_IN.get(name.substring(1))
        : defined.getOrDefault(name, inherited.getOrDefault(name, BUILT_IN.get(name)));
  }

  /** Expands macros until the next token is not one, and returns that token without reading it. */
  String peek() {
    for (Macro macro = find(tokens.peek()); macro != null; macro = find(tokens.peek())) {
      tokens.push(expand(macro));
    }
    return tokens.peek().replace(ORIGINAL, "");
  }

  String next() {
    String token = peek();
    tokens.next();
    return token;
  }

  /** Expands the next token inside braces if it is a macro, so that all of it is one argument. */
  void groupMacro() {
    Macro macro = find(tokens.peek());
    if (macro != null) {
      List<String> body = expand(macro);
      tokens.push(List.of("}"));
      tokens.push(body);
      tokens.push(List.of("{"));
    }
  }

  private List<String> expand(Macro macro) {
    if (FormulaTokens.isCommandWord(tokens.next())) {
      tokens.skipSpaces();
    }
    List<String> parameters = macro.parameters();
    tokens.spend(parameters.size() + macro.body().size());
    Map<String, List<String>> arguments = new HashMap<>();
    int i = 0;
    while (i < parameters.size()) {
      String parameter = parameters.get(i++);
      if (!parameter.startsWith("#")) {
        tokens.accept(parameter);
      } else if (i == 1 && macro.fallback() != null) {
        List<String> given = tokens.optional();
        arguments.put(parameter, given == null ? macro.fallback() : given);
      } else if (i < parameters.size() && !parameters.get(i).startsWith("#")) {
        arguments.put(parameter, tokens.until(parameters.get(i++)));
      } else {
        arguments.put(parameter, tokens.argument());
      }
    }
    List<String> result = new ArrayList<>();
    for (String token : macro.body()) {
      List<String> value =
          arguments.getOrDefault(
              token, List.of(token.startsWith("##") ? token.substring(1) : token));
      tokens.spend(value.size());
      result.addAll(value);
    }
    return result;
  }

  /** Carries out a definition or a conditional, and returns false for any other command. */
  boolean execute(String command) {
    switch (command) {
      case "\\newcommand", "\\renewcommand" -> readNewCommand(true);
      case "\\providecommand" -> readNewCommand(false);
      case "\\def", "\\gdef", "\\edef", "\\xdef" -> readDef();
      case "\\let" -> {
        String name = tokens.argumentText();
        tokens.accept("=");
        tokens.skipSpaces();
        String target = tokens.next();
        Macro macro = find(target);
        put(name, macro != null ? macro : new Macro(List.of(), null, List.of(ORIGINAL + target)));
      }
      case "\\@ifnextchar" -> {
        String expected = tokens.argumentText().replace("\\bgroup", "{");
        List<String> then = tokens.argument();
        List<String> otherwise = tokens.argument();
        tokens.skipSpaces();
        tokens.push(tokens.peek().equals(expected) ? then : otherwise);
      }
      case "\\DeclareMathOperator" -> {
        tokens.accept("*");
        String name = tokens.argumentText();
        List<String> body = new ArrayList<>(List.of("\\operatorname", "{"));
        body.addAll(tokens.argument());
        body.add("}");
        put(name, new Macro(List.of(), null, body));
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private void readNewCommand(boolean replaces) {
    tokens.accept("*");
    String name = tokens.argumentText();
    List<String> count = tokens.optional();
    String digit = count == null ? "" : String.join("", count).strip();
    List<String> parameters = new ArrayList<>();
    for (int i = 1; digit.length() == 1 && i <= Character.digit(digit.charAt(0), 10); i++) {
      parameters.add("#" + i);
    }
    Macro macro = new Macro(parameters, tokens.optional(), tokens.argument());
    if (replaces || (find(name) == null && FormulaSymbols.find(name) == null)) {
      put(name, macro);
    }
  }

  private void readDef() {
    String name = tokens.argumentText();
    tokens.skipSpaces();
    put(name, new Macro(tokens.until("{"), null, tokens.until("}")));
  }

  private void put(String name, Macro macro) {
    if (name.startsWith("\\")) {
      defined.put(name, macro);
    }
  }
}
