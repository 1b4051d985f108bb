package dev.previewnvim.preview.display.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.format.typst.Typst;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Typst's jumps by markers, judged by where Poppler sees the words. */
class TypstMarkersIT {
  private static final String MAIN =
      """
      #set page(paper: "a6")
      #show heading: it => pagebreak(weak: true) + it
      #outline()
      = Tides
      Same again.

      Same again.

      $ "alpha" &= 1 \\
        "omega" &= 2 $
      Ok

      #lorem(200)

      #for n in range(2) [
        Turn#str(n + 7)

      ]
      #include "b é.typ"
      """;

  @TempDir Path temporary;

  @ParameterizedTest
  @ValueSource(strings = {"0.11", "0.15"})
  void bothJumpsAreExactAndThePdfIsUntouched(String version) throws IOException {
    String typst = TestTools.typst(version).toString();
    TestProject project = new TestProject(temporary, Typst::new, typst, "compile");
    Path main = project.write("main.typ", "\uFEFF" + MAIN.replace("\n", "\r\n"));
    Path part = project.write("b é.typ", "// Nothing.\n\nSame again.\n");
    try (Processes processes = new Processes()) {
      SourceMap map = project.rebuild("main.typ", processes).sourceMap();
      Path pdf = project.path("main.pdf");
      String built = Fingerprint.identity(pdf);
      Print print = new Print(new Sample(main, pdf, Set.of()));
      Map<Print.Word, Place> pairs =
          Map.of(
              print.words("Tides").get(1), new Place(main, 3, 0),
              print.words("Same").get(0), new Place(main, 4, 0),
              print.words("Same").get(1), new Place(main, 6, 0),
              print.word("alpha"), new Place(main, 8, 0),
              print.word("omega"), new Place(main, 9, 0),
              print.word("Ok"), new Place(main, 10, 0),
              print.word("Lorem"), new Place(main, 12, 0),
              print.word("Turn7"), new Place(main, 15, 0),
              print.words("Same").get(2), new Place(part, 2, 0));
      map.prepareForViewer();
      pairs.forEach(
          (word, place) -> {
            Target.OnPages target = (Target.OnPages) map.toOutput(place).orElseThrow();
            assertThat(target.areas()).as(word.text()).anyMatch(word::isIn);
            assertThat(
                    map.toSource(print.click(word))
                        .map(found -> new Place(found.file(), found.line(), 0)))
                .contains(place);
            // TeX's own program reads the file as the viewers' library does.
            String spot = word.area().page() + ":" + word.x() + ":" + word.y() + ":" + pdf;
            assertThat(TestTools.run(project.root, "synctex", "edit", "-o", spot))
                .as(word.text())
                .contains("Input:" + place.file() + "\nLine:" + (place.line() + 1) + "\n");
          });
      assertThat(
              TestTools.run(
                  project.root,
                  "synctex",
                  "view",
                  "-i",
                  "3:0:" + map.nameForViewer(part, "zathura"),
                  "-o",
                  pdf.toString()))
          .contains("Page:" + print.words("Same").get(2).area().page() + "\n");
      assertThat(Fingerprint.identity(pdf)).isEqualTo(built);
      assertThat(project.tool().artifacts(project.job("main.typ"), new Runner(processes)))
          .contains(project.path("main.synctex.gz"));
    }
  }

  @Test
  void aTemplateThatTakesContentApartGetsFewerMarkers() throws IOException {
    TestProject project =
        new TestProject(temporary, Typst::new, "typst", "compile")
            .extraArgs("--input", "n=9", "--ppi=72");
    Path main =
        project.write(
            "main.typ",
            "#let loud(body) = upper(body.text)\n#loud(\n[quiet])\n\nTwin #sys.inputs.n\n\nTwin #sys.inputs.n\n");
    try (Processes processes = new Processes()) {
      SourceMap map = project.rebuild("main.typ", processes).sourceMap();
      Print print = new Print(new Sample(main, project.path("main.pdf"), Set.of()));
      assertThat(((Target.OnPages) map.toOutput(new Place(main, 6, 0)).orElseThrow()).areas())
          .anyMatch(print.words("Twin").get(1)::isIn)
          .noneMatch(print.words("Twin").get(0)::isIn);
    }
  }
}
