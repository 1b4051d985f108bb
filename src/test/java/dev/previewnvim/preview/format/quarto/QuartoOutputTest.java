package dev.previewnvim.preview.format.quarto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.ParserContract;
import dev.previewnvim.preview.format.compiler.Samples;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Sources;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The text blocks follow the shapes of several versions of Quarto and knitr. */
class QuartoOutputTest extends ParserContract {
  private static final Samples SAMPLES = Samples.of("quarto");
  private static final String VALIDATION =
      """
      \u001b[91mERROR: Validation of YAML front matter failed.\u001b[39m
      ERROR: In file report.qmd
      (line 3, columns 6--11) Field "toc" has value maybe, which must instead be `true` or `false`
      3: toc: maybe
              ~~~~~
      ✖ The value maybe is of type string.

      ERROR: Render failed due to invalid YAML.

      Stack trace:
          at render (file:///quarto.js:1:1)
      """;
  private static final String JUPYTER =
      """
      Executing 'report.quarto_ipynb'
        Cell 1/1: ''...

      An error occurred while executing the following cell:
      ------------------
      mass = 3
      print(radius)
      ------------------

      NameError                                 Traceback (most recent call last)
      Cell In[1], line 2
            1 mass = 3
      ----> 2 print(radius)

      NameError: name 'radius' is not defined
      """;
  private static final String KNITR =
      """
      Error:
      ! no comet
      Backtrace:
       1. base::stop("no comet")

      Quitting from lines 15-18 [tails] (report.qmd)
      Execution halted
      """;
  private static final String WARNINGS =
      """
      pandoc
        to: html
      [WARNING] Duplicate link reference '[sun]' at /t/quarto-input1.md line 40 column 1
      WARNING (crossref.lua:120) Unable to resolve crossref @fig-moon
      [WARNING] Citeproc: citation kepler not found
      Output created: ../_site/report.html
      """;

  private static List<String> problems(String stderr, boolean failed) {
    Locator locator = SAMPLES.locator("report.qmd", "_orbit.qmd");
    return SAMPLES.describe(QuartoOutput.parse(stderr, failed, locator));
  }

  @Test
  void keepsTheCauseOfInvalidMetadataAndNoSummary() {
    assertThat(problems(VALIDATION, true))
        .containsExactly(
            "report.qmd:3:5 [maybe] error: Field \"toc\" has value maybe, which must instead be"
                + " `true` or `false`\nThe value maybe is of type string.");
    assertThat(problems("ERROR: Render failed due to invalid YAML.\n", true)).hasSize(1);
  }

  @Test
  void readsEachFormOfAPlace() {
    assertThat(
            problems(
                """
                ERROR: (line 2, column 10) a
                ERROR: (line 2, column 8 through line 3, column 4) b
                ERROR: YAMLException: bad indentation (_orbit.qmd, 3:2)
                """,
                true))
        .containsExactly(
            "report.qmd:2:10 error: a",
            "report.qmd:2:7 [\"Étoiles\"\ntoc] error: b",
            "_orbit.qmd:3:1 error: YAML: bad indentation");
  }

  /** As Quarto 1.9 printed them, with IPython and with knitr. */
  @Test
  void readsCapturedFailuresOfCells() {
    assertThat(captured("python"))
        .containsExactly("python.qmd:14 error: NameError: name 'moon' is not defined");
    assertThat(captured("r"))
        .containsExactly("r.qmd:12:10 [ebb] error: Error: object 'moon' not found");
  }

  private static List<String> captured(String name) {
    return SAMPLES.describe(
        QuartoOutput.parse(SAMPLES.text(name + ".txt"), true, SAMPLES.locator(name + ".qmd")));
  }

  @Test
  void findsTheLineOfAJupyterCell() {
    assertThat(problems(JUPYTER, true))
        .containsExactly("report.qmd:12 error: NameError: name 'radius' is not defined");
  }

  @Test
  void findsAChunkOfEitherKnitr() {
    assertThat(problems(KNITR, true))
        .singleElement()
        .asString()
        .startsWith("report.qmd:15:0 [```{r}")
        .endsWith("```] error: Error: no comet");
    String newer = KNITR.replace("lines 15-18 [tails] (report.qmd)", "report.qmd:19-22 [tails]");
    assertThat(problems(newer, true))
        .containsExactly("report.qmd:16:10 [tails] error: Error: no comet");
  }

  @Test
  void findsWarningsByTheirWordsSincePandocSawACopy() {
    assertThat(problems(WARNINGS, false))
        .containsExactly(
            "report.qmd:8:4 [@fig-moon] warning: Unable to resolve crossref @fig-moon",
            "_orbit.qmd:4:0 [[sun]:] warning: Duplicate link reference '[sun]'",
            "report.qmd:8:19 [@kepler] warning: Citeproc: citation kepler not found");
  }

  @Test
  void keepsAMessageThatStartsOnTheNextLine() {
    assertThat(problems("ERROR: \ncompilation failed- error\nUndefined control sequence.\n", true))
        .containsExactly("report.qmd error: Undefined control sequence.");
  }

  @Override
  protected String output() {
    return (VALIDATION + JUPYTER + KNITR + WARNINGS).replace("report.qmd", "main");
  }

  @Override
  protected String source() {
    return "---\nformat:\n  revealjs:\n    output-file: a\n---\n" + SAMPLES.text("report.qmd");
  }

  @Override
  protected List<Problem> parse(String output, Locator locator) {
    return QuartoOutput.parse(output, true, locator);
  }

  @Override
  protected void scan(Path main, Sources sources) {
    assertThat(new QuartoDocument(main, sources).html()).isAbsolute();
  }
}
