package dev.previewnvim.preview.result;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.source.LineShift;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.sourcemap.LineMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShiftingMapTest {
  private static final Path FILE = Path.of("/nowhere/a.tex").toAbsolutePath();

  /** Has one letter for each line. */
  private static SourceText text(String letters) {
    return SourceText.of(String.join("\n", letters.split("", -1)));
  }

  private static SourceMap map(String built, String present) {
    SourceText now = text(present);
    return new ShiftingMap(
        new LineMap(FILE, List.of()),
        new Sources(Map.of(FILE, text(built).text())),
        file -> Optional.of(now));
  }

  @ParameterizedTest
  @CsvSource({
    "abcd, abcd, 0123, 0123",
    "abcd, XYabcd, 000123, 2345",
    "abcd, aXbcYYd, 0012223, 0236",
    "abcde, ace, 024, 00112",
    "abcd, aXYZd, 01223, 0124",
    "a-b-c, a-X-b-c, 0111234, 01456"
  })
  void jumpsFollowTheLinesThatCameAndWent(
      String built, String present, String forward, String back) {
    SourceMap map = map(built, present);
    for (int line = 0; line < present.length(); line++) {
      assertThat(map.toOutput(new Place(FILE, line, 0)))
          .contains(new Target.Line(forward.charAt(line) - '0'));
    }
    for (int line = 0; line < built.length(); line++) {
      assertThat(map.toSource(new Point.InHtml(line, "", "", 0)))
          .contains(new Place(FILE, back.charAt(line) - '0', 0));
    }
  }

  @Test
  void aTextThatWasRewrittenKeepsTheLinesAfterIt() {
    String old =
        IntStream.range(0, 20_000).mapToObj(n -> "old " + n + "\n\n").collect(Collectors.joining());
    LineShift shift =
        LineShift.between(
            SourceText.of(old + "end"),
            SourceText.of("first\n" + old.replace("old", "new") + "end"));
    assertThat(shift.apply(40_000)).isEqualTo(40_001);
  }
}
