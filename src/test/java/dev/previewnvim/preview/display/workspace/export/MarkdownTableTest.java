package dev.previewnvim.preview.display.workspace.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarkdownTableTest {
  private static final List<String> MARKUP =
      List.of(
          "a|b",
          "a\\|b",
          "a\\",
          "\\\\",
          "\\*",
          "one\ntwo",
          "a\\\nb",
          "*a*",
          "**a**",
          "_a_",
          "__a__",
          "a_b_ _c",
          "`a`",
          "<b>a</b>",
          "<!-- a -->",
          "<1@b.org>",
          "a<\nb>",
          "&amp;",
          "&#65;",
          "[x](y)",
          "![x](y)",
          "[^1]",
          "[[a]]",
          "$x$",
          "$$x$$",
          "$1+2$",
          "$`x`$",
          "\\(x\\)",
          "\\eqref{a}",
          "~a~",
          "~~a~~",
          ":tada:",
          ":+1:",
          "a:b:c",
          "é:tada::100:",
          "  a  ",
          " ",
          "a\tb",
          "# a",
          "- [ ] a",
          "---",
          "http://example.org/_a_*b*",
          "www.example.org/a|b",
          "http://example.org\nb",
          "");

  @TempDir Path folder;
  private final Activity activity = new Activity(progress -> {});

  private static RowSource rows(List<String> names, int count, IntFunction<List<Object>> row) {
    return (sink, activity) -> {
      sink.begin(names);
      int index = 0;
      while (index < count && sink.add(row.apply(index))) {
        index++;
      }
    };
  }

  private Path write(RowSource rows) {
    Path file = folder.resolve("a.md");
    ResultExport.write(rows, file, folder.resolve("a.db"), true, true, activity);
    return file;
  }

  private Path writeMarkup() {
    return write(rows(MARKUP, 1, index -> List.copyOf(MARKUP)));
  }

  private static void assertShowsMarkupAsText(Element page) {
    assertThat(page.select("th *, td *")).extracting(Element::tagName).isSubsetOf("br", "a");
    for (String cell : List.of("th", "td")) {
      assertThat(page.select(cell))
          .map(each -> each.wholeText().replace('\u00a0', ' ').replace("\n\n", "\n"))
          .containsExactlyElementsOf(MARKUP);
    }
  }

  @Test
  void ourRendererShowsEveryNameAndValueAsText() throws IOException {
    assertShowsMarkupAsText(
        new RenderedFile(folder, "doc.md").page(Files.readString(writeMarkup())));
  }

  @Test
  @Tag("tools")
  void pandocShowsEveryNameAndValueAsText() {
    String pandoc = TestTools.pandoc("3").toString();
    String file = writeMarkup().toString();
    assertShowsMarkupAsText(
        Jsoup.parse(TestTools.run(folder, pandoc, "-f", "gfm", "--wrap=none", file)));
  }

  @Test
  void plainDataNeedsNoEscapes() {
    assertThat(
            List.of(
                "snake_case_name",
                "1.5",
                "-3",
                "$1.50",
                "R&D",
                "a < b",
                "<5",
                "2 * 3",
                "~5",
                "#1 (a)!",
                "2024-01-31 12:30:45",
                "https://example.org/a_b?c=1&d=2",
                "me@example.org"))
        .allSatisfy(text -> assertThat(CellEscaper.escape(text)).isEqualTo(text));
  }

  @Test
  void aRangeIsPaddedAndItsNumbersAreOnTheRight() {
    List<List<Object>> all =
        List.of(
            List.of("left out", 1L, ""),
            List.of("日本語", new FormattedValue("$1.50", 1.5), new FormattedValue("true", 1L)),
            Arrays.asList("a", 2L, null),
            List.of("left out", 1L, ""));
    assertThat(MarkdownTable.linesOf(rows(List.of("a", "b", "c"), 4, all::get), 1, 2, activity))
        .containsExactly(
            "| a      |     b | c    |",
            "| ------ | ----: | ---- |",
            "| 日本語 | $1.50 | true |",
            "| a      |     2 |      |");
  }

  @Test
  void whatIsTooMuchToYankCanBeWritten() {
    RowSource many = rows(List.of("n"), 10_002, index -> List.of((long) index));
    assertThat(MarkdownTable.linesOf(many, 2, Long.MAX_VALUE, activity)).hasSize(10_002);
    assertThatThrownBy(() -> MarkdownTable.linesOf(many, 0, 10_001, activity))
        .hasMessage("a yank is limited to 10,000 rows: use :w NAME.md");
    assertThat(Disk.lines(write(many))).contains("| ---: |", "| 9999 |", "| 10000 |", "| 10001 |");
    RowSource large = rows(List.of("t"), 2, index -> List.of("x".repeat(600_000)));
    assertThat(MarkdownTable.linesOf(large, 0, 1, activity).get(2)).hasSize(600_004);
    assertThatThrownBy(() -> MarkdownTable.linesOf(large, 0, 2, activity))
        .hasMessageContaining("1,000,000 characters");
  }
}
