package dev.previewnvim.preview.display.window.formula;

import dev.previewnvim.preview.display.window.formula.Atom.Kind;
import dev.previewnvim.preview.web.Assets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The symbols that TeX commands stand for, read once from the bundled KaTeX. */
final class FormulaSymbols {
  private static final String STRING = "\"([^\"\\\\]*+(?:\\\\.[^\"\\\\]*+)*+)\"";

  /** Matches a call of KaTeX's defineSymbol: mode, font, class, character and command. */
  private static final Pattern SYMBOL =
      Pattern.compile("\\((\\w++),\\w++,(\\w++)," + STRING + "," + STRING);

  /** Matches a macro that is only another name for a command or for a letter in some font. */
  private static final Pattern ALIAS =
      Pattern.compile("\\(\"\\\\(\\\\\\w++)\",\"\\\\(\\\\\\w++(?:\\{\\w})?)\"\\)");

  private static final String FUNCTIONS =
      "arccos arcctg arcsin arctan arctg arg ch cos cosec cosh cot cotg coth csc ctg cth deg det"
          + " dim exp gcd hom inf ker lg lim ln log max min Pr sec sh sin sinh sup tan tanh tg th";

  private static final Map<String, Atom> SYMBOLS = new HashMap<>();
  private static final Map<String, String> ALIASES = new HashMap<>();

  static {
    String script = Assets.text("katex/katex.min.js");
    readSymbols(script);
    // The macros come after the last function, so the search can skip most of the script.
    Matcher alias = ALIAS.matcher(script);
    alias.region(Math.max(0, script.indexOf("\"\\\\bgroup\"")), script.length());
    while (alias.find()) {
      ALIASES.put(alias.group(1), alias.group(2));
    }
    for (String name : FUNCTIONS.split(" ", -1)) {
      SYMBOLS.put("\\" + name, Atom.of(Kind.FUNCTION, name));
    }
    add(
        Kind.RELATION,
        "neq≠ notin∉ notni∌ iff⟺ implies⟹ impliedby⟸ coloneqq≔ eqqcolon≕ dblcolon∷ Coloneqq⩴ eqcolon∹ vcentcolon: nleqq≰ nleqslant≰ ngeqq≱ ngeqslant≱ lvertneqq≨ gvertneqq≩ nshortmid∤ nshortparallel∦ nsubseteqq⊈ nsupseteqq⊉ varsubsetneq⊊ varsupsetneq⊋ varsubsetneqq⫋ varsupsetneqq⫌");
    add(
        Kind.ORDINARY,
        "dots… dotsc… dotso… dotsi⋯ cdots⋯ vdots⋮ imathı jmathȷ copyright© textcopyright© textregistered® aaå AAÅ varGammaΓ varDeltaΔ varThetaΘ varLambdaΛ varXiΞ varPiΠ varSigmaΣ varUpsilonΥ varPhiΦ varPsiΨ varOmegaΩ");
    add(Kind.OPEN, "llbracket⟦ lBrace⦃ ulcorner⌜ llcorner⌞");
    add(Kind.CLOSE, "rrbracket⟧ rBrace⦄ urcorner⌝ lrcorner⌟");
    add(Kind.PUNCTUATION, "colon:");
    SYMBOLS.put("<", Atom.of(Kind.RELATION, "<"));
    SYMBOLS.put(">", Atom.of(Kind.RELATION, ">"));
  }

  private FormulaSymbols() {}

  /** Returns the symbol for a command or for a character typed as it is, or null. */
  static @Nullable Atom find(String token) {
    return SYMBOLS.get(token);
  }

  /** Returns the TeX that a command is another name for, or null. */
  static @Nullable String alias(String command) {
    return ALIASES.get(command);
  }

  private static void readSymbols(String script) {
    int start = Math.max(0, script.indexOf("\"accent-token\"") - 200);
    int end = script.indexOf("\"0123456789", start);
    String table = script.substring(start, end < 0 ? script.length() : end);
    // The minifier gives the modes and classes short names, which the table's head defines.
    Map<String, String> constants = new HashMap<>();
    Matcher constant = Pattern.compile("(\\w+)=\"([a-z-]+)\"").matcher(table);
    constant.region(0, Math.min(600, table.length()));
    while (constant.find()) {
      constants.put(constant.group(1), constant.group(2));
    }
    for (Matcher symbol = SYMBOL.matcher(table); symbol.find(); ) {
      String group = constants.getOrDefault(symbol.group(2), "");
      String text = unescape(symbol.group(3));
      String name = unescape(symbol.group(4));
      boolean isCommand = name.startsWith("\\");
      if (text.isEmpty()
          || name.startsWith("\\@")
          || group.equals("accent-token")
          || group.equals("spacing")) {
        continue;
      }
      Kind kind = kind(group);
      Atom atom =
          Atom.of(kind, kind == Kind.RELATION ? text : text.replace('∣', '|').replace('∥', '‖'));
      if (!"math".equals(constants.get(symbol.group(1)))) {
        if (isCommand) {
          SYMBOLS.putIfAbsent(name, atom);
        }
      } else if (isCommand || !Character.isLetter(name.charAt(0))) {
        SYMBOLS.put(name, atom);
        if (text.charAt(0) > 127 && kind != Kind.ORDINARY && kind != Kind.PUNCTUATION) {
          SYMBOLS.putIfAbsent(text, Atom.of(kind, text));
        }
      }
    }
    "(["
        .chars()
        .forEach(
            c -> SYMBOLS.put(Character.toString(c), Atom.of(Kind.OPEN, Character.toString(c))));
    ")]"
        .chars()
        .forEach(
            c -> SYMBOLS.put(Character.toString(c), Atom.of(Kind.CLOSE, Character.toString(c))));
  }

  private static Kind kind(String group) {
    return switch (group) {
      case "bin" -> Kind.BINARY;
      case "rel" -> Kind.RELATION;
      case "open" -> Kind.OPEN;
      case "close" -> Kind.CLOSE;
      case "punct" -> Kind.PUNCTUATION;
      case "op-token" -> Kind.LARGE_OPERATOR;
      default -> Kind.ORDINARY;
    };
  }

  private static String unescape(String literal) {
    StringBuilder text = new StringBuilder();
    int i = 0;
    while (i < literal.length()) {
      char c = literal.charAt(i++);
      if (c == '\\') {
        c = literal.charAt(i++);
        int digits = c == 'u' ? 4 : c == 'x' ? 2 : 0;
        if (digits > 0) {
          c = (char) Integer.parseInt(literal, i, i + digits, 16);
          i += digits;
        }
      }
      text.append(c);
    }
    return text.toString();
  }

  /** Adds symbols, each given as a command's name followed by its character. */
  private static void add(Kind kind, String entries) {
    for (String entry : entries.split(" ", -1)) {
      int last = entry.length() - 1;
      Atom atom = Atom.of(kind, entry.substring(last));
      SYMBOLS.put("\\".concat(entry.substring(0, last)), atom);
      if (entry.charAt(last) > 127) {
        SYMBOLS.putIfAbsent(atom.text(), atom);
      }
    }
  }
}
