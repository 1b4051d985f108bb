package dev.previewnvim.preview.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTextTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "ISO-8859-1, false",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false"
  })
  void aFileReadsTheSameHoweverItWasSaved(String encoding, boolean marked) {
    for (String ending : List.of("\n", "\r\n", "\r")) {
      String saved = (marked ? "\uFEFF" : "") + "café" + ending + "two" + ending;
      assertThat(SourceText.of(saved.getBytes(Charset.forName(encoding))).lines())
          .containsExactly("café", "two");
    }
  }

  @Test
  void columnsCountBytes() {
    SourceText text = SourceText.of("é😀x");
    assertThat(text.columnOfCodePoint(0, 2)).isEqualTo(6);
    assertThat(text.charOfColumn(0, 6)).isEqualTo(3);
  }

  @Test
  void carriageReturnsEndLinesOnlyWhereLineFeedsDoNot() {
    assertThat(SourceText.of("a\rb\r\n").lines()).containsExactly("a", "b");
    assertThat(SourceText.of("a\rb\nc\n").lines()).containsExactly("a\rb", "c");
  }
}
