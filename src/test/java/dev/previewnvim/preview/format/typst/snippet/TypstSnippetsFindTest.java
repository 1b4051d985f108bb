package dev.previewnvim.preview.format.typst.snippet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.SnippetConverter;
import dev.previewnvim.preview.result.snippets.Snippet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypstSnippetsFindTest {
  private TypstSnippetProject project;

  @BeforeEach
  void open(@TempDir Path temporary) throws IOException {
    project = new TypstSnippetProject(temporary, new TypstSnippets());
  }

  private List<String> found(String text) {
    project.files.type("main.typ", text);
    return project.find("main.typ").stream()
        .map(snippet -> snippet.kind().name().charAt(0) + " " + snippet.source())
        .toList();
  }

  @Test
  void formulasFiguresAndCallsAreFoundAtEveryDepth() {
    assertThat(
            found(
                """
                é $a$ and $ b "$" $ <eq> #emph[x]. #name, \\$5 https://a.b/$c
                #figure(table($c$), caption: [$d$])
                #theorem(1)[#image("a.png") $e$]
                #align(center, cetz.canvas({ content($f$) }))
                #if true [$g$] else { $h$ }
                #let abstract = [$i$]
                """))
        .containsExactly(
            "I $a$",
            "D $ b \"$\" $",
            "O #emph[x]",
            "F #figure(table($c$), caption: [$d$])",
            "I $c$",
            "I $d$",
            "O #theorem(1)[#image(\"a.png\") $e$]",
            "F #image(\"a.png\")",
            "I $e$",
            "F #align(center, cetz.canvas({ content($f$) }))",
            "I $f$",
            "I $g$",
            "I $h$",
            "I $i$");
    assertThat(project.find("main.typ").get(0).span().column()).isEqualTo(3);
  }

  @Test
  void statementsCommentsAndRawTextHaveNoSnippetsAndLoopsHaveOnlyFormulas() {
    assertThat(
            found(
                """
                #set text(size: calc.max(1pt, 2pt))
                #let RR = $bb(R)$
                // $a$
                /* $b$ /* */ $c$ */ `$d$` ```typ #f() $e$ ``` #"$f$"
                #let f(x) = [$x$ #g(x)]
                #let g = x => { [$x$] }
                #show heading: it => [$h$]
                #for i in (1, 2) [$i$ #f(i)]
                #{ while false { $j$ }; $yes$ }
                #(x => $#x$, $#x too$)
                #for (key, val) in d [$val$ #let own = key; $own$] $val$
                #let norm(v, by: alpha) = [$#v$ $alpha$] + $2$
                """))
        .containsExactly(
            "I $x$",
            "I $x$",
            "I $h$",
            "I $i$",
            "I $j$",
            "I $yes$",
            "O $#x$",
            "I $#x too$",
            "O $val$",
            "O $own$",
            "I $val$",
            "O $#v$",
            "I $alpha$",
            "O $2$");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$x + ",
        "$",
        "$ x +",
        "$\n  x +\n",
        "$x +\n\n",
        "#f(1, ",
        "#let a = (",
        "#let f(x) = [",
        "#emph[a",
        "#image(\"a",
        "`raw",
        "#emph[$x]",
        "$\"x$",
        "#{"
      })
  void anUnclosedDelimiterDoesNotHideTheFormulasAfterIt(String typed) {
    for (String rest : List.of("$b$ `r`\n$ c $\n\n$\n d\n$", "$ c $\n$\n d\n$\n\n$b$ \"q\"")) {
      assertThat(found("$a$ " + typed + "\n" + rest + "\n"))
          .filteredOn(snippet -> !snippet.startsWith("O"))
          .containsExactlyInAnyOrder("I $a$", "I $b$", "D $ c $", "D $\n d\n$");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"#[", "$#[", "#(", "$\"", "#let a = 1\n#(a = a)\n"})
  void aLongRunOfOpeningsOrStatementsIsScannedToItsEnd(String piece) {
    assertThat(found("$first$\n\n" + piece.repeat(5_000) + "$#a$")).startsWith("I $first$");
  }

  @Test
  void theContextFollowsWhatThePictureDependsOnAndNothingElse() throws IOException {
    String main = "#set text(9pt)\n#include \"ch/one.typ\"\n#set text(red)\nProse";
    String chapter = "#import \"../lib.typ\": *\n#let used = 1\n#let other = 1\nWords $used$";
    project.files.write("main.typ", main);
    project.files.write("ch/one.typ", chapter);
    project.files.write("lib.typ", "#import \"deep.typ\": *\n#let logo = image(\"logo.svg\")");
    project.files.write("deep.typ", "");
    String first = context();
    project.files.type("main.typ", "More. " + main.replace("red", "blue"));
    project.files.type("ch/one.typ", "$x$ #f[]\n" + chapter.replace("other = 1", "other = 2"));
    assertThat(context()).isEqualTo(first);

    List<Change> changes =
        List.of(
            () -> project.files.type("main.typ", main.replace("9pt", "8pt")),
            () -> project.files.type("ch/one.typ", chapter.replace("used = 1", "used = 2")),
            () -> project.files.type("ch/one.typ", chapter.replace("Words", "#(used += 1)")),
            () -> project.files.write("deep.typ", "#let a = 1"),
            () -> project.files.type("deep.typ", "#let a = 2"),
            () -> project.files.write("logo.svg", "<svg/>"),
            () -> project.files.extraArgs("--input", "a=b"));
    for (Change change : changes) {
      String before = context();
      change.make();
      assertThat(context()).isNotEqualTo(before).isNotEqualTo(first);
    }
    SnippetConverter.Found found = project.converter.find(project.job("ch/one.typ"));
    assertThat(project.files.names(found.inputs()))
        .containsExactlyInAnyOrder("main.typ", "lib.typ", "deep.typ", "logo.svg");
  }

  private interface Change {
    void make() throws IOException;
  }

  private String context() {
    List<Snippet> snippets = project.find("ch/one.typ");
    return snippets.get(snippets.size() - 1).context();
  }
}
