package dev.previewnvim.preview.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VimEncodingsTest {
  @ParameterizedTest
  @CsvSource({
    "cp932, 8740955c, ①表",
    "sjis, 955c, 表",
    "euc-jp, c6fc, 日",
    "cp936, 80d6d0, €中",
    "euc-cn, d6d0, 中",
    "cp949, 8141, 갂",
    "cp950, a4a4, 中",
    "cp874, 80a1, €ก",
    "cp1251, df, Я",
    "8bit-cp866, 9f, Я",
    "iso-8859-15, a4, €",
    "macroman, 8e, é",
    "ucs-2, 65e5, 日",
    "ucs-2le, e565, 日",
    "utf-16le, e565, 日",
    "ucs-4le, e5650000, 日"
  })
  void aNameMeansWhatItMeansInNeovim(String encoding, String bytes, String text) {
    assertThat(new String(HexFormat.of().parseHex(bytes), VimEncodings.charset(encoding, "a.csv")))
        .isEqualTo(text);
  }

  @Test
  void anEncodingThatJavaLacksIsNamed() {
    assertThatThrownBy(() -> VimEncodings.charset("viscii", "a.csv"))
        .isInstanceOf(Refusal.class)
        .hasMessage(
            "Java cannot read the encoding viscii: save a.csv after :set fileencoding=utf-8");
  }
}
