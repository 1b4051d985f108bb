package dev.previewnvim.preview.display.window.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MathNotationsTest {
  private static final UnicodeMath MATH =
      new UnicodeMath(List.of(), text -> (int) FormulaAccents.letterCount(text));

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ⟫ ",
      quoteCharacter = '`',
      textBlock =
          """
          alpha <= x^2 ⟫ α ≤ x²
          sum_(i=1)^n i = (n(n+1))/2 ⟫ ∑ᵢ₌₁ⁿ i = n(n + 1)/2
          sqrt(x) + frac(a, b) + frac(c)(d+1) ⟫ √x + a/b + c/(d + 1)
          f: RR -> oo ⟫ f : ℝ → ∞
          x "if" y ⟫ x if y
          mat(1, 2; 3, 4) ⟫ (1, 2; 3, 4)
          [[a,b],[c,d]] ⟫ [a, b; c, d]
          a dot.c b arrow.r c ⟫ a ⋅ b → c
          root(3, x) != abs(y) ⟫ ∛x ≠ |y|
          e^-x in {1, 2} ⟫ e⁻ˣ ∈ {1, 2}
          some.thing(x) + 5% ⟫ some.thing(x) + 5%
          """)
  void asciiIsTranslated(String source, String expected) {
    assertThat(MATH.inline(MathNotations.fromAscii(source))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ⟫ ",
      quoteCharacter = '`',
      textBlock =
          """
          <msup><mi>x</mi><mn>2</mn></msup><mo>≤</mo><mi>sin</mi><mi>y</mi> ⟫ x² ≤ sin y
          <mfrac><mn>1</mn><mrow><mn>2</mn><mi>a</mi></mrow></mfrac> ⟫ 1/(2a)
          <mroot><mi>x</mi><mn>3</mn></mroot><mtext> in %</mtext> ⟫ ∛x in %
          <munderover><mo>∑</mo><mi>i</mi><mi>n</mi></munderover><mi>a</mi> ⟫ ∑ᵢⁿ a
          <mover><mi>x</mi><mo>^</mo></mover> ⟫ x̂
          <mo>[</mo><mtable><mtr><mtd>1</mtd><mtd>2</mtd></mtr></mtable><mo>]</mo> ⟫ [1, 2]
          <mi>a</mi><annotation encoding="application/x-tex">\\beta</annotation> ⟫ β
          """)
  void mathMlIsTranslated(String content, String expected) {
    assertThat(MATH.inline(fromMathMl(content))).isEqualTo(expected);
  }

  @Test
  void deepNestingIsNotTranslated() {
    assertThat(MathNotations.fromAscii("(".repeat(10_000))).isEqualTo("(".repeat(10_000));
    assertThat(fromMathMl("<mrow>".repeat(400) + "<mi>x</mi>")).isEqualTo("x");
  }

  private static String fromMathMl(String content) {
    return MathNotations.fromMathMl(
        Jsoup.parse("<math>" + content + "</math>").expectFirst("math"));
  }
}
