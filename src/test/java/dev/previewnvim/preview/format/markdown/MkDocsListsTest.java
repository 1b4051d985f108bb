package dev.previewnvim.preview.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The warnings on lists and tables that Python-Markdown 3.11 reads differently from CommonMark. */
class MkDocsListsTest {
  @TempDir private Path root;

  private RenderedFile page(String settings) {
    RenderedFile page = new RenderedFile(root, "docs/a.md");
    page.write("docs/a.md", "");
    page.write("mkdocs.yml", settings);
    return page;
  }

  /** In each text, a slash stands for a newline. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      - a/  - b/    - c/- d;          2; indent it by 2 more
      1. a/   - b;                    2; indent it by 1 more
      - a//  text;                    3; indent it by 2 more
      - a/    - b/      - c;          3; indent it by 2 more
      > - a/>   - b;                  2; indent it by 2 more
      !!! note/    - a/      - b;     3; indent it by 2 more
      Text/- a/- b;                   2; blank line above this list
      - a//    text/    - b;          4; blank line above this list
      - a//    text/- b;              4; blank line above this item
      - a//      - b;                 3; needs eight spaces
      1) a;                           1; full stop
      1. a//Text//2. b;               5; numbers it from 1
      - a//1. b;                      3; joins this list to the one above
      1. a/- b;                       2; joins this list to the one above
      - a//[x]: #//3. b;              5; joins this list to the one above
      - a//    1. b//    - c;         5; joins this list to the one above
      Text/| a |/|---|/| 1 |;         2; blank line above this table
      - a/    b/    | a |/    |---|;  3; blank line above this table
      """)
  void aListThatTheSiteReadsDifferentlyGetsAWarning(String text, int line, String advice) {
    RenderedFile page = page("");
    page.render(text.replace('/', '\n'));
    assertThat(page.problems())
        .singleElement()
        .asString()
        .startsWith(line + ": MkDocs")
        .contains(advice);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "- a/    - b//        text//- c",
        "- a/\t- b",
        " - a/    - b",
        "- a/  wrapped/- b",
        "1. a/   ```/   x//   ```/2. b",
        "# Title/- a",
        "- a//* b",
        "- a//<!-- -->//1. b",
        "1.  a//  [^1]: note//2.  b",
        "# Title/| a |/|---|//- a",
        "Term/:   - a/    - b",
        "> Text/>/> - a"
      })
  void aListThatTheSiteReadsAlikeGetsNone(String text) {
    RenderedFile page = page("");
    assertThat(page.page(text.replace('/', '\n')).select("li")).isNotEmpty();
    assertThat(page.problems()).isEmpty();
  }

  @Test
  void anEndTagBelowAListNeedsNoIndentation() {
    RenderedFile page = page("");
    page.render("<div markdown>\n  <div markdown>\n\n- a\n\n  </div>\n\n1. b\n\n</div>\n");
    assertThat(page.problems()).isEmpty();
  }

  @Test
  void aListIsComparedWithTheOneAboveAfterEveryEdit() {
    RenderedFile page = page("");
    for (String end : List.of("b", "b\n2. c", "b\n2. d")) {
      page.render("- a\n\n[x]: #\n\n1. " + end + "\n");
      assertThat(page.problems()).as(end).hasSize(1);
    }
    page.render("a\n\n[x]: #\n\n1. b\n2. d\n");
    assertThat(page.problems()).isEmpty();
  }

  @Test
  void anExtensionForListsTurnsOffItsOwnCheck() {
    String text = "- a\n  - b\n\nText\n- c\n";
    Map.of(
            "mdx_truly_sane_lists", List.of("5"),
            "mdx_truly_sane_lists:\n      nested_indent: 4", List.of("2", "5"),
            "mdx_breakless_lists", List.of("2"))
        .forEach(
            (extension, lines) -> {
              RenderedFile page = page("markdown_extensions:\n  - " + extension + "\n");
              assertThat(page.page(text).select("li li").text()).isEqualTo("b");
              assertThat(page.problems())
                  .map(problem -> problem.substring(0, 1))
                  .as(extension)
                  .isEqualTo(lines);
            });
  }
}
