package dev.previewnvim.preview.format.pandoc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.Converter;
import dev.previewnvim.preview.format.compiler.Samples;
import dev.previewnvim.preview.format.compiler.Saving;
import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"2", "3"})
class PandocIT {
  private static final String DOT =
      "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>";
  private static final Samples SAMPLES = Samples.of("pandoc");

  private final String version;
  @TempDir private Path temp;
  private TestProject desk;

  PandocIT(String version) {
    this.version = version;
  }

  @BeforeEach
  void open() throws IOException {
    desk = desk(PandocMarkdown::new);
  }

  private TestProject desk(Supplier<Converter> preset) throws IOException {
    return new TestProject(temp, preset, TestTools.pandoc(version).toString());
  }

  @Test
  void writesAPageWithMathAndCitationsThatNeedsNoNetwork() throws IOException {
    desk.copy(SAMPLES, "works.bib").write("img/a b.svg", DOT);
    desk.write("a.MD", "$x^2$ [@honey] ![](img/a%20b.svg)\n\n---\nbibliography: works.bib\n...\n");
    Result report = desk.succeed("a.MD");
    assertThat(report.problems()).isEmpty();
    assertThat(desk.read("a.html"))
        .contains("<title>a</title>", "<msup>", "On Honey")
        .doesNotContain("mathjax", "katex");
    assertThat(desk.names(report.inputs()))
        .containsExactlyInAnyOrder("a.MD", "works.bib", "img/a b.svg");
    assertThat(desk.forget().artifacts("a.MD")).containsExactly("a.html");
  }

  @Test
  void stylesGithubFlavourWithNothingFromOutside() throws IOException {
    desk = desk(GithubMarkdown::new);
    desk.write("a.md", "| a |\n|---|\n| ~~b~~ |\n\n- [x] done\n\n$x^2$\n\n```c\nint i;\n```\n");
    assertThat(desk.succeed("a.md").problems()).isEmpty();
    assertThat(desk.read("a.html"))
        .contains("<table>", "<del>", "checkbox", "<msup>", "class=\"dt\"", "prefers-color-scheme")
        .doesNotContain("<script", "<link", "url(", "@import");
    assertThat(desk.forget().artifacts("a.md")).containsExactly("a.html");
  }

  @Test
  void placesProblemsAlikeInSavedAndUnsavedText() throws IOException {
    desk.copy(SAMPLES, "works.bib", "warnings.md", "yaml.md");
    List<String> warnings = desk.problems(desk.succeed("warnings.md"));
    List<String> errors = desk.fail("yaml.md");
    assertThat(warnings).hasSizeGreaterThan(4).noneMatch(p -> p.startsWith("warnings.md:1 "));
    assertThat(errors).singleElement().asString().startsWith("yaml.md:9:10 error");

    desk.write("warnings.md", "Saved");
    desk.type("warnings.md", SAMPLES.text("warnings.md"));
    assertThat(desk.problems(desk.succeed("warnings.md"))).isEqualTo(warnings);
    assertThat(desk.read("warnings.html")).contains("Hives");
    assertThat(desk.read("warnings.md")).isEqualTo("Saved");
    assertThat(desk.type("yaml.md", SAMPLES.text("yaml.md")).fail("yaml.md")).isEqualTo(errors);
  }

  @Test
  void readsAnUnsavedBibliography() throws IOException {
    desk.write("a.md", "[@honey]");
    desk.write("works.bib", "");
    desk.extraArgs("--bibliography=works.bib").type("works.bib", SAMPLES.text("works.bib"));
    desk.succeed("a.md");
    assertThat(desk.read("a.html")).contains("On Honey");
    assertThat(desk.files()).containsExactlyInAnyOrder("a.md", "a.html", "works.bib");
  }

  @Test
  void readsOddlyNamedSourcesHoweverSaved() throws IOException {
    desk.env.put("LC_ALL", "C");
    String text = "Café\n\n[a]: x\n[a]: y\n";
    desk.write(TestProject.ODD, text);
    List<String> problems = desk.problems(desk.succeed(TestProject.ODD));
    String html = desk.read(TestProject.ODD + ".html");
    assertThat(problems).singleElement().asString().startsWith(TestProject.ODD + ":4:0");
    assertThat(html).contains("Café", "%20 é</title>");
    for (Saving saving : Saving.values()) {
      desk.write(TestProject.ODD, saving.of(text));
      assertThat(desk.problems(desk.succeed(TestProject.ODD))).as("%s", saving).isEqualTo(problems);
      assertThat(desk.read(TestProject.ODD + ".html")).as("%s", saving).isEqualTo(html);
    }
  }

  @Test
  void takesImagesAlongToAnotherFolder() throws IOException {
    desk.write("dot.svg", DOT);
    desk.output("site/index.html").write("a.md", "![](dot.svg)");
    assertThat(desk.succeed("a.md").problems()).isEmpty();
    assertThat(desk.read("site/index.html")).doesNotContain("src=\"dot.svg\"").contains("svg");
  }

  @Test
  void findsTheResultOfTheUsersOwnOptionsAndMarksIt() throws IOException {
    desk.write("a.md", "Text");
    desk.args("a.md", "-o", "bare.html").type("a.md", "Typed");
    assertThat(desk.names(desk.succeed("a.md").outputs())).containsExactly("bare.html");
    assertThat(desk.read("bare.html")).contains("Typed");
    desk.type("a.md", "Again");
    desk.succeed("a.md");
    assertThat(desk.read("bare.html")).contains("Again");
  }

  @Test
  void leavesAHandWrittenPageAndASourceNamedHtml() throws IOException {
    desk.write("a.md", "Text");
    desk.write("a.html", "<p>Mine</p>");
    assertThatThrownBy(() -> desk.build("a.md")).hasMessageContaining("no generator mark");
    assertThat(desk.read("a.html")).isEqualTo("<p>Mine</p>");
    assertThat(desk.artifacts("a.md")).isEmpty();
    assertThat(desk.names(desk.succeed("a.html").outputs())).containsExactly("a.preview.html");
  }
}
