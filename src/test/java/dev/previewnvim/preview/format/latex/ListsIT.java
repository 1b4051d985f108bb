package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nomenclatures, glossaries and indexes, with no latexmkrc. */
class ListsIT {
  private static final String PREAMBLE =
      """
      \\usepackage{nomencl}\\makenomenclature
      \\usepackage[acronym,nolong,nosuper,notree,translate=false]{glossaries}
      \\newglossary[slg]{sym}{syi}{syg}{Signs}\\makeglossaries
      \\newglossaryentry{oak}{name=oak,description={a tall tree}}
      \\newglossaryentry{pi}{type=sym,name=pi,description={a ratio}}
      \\newacronym{gnu}{GNU}{wild beast}""";
  private static final String BODY =
      """
      \\nomenclature{$c$}{Speed of light}\\glsadd{oak}\\glsadd{pi}\\glsadd{gnu}Text
      \\printnomenclature
      \\printglossaries""";
  private static final String RESOURCES =
      "\\usepackage[record,nolong,nosuper,notree,translate=false]{glossaries-extra}\\GlsXtrLoadResources[src={sub/terms}]";

  @TempDir Path temporary;

  @ParameterizedTest
  @ValueSource(strings = {"latexmk", "pdflatex"})
  void areBuiltKeptFreshAndCleaned(String program) throws IOException {
    try (TexProject desk = LightTex.project(temporary, program)) {
      desk.write("my notes.tex", article(PREAMBLE, BODY));
      List<String> own = desk.files();

      Result report = desk.rebuild("my notes.tex");
      assertThat(desk.problems(report)).isEmpty();
      assertThat(desk.text("my notes.pdf"))
          .contains("Speed of light", "a tall tree", "a ratio", "wild beast");
      assertThat(desk.inputs(report)).filteredOn(name -> !name.startsWith("..")).isEqualTo(own);

      desk.edit("my notes.tex", "Speed of light", "Swiftness");
      Result quick = desk.rebuild("my notes.tex");
      assertThat(quick.provisional()).isTrue();
      desk.settle("my notes.tex", quick);
      assertThat(desk.text("my notes.pdf")).contains("Swiftness", "a tall tree");

      desk.type("my notes.tex", "Swiftness", "Haste");
      desk.settle("my notes.tex", desk.rebuild("my notes.tex"));
      assertThat(desk.text("my notes.pdf")).contains("Haste", "a ratio");

      desk.clean("my notes.tex");
      assertThat(desk.files()).isEqualTo(own);
    }
  }

  @Test
  void bib2glsFollowsItsDatabaseAndItsErrorsAreThere() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {

      desk.write("latexmkrc", "$out_dir = '.out';");
      desk.write("main.tex", article(RESOURCES, "\\gls{oak}\\printunsrtglossaries"));
      desk.write("sub/terms.bib", "\n@entry{oak, name={oak} description={a tree}}\n");
      List<String> own = desk.files();
      assertThat(desk.mainsOf("sub/terms.bib")).containsExactly("main.tex");

      Result broken = desk.rebuild("main.tex");
      assertThat(desk.problems(broken))
          .filteredOn(problem -> problem.contains("error:"))
          .singleElement()
          .asString()
          .startsWith("sub/terms.bib:2 [] error: bib2gls: Syntax error");
      assertThat(desk.inputs(broken)).contains("sub/terms.bib");

      desk.edit("sub/terms.bib", "} desc", "}, desc");
      assertThat(desk.problems(desk.rebuild("main.tex"))).isEmpty();
      assertThat(desk.text(".out/main.pdf")).contains("a tree");
      desk.type("sub/terms.bib", "a tree", "a giant");
      desk.rebuild("main.tex");
      assertThat(desk.text(".out/main.pdf")).contains("a giant");

      desk.clean("main.tex");
      assertThat(desk.files()).isEqualTo(own);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\usepackage{index}\\makeindex\\newindex{who}{wdx}{wnd}{People} | \\index[who]{Ann}
          \\usepackage[makeindex]{splitidx}\\newindex[People]{who}        | \\sindex[who]{Ann}
          \\usepackage[splitindex]{imakeidx}\\makeindex\\makeindex[name=who,title=People] | \\index[who]{Ann}
          """)
  void namedIndexesAreBuiltAndCleaned(String preamble, String entry) throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.write(
          "main.tex", article(preamble, "A" + entry + "\\index{elm}\\printindex[who]\\printindex"));

      assertThat(desk.compile("main.tex").outcome().succeeded()).isTrue();
      assertThat(desk.text("main.pdf")).containsSubsequence("People", "Ann, 1", "elm, 1");
      desk.clean("main.tex");
      assertThat(desk.files()).containsExactly("main.tex");
    }
  }

  @Test
  void aListThatCannotBeMadeIsWarnedOfWhereItIsPrinted() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.keepOnly("latexmk", "pdflatex", "kpsewhich");
      String preamble = RESOURCES + "\\usepackage{nomencl,makeidx}\\makenomenclature\\makeindex";
      desk.write(
          "main.tex",
          article(
              preamble, "A\\index{a}\n\\printnomenclature\n\\printunsrtglossaries\n\\printindex"));
      String cure = " was not found: install it, or add it to $PATH";

      Result report = desk.compile("main.tex");
      assertThat(report.outcome().succeeded()).as(report.outcome().text()).isTrue();
      assertThat(desk.problems(report))
          .contains(
              "main.tex:5 [\\printnomenclature] warning: The nomenclature was not made: makeindex"
                  + cure,
              "main.tex:6 [\\printunsrtglossaries] warning: The glossary was not made: bib2gls"
                  + cure,
              "main.tex:7 [\\printindex] warning: The index was not made: makeindex" + cure);
    }
  }

  @Test
  void aLostEntryAnUnaskedListAndXindyAreWarnedOf() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "pdflatex")) {
      String preamble =
          "\\usepackage{nomencl,makeidx}\\makenomenclature\\usepackage[xindy]{glossaries}\\makeglossaries";
      desk.write(
          "main.tex",
          article(preamble, "A\\nomenclature{$|x|$}{Size}\n\\printindex\n\\printglossary"));

      assertThat(desk.problems(desk.compile("main.tex")))
          .containsExactlyInAnyOrder(
              "main.tex:4 [$|x|$] warning: makeindex left an entry out: Extra `|'",
              "main.tex:5 [\\printindex] warning: The index was not made: the preamble needs \\makeindex",
              "main.tex:6 [\\printglossary] warning: The glossary was not made: xindy would let the"
                  + " document start programs: allow that with -shell-escape");
    }
  }

  @Test
  void anErrorInAListDoesNotOutliveItsCauseAndTheUsersRuleWins() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.write(
          "main.tex",
          article(
              "\\usepackage{nomencl}\\makenomenclature",
              "A\\nomenclature{c}{\\oops Light}\n\\printnomenclature"));
      assertThat(desk.problems(desk.compile("main.tex")))
          .containsExactly(
              "main.tex:4 [\\oops] error: Undefined control sequence \\oops (in main.nls:4)");
      desk.edit("main.tex", "\\oops", "");
      assertThat(desk.problems(desk.compile("main.tex"))).isEmpty();

      desk.write(
          "latexmkrc",
          "add_cus_dep('nlo', 'nls', 0, 'mine'); sub mine { system('echo By rule > main.nls') }");
      desk.edit("main.tex", "Light", "Dark");
      desk.compile("main.tex");
      assertThat(desk.text("main.pdf")).contains("By rule");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"latexmk", "pdflatex"})
  void aHelperThatFailsWithNoKnownMessageIsNamed(String program) throws IOException {
    try (TexProject desk = LightTex.project(temporary, program)) {
      desk.standIn("makeindex", "echo Starting; echo Out of ink; exit 3");
      desk.write("main.tex", article("\\usepackage{nomencl}\\makenomenclature", "A"));

      assertThat(desk.problems(desk.compile("main.tex")))
          .containsExactly("main.tex error: makeindex failed with exit code 3: Out of ink");
    }
  }
}
