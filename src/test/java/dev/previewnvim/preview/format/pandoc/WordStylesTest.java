package dev.previewnvim.preview.format.pandoc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.Omission;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

class WordStylesTest {
  private final List<Omission> omissions = new ArrayList<>();

  @Test
  void whatThePageHidesIsRemoved() {
    Document page =
        Jsoup.parse(
            """
            <p>a <i hidden>x</i> <i style="color:red; DISPLAY : none !important">x</i>
            <i hidden style="display:inline">b</i> <i style="display:none;display:inline">c</i>
            <div role=tabpanel hidden>d</div>
            <table><td style="visibility:hidden">x<td style="display:none">x<td>e</table>
            """);
    WordStyles.removeHidden(page, omissions::add);
    assertThat(page.text()).isEqualTo("a b c d e");
    assertThat(page.select("td")).hasSize(2);
    assertThat(omissions).isEmpty();
  }

  @Test
  void hiddenTextThatAScriptMayRevealIsNamed() {
    WordStyles.removeHidden(
        Jsoup.parse("<p hidden data-line=3>x</p><p hidden></p><script></script>"), omissions::add);
    assertThat(omissions)
        .containsExactly(
            new Omission(3, "hidden text, which a script may reveal, is not in the Word file"));
  }

  @Test
  void stylesBecomeTheElementsThatPandocKnows() {
    Document page =
        Jsoup.parse(
            """
            <p style="text-decoration: underline line-through">a <code>b</code>
            <p style="font-weight:700">c <span style="font-weight:normal">plain</span>
            </p><p style="font: italic bold 1em serif">d</p>
            <p style="font: 1em/600px serif">plain<span style="vertical-align:super">e</span></p>
            <b style="font-weight:normal"><p>plain</p></b>
            <table><tr style="font-style:italic"> <td>f</td> </table>
            <del data-line=7><p>g <span class=math>h</span></p></del>
            """);
    WordStyles.emphasise(page, omissions::add);
    assertThat(page.select("s").eachText()).containsExactly("a", "b", "g");
    assertThat(page.select("u").eachText()).containsExactly("a", "b");
    assertThat(page.select("strong").eachText()).containsExactly("c", "d");
    assertThat(page.select("em").eachText()).containsExactly("d", "f");
    assertThat(page.select("sup").eachText()).containsExactly("e");
    assertThat(omissions)
        .containsExactly(
            new Omission(7, "the line through a formula or a code block is not in the Word file"));
  }
}
