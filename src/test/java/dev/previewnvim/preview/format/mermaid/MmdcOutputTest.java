package dev.previewnvim.preview.format.mermaid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.ParserContract;
import dev.previewnvim.preview.format.compiler.Samples;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Sources;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MmdcOutputTest extends ParserContract {
  private static final Samples SAMPLES = Samples.of("mermaid");

  private static List<String> problems(String name) {
    return problems(name, SAMPLES.text(name + ".txt"));
  }

  private static List<String> problems(String name, String stderr) {
    return SAMPLES.describe(MmdcOutput.parse(stderr, SAMPLES.locator(name + ".mmd")));
  }

  @Test
  void mapsTheLinePastFrontMatterDirectivesCommentsAndBlanks() {
    assertThat(problems("flow"))
        .singleElement()
        .asString()
        .startsWith("flow.mmd:15:14 error: Parse error: Expecting 'AMP',")
        .endsWith("got 'LINK'");
  }

  @Test
  void countsOtherBlankLinesAndBareCommentSigns() {
    assertThat(problems("lexical"))
        .containsExactly("lexical.mmd:6:6 error: Lexical error. Unrecognized text.");
  }

  @Test
  void marksTheWholeLineWhenItEndsTooSoon() {
    assertThat(problems("end"))
        .containsExactly("end.mmd:6 error: Parse error: Expecting 'TXT', got 'NEWLINE'");
  }

  @Test
  void placesAnUnknownTypeOnItsName() {
    assertThat(problems("unknown"))
        .containsExactly("unknown.mmd:2 error: No diagram type detected");
  }

  @Test
  void placesAFaultInFrontMatterWithOrWithoutHelp() {
    assertThat(problems("yaml"))
        .containsExactly("yaml.mmd:3:3 error: YAML: mapping values are not allowed here");
    assertThat(problems("yaml", "YAMLException: bad indentation (2:4)\n"))
        .containsExactly("yaml.mmd:3:3 error: YAML: bad indentation");
  }

  @Test
  void readsTheColumnOfNewerGrammars() {
    String stderr = "Error: Parsing failed:  Parse error on line %s: Expecting a number\n";
    String message = " error: Parsing failed: Parse error: Expecting a number";
    assertThat(problems("pie", stderr.formatted("3, column 13")))
        .containsExactly("pie.mmd:4:12" + message);
    assertThat(problems("pie", stderr.formatted("?, column ?")))
        .containsExactly("pie.mmd:4" + message);
  }

  @Test
  void placesAnUnclosedLabelWhereItOpensAndAdmitsAnUnknownLine() {
    String stderr =
        "Error: Parse error on line %d:\nExpecting 'SQE', 'UNICODE_TEXT', 'TEXT', got 'SQS'\n";
    assertThat(problems("label", stderr.formatted(6)))
        .singleElement()
        .asString()
        .startsWith("label.mmd:4 error: What this line opens is not closed.");
    assertThat(problems("label", stderr.formatted(3)))
        .singleElement()
        .asString()
        .startsWith("label.mmd:3 error: Parse error");
    assertThat(problems("label", "Error: No such shape: nope.\n"))
        .containsExactly(
            "label.mmd:1 error: No such shape: nope.\nmmdc names no line; builtin_mermaid does");
  }

  @Test
  void keepsTheAdviceOfASetupFault() {
    String stderr =
        "\nError: Could not find Chrome.\n 1. install it\n    at run (file:///x.js:1:1)";
    assertThat(problems("pie", stderr))
        .containsExactly("pie.mmd:2 error: Could not find Chrome.\n1. install it");
  }

  @Override
  protected String output() {
    return Stream.of("flow", "lexical", "end", "unknown", "yaml")
        .map(name -> SAMPLES.text(name + ".txt"))
        .collect(Collectors.joining());
  }

  @Override
  protected String source() {
    return SAMPLES.text("flow.mmd");
  }

  @Override
  protected List<Problem> parse(String output, Locator locator) {
    return MmdcOutput.parse(output, locator);
  }

  @Override
  protected void scan(Path main, Sources sources) {
    assertThat(new ParsedLines(sources.read(main).orElseThrow()).sourceLine(2)).isNotNegative();
  }
}
