package dev.previewnvim.preview.display.window.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How each kind of block looks. */
class TextLayoutTest {
  @TempDir Path folder;

  private TextPage page(String markdown, int width) {
    return Layouts.engine()
        .layOut(new RenderedFile(folder, "a.md").blocks(markdown), width, Resources.NONE);
  }

  private String shown(String markdown, int width) {
    return Layouts.onScreen(page(markdown, width));
  }

  @Test
  void proseShowsNoMarkup() {
    TextPage page =
        page(
            """
            # Tides
            The *moon* **pulls** the `sea`, [twice](#tides) a day.[^a]
            > [!TIP]
            > Wait for $\\alpha \\le x^2$.

            9. H<sub>2</sub>O
               - [x] salt
               - [ ] ice
            10. sand

            [^a]: Or so.
            """,
            24);
    assertThat(Layouts.onScreen(page))
        .isEqualTo(
            """
            Tides
            ━━━━━━━━━━━━━━━━━━━━━━━━

            The moon pulls the sea,
            twice a day.[1]

            ▎ ★ Tip
            ▎ Wait for α ≤ x².

             9. H₂O
                ✓ salt
                ☐ ice
            10. sand

            ────────────────────
            1. Or so. ↑
            """);
    assertThat(Layouts.textWith(Style.EMPHASIS, page)).containsExactly("moon");
    assertThat(Layouts.textWith(new Tag.Link("#tides"), page)).containsExactly("twice");
    assertThat(Layouts.textWith(new Tag.Link("#fn:1"), page)).containsExactly("[1]");
    assertThat(page.find("fn:1")).contains(new TextPage.Position(15, 0));
    assertThat(page.find("fnref:1:1")).contains(new TextPage.Position(4, 13));
  }

  private static final String TABLE =
      """
      | Port | Depth | Remark |
      |---|--:|---|
      | Brest | 12 | sheltered from the west wind |
      | 横浜 | 9 | busy |
      """;

  @Test
  void aTableWrapsThenLosesItsBordersThenBecomesRecords() {
    assertThat(shown(TABLE, 36))
        .isEqualTo(
            """
            ╭───────┬───────┬──────────────────╮
            │ Port  │ Depth │ Remark           │
            ├───────┼───────┼──────────────────┤
            │ Brest │    12 │ sheltered from   │
            │       │       │ the west wind    │
            ├───────┼───────┼──────────────────┤
            │ 横浜  │     9 │ busy             │
            ╰───────┴───────┴──────────────────╯
            """);
    assertThat(shown(TABLE, 28))
        .startsWith(
            "Port   Depth  Remark\n─────  ─────  ──────────────\nBrest     12  sheltered from\n");
    assertThat(shown(TABLE, 22))
        .isEqualTo(
            """
            ──────────────────────
            Port    Brest
            Depth   12
            Remark  sheltered from
                    the west wind
            ──────────────────────
            Port    横浜
            Depth   9
            Remark  busy
            ──────────────────────
            """);
  }

  @Test
  void aWideTableOfDataIsCutIntoPartsThatRepeatItsIndex() {
    String html =
        "<table class=dataframe><thead><tr><th><th>salinity<th>depth<th>current</thead><tr><th>0<td>35<td>NaN<td>north</table>";
    assertThat(Layouts.onScreen(Layouts.page(html, 24)))
        .isEqualTo(
            """
            ╭───┬──────────┬───────╮
            │   │ salinity │ depth │
            ├───┼──────────┼───────┤
            │ 0 │       35 │   NaN │
            ╰───┴──────────┴───────╯
            ╭───┬─────────╮
            │   │ current │
            ├───┼─────────┤
            │ 0 │   north │
            ╰───┴─────────╯
            """);
  }

  @Test
  void aYankOfCodeHasNoPaddingOrBars() {
    TextPage page = page("> ```py\n> if a:\n> \tcall(first, second)\n> ```\n", 22);
    assertThat(Layouts.onScreen(page))
        .isEqualTo("▎  py\n▎  if a:\n▎      call(first,\n▎ ↪second)\n");
    assertThat(page.lines())
        .map(Line::text)
        .containsExactly("py", "if a:", "    call(first, ", "second)");
  }

  @Test
  void japaneseBreaksAnywhereButBeforeClosingPunctuation() {
    assertThat(shown("日本語の、「文章」です。\n", 8)).isEqualTo("日本語\nの、「文\n章」で\nす。\n");
  }

  @Test
  void aWrongGuessAtAWidthIsCorrected() {
    assertThat(shown("⌛⌛⌛⌛⌛\n", 8)).isEqualTo("⌛⌛⌛⌛\n⌛\n");
  }

  @Test
  void bordersAreAsciiWhereLinesAreTwoCellsWide() {
    TextLayout wide = new TextLayout(texts -> texts.stream().mapToInt(any -> 2).toArray(), true);
    TextPage page =
        wide.layOut(List.of(new Block(0, "<table><tr><td>a</table>")), 20, Resources.NONE);
    assertThat(Layouts.onScreen(page)).isEqualTo("+---+\n| a |\n+---+\n");
  }

  @Test
  void controlCharactersBecomeSignsEverywhere() {
    String bad = "\u001B]52;c;x\u0007\u009B\u202E\uDBFB\uDEEE\uD800";
    String shown =
        Layouts.onScreen(
            Layouts.page(
                "<h1>§</h1><pre><code class='language-§'>§</code></pre><img alt='§'><span class=math>§</span><div class='math display'>§</div><figure class=diagram data-source='§' data-error='§'></figure><video src='§'></video>"
                    .replace("§", bad),
                80));
    assertThat(shown).startsWith("␛]52;c;x␇���\n").doesNotContainPattern("[\\p{C}&&[^\\n]]");
  }

  @Test
  void withNoGraphicsAFigureIsItsDescriptionOrSource() {
    assertThat(
            shown(
                """
                ![A harbour](a.png) <video src="tide.mp4"></video>

                ```plantuml
                a -> b
                ```

                $$\\newcommand{\\half}{\\frac{1}{2}}$$

                $$\\half \\tag{3}$$
                """,
                40))
        .matches(
            "▣\u00A0A harbour Video tide.mp4 \\(not shown\\)\n\n Diagram\n a -> b\n\n +(1/2|½) +\\(3\\)\n");
  }

  @Test
  void aPictureShrinksToItsColumn() {
    Resources wide =
        new Resources() {
          @Override
          public Extent extentOf(Figure figure) {
            return new Extent(40, 6, "", false);
          }
        };
    TextPage page =
        Layouts.engine()
            .layOut(List.of(new Block(0, "<blockquote><img src=a.png></blockquote>")), 22, wide);
    assertThat(
            page.lines().stream()
                .flatMap(line -> line.tags(Tag.Slot.class))
                .map(slot -> List.of(slot.row(), slot.rows(), slot.columns())))
        .containsExactly(List.of(0, 3, 20), List.of(1, 3, 20), List.of(2, 3, 20));
    assertThat(page.lines().get(0).cellsBefore(0, new Widths())).isEqualTo(2);
  }

  @Test
  void everyLineOfTheSourceIsFoundAndLeadsBack() throws IOException {
    Files.createDirectory(folder.resolve(".obsidian"));
    String text =
        "# w0\n\nw2 and\nw3 [^n]\n\n- w5\n  - w6\n\n| w8 |\n|-|\n| w10 |\n\n```c\nw13\nw14\n```\n\n> [!note] w17\n> w18\n\n[^n]: w20\n\nw22\n";
    TextPage page = page(text, 12);
    for (MatchResult word : Pattern.compile("w(\\d+)").matcher(text).results().toList()) {
      int line = Integer.parseInt(word.group(1));
      int row = page.rowsOf(line).orElseThrow().first();
      assertThat(page.lines().get(row).text()).contains(word.group());
      assertThat(page.sourceLine(row, page.lines().get(row).text().indexOf(word.group())))
          .isEqualTo(line);
    }
  }

  @Test
  void anEmbeddedNoteLeadsToItsOwnFile() throws IOException {
    Files.createDirectory(folder.resolve(".obsidian"));
    RenderedFile file = new RenderedFile(folder, "a.md");
    Path other = file.write("b.md", "one\n\ntwo\n");
    Result result = file.render("---\ntags: [sea]\n---\n![[b]]\n");
    TextPage page =
        Layouts.engine().layOut(((Content.Blocks) result.content()).blocks(), 30, Resources.NONE);
    assertThat(Layouts.onScreen(page))
        .isEqualTo("▎ ▾ Properties\n▎ tags  #sea\n\n▎ → b\n▎ one\n▎\n▎ two\n");
    assertThat(result.sourceMap().toSource(new Point.InHtml(page.sourceLine(6, 0), "", "", 0)))
        .contains(new Place(other, 2, 0));
  }

  @Test
  void aRowKeepsItsTextThroughAResize() {
    String text =
        IntStream.range(0, 30)
            .mapToObj(n -> "Part " + n + " has some words in it.\n\n")
            .collect(Collectors.joining());
    TextPage wide = page(text, 80);
    TextPage narrow = page(text, 10);
    assertThat(narrow.lines().get(narrow.rowAfter(wide, 40)).text()).isEqualTo("Part 20");
  }

  @Test
  void deepNestingIsFlattenedAndKeepsItsText() {
    assertThat(
            Layouts.onScreen(
                Layouts.page("<table><tr><td><ul><li><blockquote>".repeat(400) + "deep", 40)))
        .contains("deep");
  }
}
