package dev.previewnvim.preview.display.window.formula;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.display.window.formula.Atom.Kind;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnicodeMathTest {
  private static final UnicodeMath MATH =
      new UnicodeMath(List.of(), text -> (int) FormulaAccents.letterCount(text));

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ⟫ ",
      quoteCharacter = '`',
      textBlock =
          """
          \\alpha \\le x^2 ⟫ α ≤ x²
          \\LaTeX ⟫ LaTeX
          -a+b=-c ⟫ −a + b = −c
          f(x,-y):=\\sin x+\\cos(y) ⟫ f(x, −y) := sin x + cos(y)
          |-x|+\\|y\\| ⟫ |−x| + ‖y‖
          \\sum_{i=1}^n a_i ⟫ ∑ᵢ₌₁ⁿ aᵢ
          \\lim_{x\\to0} f(x) ⟫ lim_(x→0) f(x)
          \\int_0^\\infty e^{-x^2}\\,dx ⟫ ∫₀^∞ e^(−x²) dx
          a\\equiv b\\pmod{n} ⟫ a ≡ b (mod n)
          \\left\\{x\\middle|x>0\\right\\} ⟫ {x | x > 0}
          \\bigl(a\\bigr)\\not\\in B ⟫ (a) ∉ B
          1{,}000 % a comment ⟫ 1,000
          """)
  void spacesFollowTheClassesOfTheSymbols(String tex, String expected) {
    assertThat(MATH.inline(tex)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ⟫ ",
      quoteCharacter = '`',
      textBlock =
          """
          \\frac{a+b}{2c} ⟫ (a + b)/(2c)
          \\frac{1}{2}x ⟫ (1/2)x
          \\frac12\\,x ⟫ (1/2) x
          {1+\\frac ab}x ⟫ 1 + (a/b)x
          \\frac{a}{b}^2 ⟫ (a/b)²
          1/\\frac ab ⟫ 1/(a/b)
          \\frac{\\frac ab}{\\frac cd} ⟫ (a/b)/(c/d)
          \\frac{(a+b)}{(c)(d)} ⟫ (a + b)/((c)(d))
          \\frac{x^2}{n!}+\\frac{1}{|x|} ⟫ x²/n! + 1/|x|
          \\frac{\\sin x}{12} ⟫ (sin x)/12
          \\sin\\frac x2 ⟫ sin(x/2)
          \\frac{dy}{dx} ⟫ dy/dx
          {a+1\\over b} ⟫ (a + 1)/b
          {x^2}^3 ⟫ (x²)³
          x_b y ⟫ x_b y
          \\sqrt{2}x+\\sqrt{2x}+\\sqrt[3]{y} ⟫ √2 x + √(2x) + ∛y
          \\sqrt{x}^2 ⟫ (√x)²
          \\binom{n}{k} ⟫ C(n, k)
          """)
  void parenthesesKeepTheMeaning(String tex, String expected) {
    assertThat(MATH.inline(tex)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ⟫ ",
      quoteCharacter = '`',
      textBlock =
          """
          \\mathbb{R}\\mathcal{L}\\mathfrak{g}\\mathbf{v}\\boldsymbol\\alpha ⟫ ℝℒ𝔤𝐯𝜶
          \\hat x+\\vec{v}+f''(x) ⟫ x̂ + v⃗ + f′′(x)
          x\\text{ if $y>0$ holds} ⟫ x if y > 0 holds
          \\operatorname*{arg\\,max}_x f ⟫ arg maxₓ f
          a\\overset{def}{=}b\\xrightarrow{f}c ⟫ a =ᵈᵉᶠ b →ᶠ c
          \\sum_{\\substack{i<n\\\\j<m}}x ⟫ ∑_(i<n;j<m) x
          \\color{red}a\\textcolor{blue}{+}\\href{u}{b}\\label{c}\\nonumber ⟫ a + b
          \\begin{pmatrix}a&b\\\\c&d\\end{pmatrix} ⟫ (a, b; c, d)
          \\begin{cases}1,&x>0\\\\0&\\text{else}\\end{cases} ⟫ {1, x > 0; 0, else}
          \\ce{2H2 + O2 -> 2H2O} ⟫ 2H₂ + O₂ → 2H₂O
          \\ce{SO4^2- + Na+} ⟫ SO₄²⁻ + Na⁺
          \\pu{1.2e3 kJ mol-1} ⟫ 1.2 × 10³ kJ mol⁻¹
          \\unknown{a}{\\beta}+\\other x ⟫ \\unknown{a}{\\beta} + \\other x
          \\frac{a}{ ⟫ a/()
          a} ⟫ a}
          """)
  void commandsAreTranslated(String tex, String expected) {
    assertThat(MATH.inline(tex)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ⟫ ",
      quoteCharacter = '`',
      textBlock =
          """
          \\newcommand{\\p}[2][n]{#2^{#1}}\\p{x}+\\p[2]{y} ⟫ xⁿ + y²
          \\def\\pair(#1,#2){#2-#1}\\pair(a,b) ⟫ b − a
          \\let\\old\\sqrt\\renewcommand{\\sqrt}[1]{\\old{#1}!}\\sqrt2 ⟫ √2!
          \\providecommand{\\alpha}{a}\\providecommand{\\q}{b}\\alpha\\q ⟫ αb
          \\DeclareMathOperator{\\tr}{tr}\\tr A ⟫ tr A
          \\def\\s{a+b}\\frac\\s2 ⟫ (a + b)/2
          """)
  void macrosAreExpanded(String tex, String expected) {
    assertThat(MATH.inline(tex)).isEqualTo(expected);
  }

  @Test
  void definitionsApplyToEveryFormula() {
    UnicodeMath math = new UnicodeMath(List.of("\\gdef\\a{1}", "\\def\\b{\\a2}"), String::length);
    assertThat(math.inline("\\def\\a{3}\\b")).isEqualTo("32");
    assertThat(math.inline("\\b")).isEqualTo("12");
    assertThat(math.display("\\def\\a{3}\n\\def\\c{4}", 80)).isEmpty();
  }

  @Test
  void matricesAndCasesHaveTallBrackets() {
    assertThat(MATH.display("A=\\begin{pmatrix}1&0\\\\0&100\\\\a&b\\end{pmatrix}^T", 80))
        .containsExactly("    ⎛ 1   0  ⎞ᵀ", "A = ⎜ 0  100 ⎟", "    ⎝ a   b  ⎠");
    assertThat(MATH.display("f=\\begin{cases}1&x>0\\\\0&x=0\\\\-1&x<0\\end{cases}", 80))
        .containsExactly("    ⎧ 1   x > 0", "f = ⎨ 0   x = 0", "    ⎩ −1  x < 0");
    assertThat(MATH.display("\\left[\\begin{array}{l|r}a&b\\\\\\hline c&d\\end{array}\\right]", 80))
        .containsExactly("⎡ a │ b ⎤", "⎢ ───── ⎥", "⎣ c │ d ⎦");
  }

  @Test
  void rowsAreAlignedAndTagged() {
    assertThat(MATH.display("\\begin{align}a+b&=c\\tag{1}\\\\&=d\\end{align}", 80))
        .containsExactly("a + b = c  (1)", "      = d");
    assertThat(MATH.display("\\begin{eqnarray}a&=&b\\\\cc&<&d\\end{eqnarray}", 80))
        .containsExactly(" a = b", "cc < d");
    assertThat(MATH.display("a\\\\[2pt]b=c\\tag{2}", 80)).containsExactly("a", "b = c  (2)");
  }

  @Test
  void rowsThatAreTooWideAreLinear() {
    assertThat(
            MATH.display(
                "\\begin{aligned}A&=\\begin{bmatrix}1&2\\\\3&4\\end{bmatrix}\\\\&=B\\end{aligned}\\tag{1}",
                8))
        .containsExactly("A = [1, 2; 3, 4]", "= B  (1)");
  }

  @Test
  void theSymbolsOfTheBundledKatexAreRead() {
    assertThat(FormulaSymbols.find("\\equiv")).isEqualTo(Atom.of(Kind.RELATION, "≡"));
    assertThat(FormulaSymbols.find("\\times")).isEqualTo(Atom.of(Kind.BINARY, "×"));
    assertThat(FormulaSymbols.find("\\langle")).isEqualTo(Atom.of(Kind.OPEN, "⟨"));
    assertThat(FormulaSymbols.find("\\rceil")).isEqualTo(Atom.of(Kind.CLOSE, "⌉"));
    assertThat(FormulaSymbols.find("\\bigcup")).isEqualTo(Atom.of(Kind.LARGE_OPERATOR, "⋃"));
    assertThat(FormulaSymbols.find(";")).isEqualTo(Atom.of(Kind.PUNCTUATION, ";"));
    assertThat(MATH.inline("\\maltese\\R\\rarr\\ne")).isEqualTo("✠ℝ →≠");
  }

  @Test
  @Timeout(20)
  void aFormulaPastALimitStaysAsWritten() {
    for (String tex :
        List.of(
            "{".repeat(100_000),
            "\\sqrt".repeat(10_000),
            "\\text{".repeat(10_000),
            "x^".repeat(50_000),
            "\\def\\a{\\a}\\a",
            "\\def\\a#1{\\a{#1#1}}\\a x",
            "\\def\\a{x\\a\\a}\\a")) {
      assertThat(MATH.inline(tex)).isEqualTo(tex);
      assertThat(MATH.display(tex, 80)).containsExactly(tex);
    }
  }

  @Test
  @Timeout(60)
  void noInputThrows() {
    String[] pieces =
        "{ } { } [ ] ( ) ^ _ ' & \\\\ \\ $ # #1 ## % | . , ; / \" - = 1 x 𝔸 \\a \\def \\let \\newcommand \\frac \\sqrt \\left \\right \\big \\text \\tag \\hat \\overline \\not \\over \\ce \\pu \\hline \\quad \\kern \\mathbb \\sin \\boxed \\xrightarrow \\begin \\end \\begin{pmatrix} \\begin{array} \\begin{align} \\begin{cases} \\end{x} mat( root vec( {: :} ->"
            .split(" ", -1);
    Random random = new Random(1);
    for (int i = 0; i < 3_000; i++) {
      StringBuilder source = new StringBuilder();
      for (int n = random.nextInt(20); n > 0; n--) {
        source
            .append(pieces[random.nextInt(pieces.length)])
            .append(random.nextInt(4) == 0 ? "\n" : "");
      }
      for (String tex : List.of(source.toString(), MathNotations.fromAscii(source.toString()))) {
        assertThat(MATH.inline(tex)).as(tex).doesNotContain("\n", "\0");
        assertThat(MATH.display(tex, 30))
            .as(tex)
            .noneMatch(row -> row.endsWith(" ") || row.contains("\n"));
      }
    }
  }
}
