package dev.previewnvim.preview.format.typst.messages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.ParserContract;
import dev.previewnvim.preview.format.compiler.Samples;
import dev.previewnvim.preview.format.typst.inputs.TypstInputs;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Sources;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TypstOutputTest extends ParserContract {
  private static final Samples SAMPLES = Samples.of("typst");

  private static List<String> problems(String main, String output) {
    return SAMPLES.describe(TypstOutput.parse(SAMPLES.text(output), SAMPLES.locator(main)));
  }

  @Test
  void countsBytesPastWideCharactersAndKeepsTheHint() {
    assertThat(problems("unknown.typ", "unknown.txt"))
        .containsExactly(
            "parts/neap.typ:2:17 [high-water] error: unknown variable: high-water\n"
                + "hint: if you meant to use subtraction, try adding spaces around the minus sign");
  }

  @Test
  void readsWarningsAndSpansOverLines() {
    assertThat(problems("span.typ", "span.txt"))
        .containsExactly(
            "span.typ:1:5 [**] warning: no text within stars\n"
                + "hint: using multiple consecutive stars (e.g. **) has no additional effect",
            "span.typ:3:12 [(\n  1,\n  2,\n) + \"é\"] error: cannot add array and string");
  }

  @Test
  void keepsAMessageOfSeveralLinesInBothFormats() {
    String message = " error: assertion failed: too shallow\nfor this keel";
    assertThat(problems("call.typ", "call-short.txt"))
        .containsExactly("parts/keel.typ:1:26" + message);
    assertThat(problems("call.typ", "call.txt"))
        .singleElement()
        .asString()
        .startsWith("parts/keel.typ:1:26 [(depth > 0,")
        .endsWith(")]" + message);
  }

  @Test
  void countsLinesAsNeovimDoes() {
    assertThat(problems("breaks.typ", "breaks.txt"))
        .containsExactly("breaks.typ:1:17 [gale] error: unknown variable: gale");
  }

  @Test
  void movesAnErrorInAPackageToTheCall() {
    String message = " error: panicked with: \"adrift\"\n(in @local/buoy:0.1.0/lib.typ, line 1)";
    assertThat(problems("package.typ", "package.txt"))
        .containsExactly("package.typ:3:7 [moor(1)]" + message);
    assertThat(problems("package.typ", "package-0.15.txt"))
        .containsExactly("package.typ:3:7" + message.replace("\"", ""));
  }

  @Test
  void movesItToTheImportWhenNoCallIsNamed() {
    String output = "@local/buoy:0.1.0/lib.typ:1:15: error: adrift\nerror: failed to write PDF\n";
    assertThat(SAMPLES.describe(TypstOutput.parse(output, SAMPLES.locator("package.typ"))))
        .containsExactly(
            "package.typ:1:9 [@local/buoy:0.1.0] error: adrift\n"
                + "(in @local/buoy:0.1.0/lib.typ, line 1)",
            "package.typ error: failed to write PDF");
  }

  @Test
  void findsTheEntryOfABibliography() {
    assertThat(problems("cites.typ", "cites.txt"))
        .containsExactly(
            "broken.bib:3 error: failed to parse BibLaTeX file (broken.bib:3: expected comma)");
  }

  @Test
  void namesTheFileThatIsMissing() {
    List<Problem> problems = parse(SAMPLES.text("missing.txt"), SAMPLES.locator("missing.typ"));
    assertThat(TypstOutput.missingFiles(problems, SAMPLES.folder()))
        .containsExactly(SAMPLES.folder().resolve("parts/chart.png"));
  }

  @Override
  protected String output() {
    return Stream.of("unknown", "span", "call-short", "package", "package-0.15", "cites")
        .map(name -> SAMPLES.text(name + ".txt").replaceAll("[a-z/]+\\.(?:typ|bib):", "main:"))
        .collect(Collectors.joining());
  }

  @Override
  protected String source() {
    return SAMPLES.text("span.typ")
        + "#import \"a.typ\": b /* c */ `d` // e\n#image(\"f/\" + g) \\\" \t潮 \"h\\\\\"\n";
  }

  @Override
  protected List<Problem> parse(String output, Locator locator) {
    return TypstOutput.parse(output, locator);
  }

  @Override
  protected void scan(Path main, Sources sources) {
    new TypstInputs(main.getParent(), main, sources);
  }
}
