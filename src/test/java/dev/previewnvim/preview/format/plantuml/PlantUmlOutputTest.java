package dev.previewnvim.preview.format.plantuml;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.ParserContract;
import dev.previewnvim.preview.format.compiler.Samples;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Sources;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlantUmlOutputTest extends ParserContract {
  private static final Samples SAMPLES = Samples.of("plantuml");

  @ParameterizedTest
  @ValueSource(strings = {"2020", "2026"})
  void readsTheIncludedFileFromThePicture(String version) {
    List<Problem> problems =
        PlantUmlOutput.parse(
            SAMPLES.text(version + "/canal.txt"),
            List.of(SAMPLES.text(version + "/canal.svg")),
            SAMPLES.locator("canal.puml"));
    assertThat(SAMPLES.describe(problems))
        .singleElement()
        .asString()
        .startsWith("parts/gate.iuml:3 error: Syntax Error?");
  }

  @Test
  void takesThePrintedLineWhereThereIsNoPicture() {
    String stderr = "Error line 10 in file: canal.puml\nSome diagram description contains errors\n";
    assertThat(
            SAMPLES.describe(
                PlantUmlOutput.parse(stderr, List.of(), SAMPLES.locator("canal.puml"))))
        .containsExactly("canal.puml:10 error: Syntax Error?");
  }

  @Test
  void explainsAMissingDiagramAndAMissingGraphviz() {
    String stderr = "java.io.IOException: Cannot run program \"dot\": error=2\nNo diagram found\n";
    assertThat(SAMPLES.describe(parse(stderr, SAMPLES.locator("canal.puml"))))
        .containsExactly(
            "canal.puml error: No diagram found: it needs @startuml and @enduml",
            "canal.puml warning: Cannot run program \"dot\": error=2\n"
                + "Install Graphviz, or add !pragma layout smetana");
  }

  @Override
  protected String output() {
    return (SAMPLES.text("2026/canal.txt") + SAMPLES.text("2026/canal.svg").replace("><", ">\n<"))
        .replace("canal.puml", "main");
  }

  @Override
  protected String source() {
    return SAMPLES.text("canal.puml") + "!theme a from b\n!includesub c!D\nA: <img:e.png{f}>\n";
  }

  @Override
  protected List<Problem> parse(String output, Locator locator) {
    return PlantUmlOutput.parse(output, List.of(output), locator);
  }

  @Override
  protected void scan(Path main, Sources sources) {
    PlantUmlInputs.of(main, sources);
  }
}
