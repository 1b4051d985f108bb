package dev.previewnvim.preview.format.sourcecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.SearchedFile;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The diagrams of any file, found and drawn alone. */
class DiagramSnippetsTest {
  @TempDir private Path root;

  private SearchedFile of(String filetype) {
    SearchedFile code = new SearchedFile(root, "code", new DiagramRenderer());
    code.file.options.put("filetype", filetype);
    return code;
  }

  @Test
  void diagramsAreFoundInCommentsAndInChosenLines() {
    String fence = "  // ```mermaid\n  // pie title é\n  // ```";
    String text = "int a;\n" + fence + "\nint b;\n";
    assertThat(of("c").sources(text)).containsExactly(fence);
    assertThat(of("c").drawn(text)).containsExactly("pie title é");
    assertThat(of("sh").select("# «graph LR\n# a» --> b\nls\n")).isEqualTo("graph LR a --> b");
    assertThat(of("sh").select("«ls»\n")).startsWith("failure: no Mermaid");
    assertThat(of("mermaid").sources("pie\n\"a\": 1\n")).containsExactly("pie\n\"a\": 1");
  }

  @Test
  void eachDiagramOfAPlantUmlFileFollowsItsOwnIncludes() {
    SearchedFile file = of("plantuml");
    file.file.write("parts/outer.puml", "!include inner.puml\n");
    Path inner = file.file.write("parts/inner.puml", "a -> b: one\n");
    String text =
        "@startuml\n!include parts/outer.puml\n@enduml\n\n@startuml\na -> b\nnot valid\n@enduml\n";
    List<Snippet> before = file.find(text);
    assertThat(file.inputs).contains(inner);
    assertThat(file.drawn(text))
        .satisfiesExactly(
            first -> assertThat(first).startsWith("image").contains("one"),
            second -> assertThat(second).contains("Syntax Error").endsWith("in: not valid"));
    file.file.write("parts/inner.puml", "a -> b: three\n");
    List<Snippet> after = file.find(text);
    assertThat(after.get(0).key()).isNotEqualTo(before.get(0).key());
    assertThat(after.get(1).key()).isEqualTo(before.get(1).key());

    String computed = "@startuml\n!$name = \"parts/inner.puml\"\n!include $name\n@enduml\n";
    assertThat(file.drawn(computed).get(0)).contains("three");
    Snippet.Key key = file.find(computed).get(0).key();
    file.file.write("parts/inner.puml", "a -> b: four\n");
    assertThat(file.find(computed).get(0).key()).isNotEqualTo(key);
  }

  @Test
  @Tag("tools")
  void allGraphsOfAGraphvizFileAreShown() {
    SearchedFile file = of("dot");
    assertThat(file.drawn("digraph { a }\ndigraph { b }\n")).containsExactly("image a b");
    assertThat(Stream.of("graph { a }", "graph { a [color=red] }"))
        .map(graph -> ((Rendering.Image) file.draw(graph).get(0)).ground())
        .containsExactly(Rendering.Ground.NONE, Rendering.Ground.PAPER);
    assertThat(file.drawn("digraph {\na -> ;\n}").get(0)).contains("syntax error");
    file.file.env.put("PATH", root.toString());
    assertThat(file.drawn("graph { a }"))
        .containsExactly("failure: Graphviz's dot is not installed");
  }
}
