package dev.previewnvim.preview.display.window.layout;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.markdown.Edits;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.Block;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No line is wider than the window and no word is lost, whatever the document and the width. */
class LayoutPropertiesTest {
  /** Each § stands for random content. */
  private static final List<String> SHAPES =
      List.of(
          "§ § § §",
          "<p>§ § §</p>",
          "<p align=center>§<br>§</p>",
          "<h1>§</h1>§",
          "<h3>§</h3>",
          "<b>§</b><i>§</i>",
          "<a href=#a id=a>§</a><sup>§</sup>",
          "<ul><li>§<li><input type=checkbox> §</ul>",
          "<ol start=99><li>§</li>§<li>§</ol>",
          "<dl><dt>§<dd>§</dl>",
          "<blockquote>§<hr>§</blockquote>",
          "<div class='alert alert-tip'><p class=alert-title>§</p>§</div>",
          "<details><summary>§</summary>§</details>",
          "<div class=tabs><div class=tab-label>§</div><div class=tab>§</div></div>",
          "<div class=footnote id=fn:1><span class=footnote-number>1.</span>§</div>",
          "<pre><code class=language-c>¶\t¶\n\n  ¶ ¶ ¶</code></pre>",
          "<div class=titled><div>¶</div><pre>¶<span class=gutter style='counter-reset:line 8'></span></pre></div>",
          "<table><caption>§</caption><tr><th>§<th>§<tr><td>§<td align=right>§<td>§</table>",
          "<table><tr><td rowspan=2>§<td colspan=3>§<tr><td>§<td>§</table>",
          "<table><thead><tr><th>§<th colspan=2>§</table>",
          "<table class=dataframe><tr><th><th colspan=2>¶<th>¶<tr><th rowspan=2>¶<td>§<td>¶<td>¶<tr><td>¶<td>¶<td>§</table>",
          "<table class=properties><tr><th>§<td>§</table>",
          "<img src=a.png alt='¶ ¶'>",
          "<span class=math>x^2 + \\text{¶}</span>",
          "<div class='math display'>\\begin{pmatrix} a & \\text{¶} \\\\ \\text{¶} & d \\end{pmatrix}</div>",
          "<figure class=diagram data-source='¶ -> ¶'></figure>");

  private static final List<String> FILLERS =
      List.of(
          "",
          "a",
          "word",
          "somewhat",
          "x".repeat(45),
          "https://example.org/a/long/path",
          "日本語の「文章」です。",
          "🎉⌛",
          "👩‍👩‍👧",
          "e\u0301");

  /** The letters that make each word unique. They are narrow, and occur nowhere else. */
  private static final char FIRST_LETTER = '\u1401';

  private static final class Generator {
    final Random random;
    int words;

    Generator(int seed) {
      random = new Random(seed);
    }

    String word() {
      return FILLERS.get(random.nextInt(FILLERS.size())) + (char) (FIRST_LETTER + words++);
    }

    String content(int depth) {
      if (depth == 0 || words > 300 || random.nextInt(4) == 0) {
        return word() + " ";
      }
      return Pattern.compile("[§¶]")
          .matcher(SHAPES.get(random.nextInt(SHAPES.size())))
          .replaceAll(
              mark ->
                  Matcher.quoteReplacement(mark.group().equals("§") ? content(depth - 1) : word()));
    }
  }

  @Test
  void randomDocumentsFitAndKeepTheirWords() {
    for (int seed = 0; seed < 1500; seed++) {
      Generator generator = new Generator(seed);
      String html = generator.content(1 + seed % 6);
      int width = TextLayout.MIN_WIDTH + generator.random.nextInt(seed % 2 == 0 ? 25 : 120);
      TextPage page = Layouts.page(html, width);
      String shown = Layouts.onScreen(page);
      String where = "seed " + seed + ", width " + width + "\n" + html + "\n" + shown;
      requireFit(page, width, where);
      assertThat(
              IntStream.range(0, generator.words)
                  .filter(word -> shown.indexOf(FIRST_LETTER + word) < 0))
          .as(where)
          .isEmpty();
      assertThat(CharMatcher.is('x').countIn(shown))
          .as(where)
          .isGreaterThanOrEqualTo(45 * (html.split("x{45}", -1).length - 1));
    }
  }

  private static void requireFit(TextPage page, int width, String where) {
    for (Line line : page.lines()) {
      assertThat(Layouts.cells(Layouts.onScreen(line))).as(where).isLessThanOrEqualTo(width);
      assertThat(line.runs())
          .as(where)
          .allMatch(run -> run.start() <= run.end() && run.end() <= line.text().length());
    }
  }

  @Test
  void picturesStayWithinTheWindowToo() {
    Resources pictures =
        new Resources() {
          @Override
          public Extent extentOf(Figure figure) {
            int size = Math.floorMod(figure.source().hashCode(), 60);
            return new Extent(size + 0.5, size / 8.0 + 0.3, "", false);
          }
        };
    for (int seed = 0; seed < 300; seed++) {
      String html = new Generator(seed).content(4).replace("a.png", seed + ".png");
      int width = TextLayout.MIN_WIDTH + seed % 70;
      requireFit(
          Layouts.engine().layOut(List.of(new Block(0, html)), width, pictures),
          width,
          "seed " + seed);
    }
  }

  /** After any edit, the kept blocks give the lines that a new layout gives. */
  @Test
  void aLayoutAfterEditsEqualsAFreshOne(@TempDir Path folder) {
    RenderedFile file = new RenderedFile(folder, "a.md");
    TextLayout kept = Layouts.engine();
    Edits edits = new Edits(7, 60);
    for (int step = 0; step < 150; step++) {
      String text = edits.next();
      List<Block> blocks = file.blocks(text);
      TextPage page = kept.layOut(blocks, 30, Resources.NONE);
      assertThat(page).as(text).isEqualTo(Layouts.engine().layOut(blocks, 30, Resources.NONE));
      requireFit(page, 30, text);
    }
  }
}
