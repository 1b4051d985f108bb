package dev.previewnvim.preview.display.window.formula;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names and operators of AsciiMath and Typst that differ from TeX's. */
final class AsciiWords {
  private static final Map<String, String> SYMBOLS =
      table(
          """
          <= ≤ >= ≥ != ≠ -> → <- ← => ⇒ <=> ⇔ <-> ↔ |-> ↦ --> ⟶ ==> ⟹ <==> ⟺ ->> ↠ >-> ↣ := ≔ << ≪ >> ≫
          +- ± -+ ∓ -: ÷ ** ∗ *** ⋆ * ⋅ // / ~~ ≈ ~= ≅ -= ≡ ~ ∼ ... … @ ∘ ^^ ∧ ^^^ ⋀ |-- ⊢ |== ⊨ _|_ ⊥
          || ‖ |__ ⌊ __| ⌋ |~ ⌈ ~| ⌉ !in ∉ xx × oo ∞ infinity ∞ RR ℝ NN ℕ ZZ ℤ QQ ℚ CC ℂ AA ∀ EE ∃
          nn ∩ uu ∪ nnn ⋂ uuu ⋃ vv ∨ vvv ⋁ del ∂ diff ∂ grad ∇ dif \\,d integral ∫ integral.double ∬
          integral.triple ∭ integral.cont ∮ product ∏ union ∪ union.big ⋃ sect ∩ inter ∩ inter.big ⋂
          without ∖ nothing ∅ prop ∝ compose ∘ not ¬ and ∧ or ∨ dot ⋅ dot.c ⋅ dot.op ⋅ dots.c ⋯ dots.h …
          dots.h.c ⋯ dots.v ⋮ dots.down ⋱ plus + minus - plus.minus ± minus.plus ∓ plus.circle ⊕
          times.circle ⊗ eq = eq.not ≠ eq.def ≝ lt.eq ≤ gt.eq ≥ in.not ∉ subset.eq ⊆ supset.eq ⊇
          arrow → arrow.r → arrow.l ← arrow.t ↑ arrow.b ↓ arrow.l.r ↔ arrow.r.double ⇒ arrow.l.double ⇐
          arrow.l.r.double ⇔ arrow.r.long ⟶ arrow.r.bar ↦ angle.l ⟨ angle.r ⟩ planck.reduce ℏ
          tilde.op ∼ epsilon ε epsilon.alt ϵ phi.alt ϕ theta.alt ϑ divides ∣ quad \\quad qquad \\qquad
          thin \\, med \\, thick \\, space \\, wide \\qquad mod \\bmod liminf \\liminf limsup \\limsup
          if \\text{~if~} lcm \\operatorname{lcm} tr \\operatorname{tr}
          """);

  /** The functions, each with TeX in which #1 and #2 stand for the arguments. */
  private static final Map<String, String> FUNCTIONS =
      table(
          """
          sqrt \\sqrt{#1} root \\sqrt[#1]{#2} frac \\frac{#1}{#2} binom \\binom{#1}{#2}
          stackrel \\overset{#1}{#2} overset \\overset{#1}{#2} underset \\underset{#1}{#2}
          abs \\left|#1\\right| norm \\left\\|#1\\right\\| floor ⌊#1⌋ ceil ⌈#1⌉ hat \\hat{#1} bar \\bar{#1}
          macron \\bar{#1} vec \\vec{#1} arrow \\vec{#1} dot \\dot{#1} ddot \\ddot{#1} dot.double \\ddot{#1}
          tilde \\tilde{#1} overline \\overline{#1} underline \\underline{#1} ul \\underline{#1}
          cancel \\cancel{#1} ubrace \\underbrace{#1} obrace \\overbrace{#1} bold \\mathbf{#1}
          underbrace \\underbrace{#1}_{#2} overbrace \\overbrace{#1}^{#2} bb \\mathbb{#1} bbb \\mathbb{#1}
          cal \\mathcal{#1} cc \\mathcal{#1} frak \\mathfrak{#1} fr \\mathfrak{#1} upright {#1} italic {#1}
          sans {#1} mono {#1} lr {#1} limits {#1} display {#1} op \\operatorname{#1}
          """);

  private AsciiWords() {}

  private static Map<String, String> table(String pairs) {
    String[] words = pairs.strip().split("\\s+", -1);
    Map<String, String> table = new HashMap<>();
    for (int i = 0; i < words.length; i += 2) {
      table.put(words[i], words[i + 1]);
    }
    return table;
  }

  /** Returns the TeX for a name or an operator, or null if it is unknown. */
  static @Nullable String symbol(String word) {
    String command = "\\" + word;
    boolean isCommand =
        word.length() > 1
            && (FormulaSymbols.find(command) != null || FormulaSymbols.alias(command) != null);
    return SYMBOLS.getOrDefault(word, isCommand ? command : null);
  }

  static @Nullable String function(String name) {
    return FUNCTIONS.get(name);
  }

  /** Escapes the characters that have a meaning in TeX. */
  static String escape(String text) {
    StringBuilder tex = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\\' -> tex.append("\\textbackslash{}");
        case '^' -> tex.append("\\textasciicircum{}");
        case '~' -> tex.append("\\textasciitilde{}");
        case '{', '}', '%', '#', '&', '$', '_' -> tex.append('\\').append(c);
        default -> tex.append(c);
      }
    }
    return tex.toString();
  }
}
