package dev.previewnvim.preview.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import java.nio.file.Path;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the cells of a table end, in each dialect. */
class TablesTest {
  private static final String HEADER = "| x | y |\n|---|---|\n";

  @TempDir private Path root;

  private RenderedFile buffer(String dialect) {
    RenderedFile buffer = new RenderedFile(root, "doc.md");
    buffer.options.put("dialect", dialect);
    return buffer;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      mkdocs; | `a|b` | c |;       a|b;     c
      mkdocs; ``a`|b`` | `c`;      a`|b;    c
      mkdocs; | \\`a | b` |;       `a;      b`
      mkdocs; | a \\| b | c |;     a | b;   c
      pandoc; | `a|b` | c |;       a|b;     c
      pandoc; | $|x|$ | $\\|y\\|$; |x|;     \\|y\\|
      pandoc; |$5|$6|;             $5;      $6
      pandoc; | 5$ | 6$ |;         5$;      6$
      github; | `a\\|b` | c | |;   a|b;     c
      """)
  void aPipeStaysInItsCellWhereTheDialectAllowsIt(
      String dialect, String row, String first, String second) {
    RenderedFile buffer = buffer(dialect);
    assertThat(buffer.page(HEADER + row).select("td").eachText()).containsExactly(first, second);
    assertThat(buffer.problems()).isEmpty();
  }

  @Test
  void aTableWhoseHeaderIsStillALonePipeIsRendered() {
    assertThat(buffer("github").page("|\n|-|-|\nrow\n\nend\n").text()).endsWith("end");
  }

  @Test
  void aPipeInCodeIsKeptInAHeaderAndInAQuotedExample() {
    String table = "| `a|b` | c |\n|---|---|\n| `d|e` | f |\n";
    Element page = buffer("mkdocs").page(table + "\n```\n" + table + "```\n");
    assertThat(page.select("th").eachText()).containsExactly("a|b", "c");
    assertThat(page.select("pre").text()).isEqualTo(table.strip());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      github;   | `a|b` | c |
      obsidian; | $|x|$ | c |
      mkdocs;   a | b | c
      pandoc;   | | | c |
      """)
  void aRowWithMoreCellsThanTheHeaderGetsAWarning(String dialect, String row) {
    RenderedFile buffer = buffer(dialect);
    buffer.render(("Text\n\n" + HEADER + "| a |\n" + row).replace("\n", "\n> "));
    assertThat(buffer.problems()).singleElement().asString().startsWith("6: this row has more");
  }
}
