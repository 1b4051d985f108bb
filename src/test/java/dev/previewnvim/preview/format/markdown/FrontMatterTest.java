package dev.previewnvim.preview.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.compiler.Metadata;
import dev.previewnvim.preview.source.FrontMatter;
import dev.previewnvim.preview.source.SourceText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrontMatterTest {
  /** Pandoc 3 reads each of these as metadata, both as its own Markdown and as GitHub's. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "---\ntitle: x\n---\n",
        "--- \ntitle: x\n...\n",
        "---\ntitle: x\n---",
        "---\n---\n",
        "---\n# comment\n---\n",
        "---\n  title: x\n---\n",
        "---\n{title: x}\n---\n",
        "---\n2024: x\n---\n"
      })
  void theRendererAndTheCompilersFindTheSameBlock(String text) {
    int lines = (int) text.lines().count();
    assertThat(FrontMatter.of(text).lines()).isEqualTo(lines);
    assertThat(FrontMatter.of(text).end()).isEqualTo(text.length());
    assertThat(Metadata.end(SourceText.of(text), 0)).isEqualTo(lines - 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"---\nWords\n---\n", "---\n- a\n---\n", "---\na = 1\n---\n", "---\na: b\n", ""})
  void textWithoutAKeyOrAClosingLineIsNoFrontMatter(String text) {
    assertThat(FrontMatter.of(text).lines()).isZero();
  }

  @Test
  void onlyTheRendererTakesTomlOrABlankFirstLine() {
    for (String text : new String[] {"+++\n\na = 1\n+++\n", "---\n\na: b\n---\n"}) {
      assertThat(FrontMatter.of(text).lines()).isEqualTo(4);
      assertThat(Metadata.openings(SourceText.of(text))).isEmpty();
    }
  }

  @Test
  void onlyTheCompilersTakeABlockBelowBlankLines() {
    String text = "\n---\na: b\n---\n";
    assertThat(FrontMatter.of(text).lines()).isZero();
    assertThat(Metadata.frontMatter(SourceText.of(text)).value("a")).contains("b");
  }

  @Test
  void valuesStayTextAndTheLastOfARepeatedKeyCounts() {
    Metadata yaml = Metadata.of("a: 1\na: 007\n");
    assertThat(yaml.value("a")).contains("007");
    assertThat(yaml.tree().path("a").asText()).isEqualTo("007");
  }

  @Test
  void aliasesAreCutShortButALongBibliographyIsNot() {
    assertThat(Metadata.of("a: &a [x" + ", *a".repeat(40) + "]").entries())
        .hasSizeBetween(1, 11_000);
    assertThat(Metadata.of("- id: a\n".repeat(11_000)).entries()).hasSize(11_000);
  }
}
