package dev.previewnvim.preview.format.pandoc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.Omission;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

class WordColoursTest {
  @Test
  void eachColouredTableOrPassageIsNamedOnce() {
    String page =
        """
        <table data-line=1><tr data-line=2><td style="width:1em; background: linear-gradient(red, blue)">1
        <tr data-line=3><td bgcolor=yellow>2</table>
        <p data-line=4><b style="COLOR:red">a</b> <font color=green>b</font>
        <p data-line=5 style="border-color:red; color: inherit; background:none">plain
        <p data-line=6><span class=math>\\color{red}{x}</span>
        <p data-line=7><svg><text style="color:red">drawn</text></svg>
        <style>#T_a_row0 { color: red } #T_b_row0 { width: 1em }</style>
        <table data-line=8 id=T_a></table><table data-line=9 id=T_b></table>
        """;
    assertThat(WordColours.lostIn(Jsoup.parse(page)))
        .containsExactly(
            new Omission(1, "the colours of this table are not in the Word file"),
            new Omission(4, "the colours of this passage are not in the Word file"),
            new Omission(6, "the colours of this passage are not in the Word file"),
            new Omission(8, "the colours of this table are not in the Word file"));
  }
}
