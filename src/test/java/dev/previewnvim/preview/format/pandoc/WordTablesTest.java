package dev.previewnvim.preview.format.pandoc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

class WordTablesTest {
  private static List<Element> fitted(String rows) {
    Element page = Jsoup.parse("<table>" + rows + "</table>");
    WordTables.fit(page);
    return page.select("table");
  }

  @Test
  void eachPartRepeatsAllColumnsThatNameTheRows() {
    String numbers = "<td>0.123456".repeat(15);
    assertThat(
            fitted(
                "<thead><tr><td colspan=2><th colspan=15>sales<tbody><tr><th rowspan=2>North<th>2024"
                    + numbers
                    + "<tr><th>2025"
                    + numbers))
        .hasSize(3)
        .allSatisfy(
            part -> {
              assertThat(part.select("th").eachText())
                  .containsExactly("sales", "North", "2024", "2025");
              assertThat(part.select("thead tr > *").eachAttr("colspan")).containsExactly("2", "5");
              assertThat(part.select("col")).hasSize(7);
            });
  }

  @Test
  void aTableWithoutRowHeadersRepeatsItsFirstColumn() {
    assertThat(fitted("<tr><td>name" + "<td>0.123456".repeat(12)))
        .hasSize(3)
        .allSatisfy(part -> assertThat(part.text()).startsWith("name 0.123456"));
  }

  @Test
  void aCaptionComesBeforeWidthsAndRows() {
    assertThat(fitted("<tr><td>" + "word ".repeat(40) + "<caption>Sales").get(0).children())
        .map(Element::tagName)
        .containsExactly("caption", "colgroup", "tbody");
  }

  @Test
  void columnsGetWidthsIfEqualOnesWouldBreakAWord() {
    assertThat(
            fitted("<tr><th>Intercept" + "<td>0.5".repeat(6))
                .get(0)
                .select("col")
                .eachAttr("style"))
        .startsWith("width: 20.8%", "width: 10.4%");
    assertThat(fitted("<tr><th>Intercept<td>0.5").get(0).select("col")).isEmpty();
  }
}
