package dev.previewnvim.preview.format.pandoc;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.Omission;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WordListsTest {
  private final List<Omission> omissions = new ArrayList<>();

  /** Each resulting list is written as its type, its start and its text. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <ol><li>x<ol><li>y</ol><li>z                       | 1 1 x y z, 1 1 y
          <ol reversed><li>x<li>y                            | 1 2 x, 1 1 y
          <ol reversed start=9 type=I><li>x<li value=4>y     | I 9 x, I 4 y
          <ol><li>x<li value=7>y<li>z                        | 1 1 x, 1 7 y z
          <ol start=0><li>x<li type=a>y                      | 1 0 x, a 1 y
          <ol type=a style="list-style:upper-roman"><li>x    | I 1 x
          """)
  void itemsKeepTheirNumbers(String html, String expected) {
    Document page = Jsoup.parse(html);
    WordLists.number(page, omissions::add);
    assertThat(
            page.select("ol").stream()
                .map(list -> list.attr("type") + " " + list.attr("start") + " " + list.text())
                .collect(joining(", ")))
        .isEqualTo(expected);
    assertThat(omissions).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"start=-1", "type=a start=0", "style=list-style-type:lower-greek"})
  void numbersThatWordLacksAreNamed(String attributes) {
    WordLists.number(Jsoup.parse("<ol data-line=2 " + attributes + "><li>x"), omissions::add);
    assertThat(omissions)
        .containsExactly(new Omission(2, "this list is numbered differently in the Word file"));
  }
}
