package dev.previewnvim.preview.display.window.formula;

import dev.previewnvim.preview.display.window.formula.Atom.Kind;
import dev.previewnvim.preview.display.window.formula.Atom.Shape;
import java.util.List;
import java.util.function.ToIntFunction;

/** Writes scripts, fractions and roots on one line. */
final class LinearForms {
  private static final String RAISABLE =
      "0123456789+−-=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUVWβγδθφϕχ⊤∗*∘′†‡";
  private static final String RAISED =
      "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂᵝᵞᵟᶿᵠᵠᵡᵀ**°′†‡";
  private static final String LOWERABLE = "0123456789+−-=()aehijklmnoprstuvxβγρφϕχ";
  private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵩᵩᵪ";

  private LinearForms() {}

  /** Attaches a subscript and a superscript, either of which may be empty. */
  static Atom scripts(Atom base, String sub, String sup, ToIntFunction<String> width) {
    String lower = lowered(sub);
    String upper = raised(sup);
    if (base.box() != null) {
      return new Atom(
          base.kind(),
          Shape.POWER,
          base.text() + lower + upper,
          base.box().withCorners(upper, lower, width),
          List.of());
    }
    boolean isAmbiguous =
        switch (base.shape()) {
          case UNIT, PRODUCT, SUM -> false;
          case FRACTION -> true;
          case POWER -> !upper.isEmpty();
          case OPEN_ENDED -> hasRoot(base) || (!upper.isEmpty() && base.text().contains("^"));
        };
    Atom inner =
        isAmbiguous && base.endsOperand() && !base.text().startsWith(")")
            ? base.parenthesized()
            : base;
    String last = upper.isEmpty() ? lower : upper;
    Shape shape = inner.shape();
    if (inner.isFactor() && (last.startsWith("^") || last.startsWith("_"))) {
      shape = last.endsWith(")") && upper.isEmpty() ? Shape.UNIT : Shape.OPEN_ENDED;
    } else if (inner.isFactor() && !upper.isEmpty() && !upper.endsWith("′")) {
      shape = Shape.POWER;
    }
    return new Atom(
        base.kind() == Kind.SPACE ? Kind.ORDINARY : base.kind(),
        shape,
        inner.text() + lower + upper,
        null,
        List.of());
  }

  static String raised(String text) {
    return script(text, RAISABLE, RAISED, "^");
  }

  static String lowered(String text) {
    return script(text, LOWERABLE, LOWERED, "_");
  }

  private static String script(String text, String plain, String small, String mark) {
    StringBuilder result = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      int index = plain.indexOf(text.charAt(i));
      if (index < 0) {
        return mark + (FormulaAccents.letterCount(text) == 1 ? text : "(" + text + ")");
      }
      result.append(small.charAt(index));
    }
    return result.toString();
  }

  static Atom fraction(Atom top, Atom bottom) {
    boolean isDerivative =
        top.text().matches("[d∂].*")
            && bottom.shape() == Shape.PRODUCT
            && bottom.text().matches("[d∂] ?\\p{L}[\\p{Lm}\\p{No}]*")
            && top.text().charAt(0) == bottom.text().charAt(0);
    boolean bareTop = (top.isFactor() || top.shape() == Shape.PRODUCT) && !top.text().isEmpty();
    boolean bareBottom = (bottom.isFactor() || isDerivative) && !bottom.text().isEmpty();
    return Atom.of(
        Shape.FRACTION,
        (bareTop ? top : top.parenthesized()).text()
            + "/"
            + (bareBottom ? bottom : bottom.parenthesized()).text());
  }

  static boolean hasRoot(Atom atom) {
    return "√∛∜".chars().anyMatch(c -> atom.text().indexOf(c) >= 0);
  }

  static Atom root(String index, Atom radicand) {
    String sign =
        switch (index) {
          case "", "2" -> "√";
          case "3" -> "∛";
          case "4" -> "∜";
          default -> raised(index) + "√";
        };
    String text =
        sign + (radicand.shape() == Shape.UNIT ? radicand : radicand.parenthesized()).text();
    // Without parentheses, a raised index would read as an exponent of what precedes the root.
    return sign.length() > 1 ? Atom.of("(" + text + ")") : Atom.of(Shape.OPEN_ENDED, text);
  }
}
