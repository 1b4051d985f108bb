package dev.previewnvim.preview.format.pandoc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.Metadata;
import dev.previewnvim.preview.format.compiler.ParserContract;
import dev.previewnvim.preview.format.compiler.Samples;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PandocOutputTest extends ParserContract {
  private static final Samples SAMPLES = Samples.of("pandoc");

  private static List<String> problems(String name, int version) {
    String stderr = SAMPLES.text(name + "-" + version + ".txt");
    return SAMPLES.describe(PandocOutput.parse(stderr, false, SAMPLES.locator(name + ".md")));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void placesEachWarningOnItsSubject(int version) {
    assertThat(problems("warnings", version))
        .filteredOn(problem -> !problem.contains("Div"))
        .map(problem -> problem.lines().findFirst().orElseThrow())
        .containsExactly(
            "warnings.md:13:0 [[^wax]:] warning: Note with key 'wax' defined but not used.",
            "warnings.md:9:0 [[queen]:] warning: Duplicate link reference '[queen]'",
            "warnings.md:15:14 [#hive] warning: Duplicate identifier 'hive'",
            "warnings.md:11:12 [@drones] warning: Citeproc: citation drones not found",
            "warnings.md:11:36 [\\buzz{x}] warning: Could not convert TeX math \\buzz{x}: "
                + "unexpected control sequence \\buzz");
  }

  @Test
  void placesAnUnclosedDivOnItsStart() {
    assertThat(problems("warnings", 3))
        .contains("warnings.md:17:0 warning: Div unclosed, closing implicitly.");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void findsTheBrokenOneOfSeveralMetadataBlocks(int version) {
    assertThat(problems("yaml", version))
        .singleElement()
        .asString()
        .startsWith("yaml.md:9:10 error: YAML: while parsing a block mapping: did not find");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void placesErrorsInBibliographiesAndFilters(int version) {
    assertThat(problems("cites", version))
        .containsExactly("broken.bib:2:17 error: Error reading bibliography file: unexpected 'y'");
    assertThat(problems("missing", version))
        .singleElement()
        .asString()
        .startsWith("missing.md:3:14 [gone.bib] error: File");
    assertThat(problems("filter", version))
        .containsExactly("sting.lua:2 error: Error running filter: stung");
  }

  @Test
  void takesUnknownWordsForTheCauseOnlyAfterAFailure() {
    Locator locator = SAMPLES.locator("filter.md");
    assertThat(PandocOutput.parse("pdflatex not found\n", false, locator)).isEmpty();
    assertThat(SAMPLES.describe(PandocOutput.parse("pdflatex not found\n", true, locator)))
        .containsExactly("filter.md error: pdflatex not found");
  }

  @Override
  protected String output() {
    return Stream.of("warnings", "yaml", "cites", "missing", "filter")
        .map(name -> SAMPLES.text(name + "-3.txt").replaceAll("\\w+\\.(?:md|bib|lua)", "main"))
        .collect(Collectors.joining());
  }

  @Override
  protected String source() {
    return SAMPLES.text("warnings.md")
        + SAMPLES.text("yaml.md")
        + "![a](b%20(c).png \"d\") ![e](<f g.svg>)\n[h]: i.png\n<img src=\"j%.png\">\n";
  }

  @Override
  protected List<Problem> parse(String output, Locator locator) {
    return PandocOutput.parse(output, true, locator);
  }

  @Override
  protected void scan(Path main, Sources sources) {
    SourceText text = sources.read(main).orElseThrow();
    Inputs inputs = new Inputs();
    MarkdownInputs.scan(text.text(), name -> Inputs.local(main, name), inputs);
    MarkdownInputs.scan(Metadata.frontMatter(text), name -> Inputs.local(main, name), inputs);
  }
}
