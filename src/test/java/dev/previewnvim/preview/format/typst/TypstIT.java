package dev.previewnvim.preview.format.typst;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.compiler.Saving;
import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"0.11", "0.15"})
class TypstIT {
  private static final String DOT =
      "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>";

  @Parameter private String version;
  private TestProject desk;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    desk = new TestProject(temp, Typst::new, TestTools.typst(version).toString(), "compile");
  }

  private void writeThesis() throws IOException {
    desk.write("shared/style.typ", "#let motto = [Slack water]");
    desk.write("shared/dot.svg", DOT);
    desk.write("thesis/works.bib", "@book{tides, title = {Tides}, year = 1901}");
    desk.write(
        "thesis/main.typ",
        """
        #import "../shared/style.typ": motto
        // #include "ch/draft.typ"
        #motto @tides
        #include "ch/one.typ"
        #bibliography("works.bib")
        """);
    desk.write("thesis/ch/one.typ", "#include \"two.typ\"");
    desk.write("thesis/ch/two.typ", "#image(\"/shared/dot.svg\")");
    desk.write("thesis/ch/draft.typ", "Draft");
  }

  private String textOf(String pdf) throws IOException {
    Process process = new ProcessBuilder("pdftotext", desk.path(pdf).toString(), "-").start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  @Test
  void buildsAThesisThatReachesIntoParentFolders() throws IOException {
    writeThesis();
    Result report = desk.succeed("thesis/main.typ");
    assertThat(textOf("thesis/main.pdf")).contains("Slack water", "Tides");
    assertThat(desk.names(report.inputs()))
        .containsExactlyInAnyOrder(
            "thesis/main.typ",
            "thesis/ch/one.typ",
            "thesis/ch/two.typ",
            "thesis/works.bib",
            "shared/style.typ",
            "shared/dot.svg");
  }

  @Test
  void findsTheRootWithoutARepository() throws IOException {
    writeThesis();
    Files.delete(desk.path(".git"));
    desk.succeed("thesis/main.typ");
  }

  @Test
  void findsTheMainDocuments() throws IOException {
    writeThesis();
    assertThat(desk.mainsOf("thesis/ch/two.typ")).containsExactly("thesis/main.typ");
    assertThat(desk.mainsOf("shared/style.typ")).containsExactly("thesis/main.typ");
    assertThat(desk.mainsOf("thesis/ch/draft.typ")).containsExactly("thesis/ch/draft.typ");
    desk.write("thesis/talk.typ", Saving.UTF_16_WINDOWS.of("#include \"ch/two.typ\"\n"));
    assertThat(desk.mainsOf("thesis/ch/two.typ"))
        .containsExactly("thesis/main.typ", "thesis/talk.typ");
  }

  @Test
  void takesComputedIncludesForPartsButNotLinksOrListings() throws IOException {
    desk.write(
        "a.typ",
        """
        #for name in ("x",) { include "ch/" + name + ".typ" }
        #link("b.typ") #raw(read("b.typ")) #image("./" + figure) `#include "b.typ"`
        """);
    desk.write("ch/x.typ", "");
    desk.write("b.typ", "");
    assertThat(desk.mainsOf("ch/x.typ")).containsExactly("a.typ");
    assertThat(desk.mainsOf("b.typ")).containsExactly("b.typ");
  }

  @Test
  void buildsAnUnsavedChapterAndWritesOnlyTheResult() throws IOException {
    writeThesis();
    List<String> before = desk.files();
    desk.type("thesis/ch/two.typ", "Typed #image(\"../../shared/dot.svg\")");
    desk.succeed("thesis/main.typ");
    assertThat(textOf("thesis/main.pdf")).contains("Typed");
    assertThat(desk.read("thesis/ch/two.typ")).doesNotContain("Typed");
    assertThat(desk.files()).containsAll(before).hasSize(before.size() + 1);

    desk.type("thesis/ch/two.typ", "\né #ebb");
    assertThat(desk.fail("thesis/main.typ"))
        .containsExactly("thesis/ch/two.typ:2:4 [ebb] error: unknown variable: ebb");
  }

  @Test
  void placesAnErrorInAPackageOnTheCall() throws IOException {
    String buoy = "../data/typst/packages/local/buoy/0.1.0/";
    desk.write(
        buoy + "typst.toml", "[package]\nname = 'buoy'\nversion = '0.1.0'\nentrypoint = 'lib.typ'");
    desk.write(buoy + "lib.typ", "#let moor(n) = panic(\"adrift\")");
    desk.env.put("XDG_DATA_HOME", desk.path("../data").toString());
    desk.write("a.typ", "#import \"@local/buoy:0.1.0\": moor\n\nHére: #moor(1)");
    assertThat(desk.fail("a.typ"))
        .singleElement()
        .asString()
        .startsWith("a.typ:3:8")
        .contains("adrift", "(in @local/buoy:0.1.0/lib.typ, line 1)");
  }

  @Test
  void placesABrokenEntryInTheBibliography() throws IOException {
    desk.write("a.typ", "#bibliography(\"works.bib\")");
    desk.write("works.bib", "@book{tides,\n  year = 1901,\n  title {Tides}\n}\n");
    assertThat(desk.fail("a.typ")).singleElement().asString().startsWith("works.bib:3");
  }

  @Test
  void followsAFileWithAComputedNameOnceItIsMissed() throws IOException {
    desk.write("a.typ", "#let n = 1\n#image(str(n) + \".png\")");
    assertThat(desk.names(desk.build("a.typ").inputs())).contains("1.png");
  }

  @ParameterizedTest
  @EnumSource
  void readsOddlyNamedSourcesHoweverSaved(Saving saving) throws IOException {
    String name = TestProject.ODD + ".typ";
    desk.write(name, saving.of("Marée\n#include \"b.typ\"\n"));
    desk.write("b.typ", saving.of("\nété **\n"));
    Result report = desk.succeed(name);
    assertThat(textOf(TestProject.ODD + ".pdf")).contains("Marée", "été");
    assertThat(desk.problems(report)).singleElement().asString().startsWith("b.typ:2:6 [**]");
  }

  @Test
  void placesAnErrorInAnOddlyNamedFile() throws IOException {
    desk.env.put("LC_ALL", "C");
    desk.write(TestProject.ODD, "#ebb");
    assertThat(desk.fail(TestProject.ODD))
        .containsExactly(TestProject.ODD + ":1:1 [ebb] error: unknown variable: ebb");
  }

  @Test
  void writesEachPageOfAPictureAndCleansOnlyThose() throws IOException {
    desk.output("out/a.svg").write("a.typ", "1 #pagebreak() 2 #pagebreak() 3");
    desk.write("out/a-page-9.svg", DOT);
    assertThat(desk.names(desk.succeed("a.typ").outputs()))
        .containsExactly("out/a.svg", "out/a-page-2.svg", "out/a-page-3.svg");
    desk.write("a.typ", "1 #pagebreak() 2");
    desk.succeed("a.typ");
    assertThat(desk.path("out/a-page-3.svg")).doesNotExist();
    assertThat(desk.artifacts("a.typ")).containsExactlyInAnyOrder("out/a.svg", "out/a-page-2.svg");
    assertThat(desk.forget().artifacts("a.typ"))
        .containsExactlyInAnyOrder("out/a.svg", "out/a-page-2.svg");
    assertThat(desk.names(desk.output("p{n}.png").succeed("a.typ").outputs()))
        .containsExactly("p1.png", "p2.png");
  }

  @Test
  void neverOverwritesOrCleansAFigure() throws IOException {
    desk.output("a.svg").write("a.typ", "#image(\"a.svg\")");
    desk.write("a.svg", DOT);
    assertThatThrownBy(() -> desk.build("a.typ")).isInstanceOf(Refusal.class);
    assertThat(desk.read("a.svg")).isEqualTo(DOT);
    assertThat(desk.artifacts("a.typ")).isEmpty();
  }

  @Test
  void cleansAPdfOnlyIfTypstMadeIt() throws IOException {
    desk.write("a.typ", "Text");
    desk.write("a.pdf", "%PDF-1.4 a scan");
    assertThat(desk.artifacts("a.typ")).isEmpty();
    desk.succeed("a.typ");
    assertThat(desk.forget().artifacts("a.typ")).containsExactly("a.pdf");
  }

  @Test
  void keepsTheRootThatTheUserSet() throws IOException {
    desk.write("doc/a.typ", "#include \"/b.typ\"");
    desk.write("doc/b.typ", "Inner");
    desk.write("b.typ", "Outer");
    desk.extraArgs("--root", ".").type("doc/b.typ", "Typed").succeed("doc/a.typ");
    assertThat(textOf("doc/a.pdf")).contains("Typed");
  }
}
