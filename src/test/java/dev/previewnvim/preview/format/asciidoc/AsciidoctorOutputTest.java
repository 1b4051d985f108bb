package dev.previewnvim.preview.format.asciidoc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.ParserContract;
import dev.previewnvim.preview.format.compiler.Samples;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Sources;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class AsciidoctorOutputTest extends ParserContract {
  private static final Samples SAMPLES = Samples.of("asciidoc");

  @Test
  void placesEachMessage() {
    Locator locator = SAMPLES.locator("guide.adoc", "parts/dough.adoc");
    assertThat(SAMPLES.describe(parse(SAMPLES.text("guide.txt"), locator)))
        .containsExactly(
            "parts/dough.adoc:3 warning: section title out of sequence: expected level 2, got"
                + " level 3",
            "parts/dough.adoc:5 error: unmatched preprocessor directive: endif::rye[]",
            "guide.adoc:6 error: include file not found: gone.adoc",
            "parts/dough.adoc:6:0 [<1>] warning: no callout found for <1>",
            "guide.adoc:13:2 [crust] warning: id assigned to block already in use: crust",
            "guide.adoc:16 warning: unterminated listing block",
            "guide.adoc:8:26 [{flour}] warning: skipping reference to missing attribute: flour",
            "guide.adoc:8:14 [ovens] info: possible invalid reference: ovens");
  }

  @Test
  void namesTheFileThatIsMissing() {
    assertThat(AsciidoctorOutput.missingFiles(SAMPLES.text("guide.txt"), SAMPLES.folder()))
        .containsExactly(SAMPLES.folder().resolve("gone.adoc"));
  }

  @Test
  void reportsAFailureOfTheProgramWithoutItsAdvice() {
    String output = "asciidoctor: FAILED: 'x' could not be loaded\n  Use --trace to show backtrace";
    assertThat(SAMPLES.describe(parse(output, SAMPLES.locator("guide.adoc"))))
        .containsExactly("guide.adoc error: 'x' could not be loaded");
  }

  @Override
  protected String output() {
    return SAMPLES.text("guide.txt").replaceAll("[a-z/]+\\.adoc", "main");
  }

  @Override
  protected String source() {
    return SAMPLES.text("guide.adoc")
        + ":a: {a}{a}x\nifdef::a[]\n:!b:\nifndef::c[:c: d]\nendif::[]\nimage::{a}.png[]\n////\n////\n";
  }

  @Override
  protected List<Problem> parse(String output, Locator locator) {
    return AsciidoctorOutput.parse(output, locator);
  }

  @Override
  protected void scan(Path main, Sources sources) {
    AsciidocInputs.of(main, List.of(), sources);
  }
}
