package dev.previewnvim.preview.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import java.nio.file.Path;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which an author gives a heading its id. */
class HeadingIdsTest {
  @TempDir private Path root;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{/* #own */}",
        "{/*#own*/}",
        "{/* #own and a remark */}",
        "<!-- #own -->",
        "{#own}",
        "\\{#own}"
      })
  void docusaurusTakesAnIdFromTheEndOfAHeading(String id) {
    RenderedFile page = new RenderedFile(root, "a.mdx");
    page.write("a.mdx", "");
    page.write("b.mdx", ":::note\n## Other " + id + "\n:::\n");
    Element html =
        page.page("## A `title` " + id + "\n\n## Plain {/* own */}\n\n[x](#own) [y](b.mdx#own)\n");
    assertThat(html.select("h2").eachAttr("id")).containsExactly("own", "plain");
    assertThat(html.select("h2").eachText()).containsExactly("A title", "Plain");
    assertThat(page.problems()).isEmpty();
  }

  @Test
  void mkdocsAllowsABackslashAtTheStartOfAnId() {
    RenderedFile page = new RenderedFile(root, "a.md");
    page.options.put("dialect", "mkdocs");
    assertThat(page.page("# Title {: #\\_own }\n").select("h1#_own").text()).isEqualTo("Title");
  }
}
