package dev.previewnvim.preview.format.latex.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EarlyStopsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | ! Emergency stop.
          true  | ./main.tex:4: Emergency stop.
          true  | ./main.tex:4:  ==> Fatal error occurred, no output PDF file produced!
          true  | (That makes 100 errors; please try again.)
          true  | ./main.tex:4: TeX capacity exceeded, sorry [input stack size=10000].
          true  | ! File ended while scanning use of \\textbf .
          true  | ./main.tex:9: Incomplete \\iffalse; all text was ignored after line 2.
          false | ./main.tex:4: Undefined control sequence.
          false | l.4 Emergency stop \\oops
          false | []\\OT1/cmr/m/n/10 Danger! Emergency stop
          """)
  void tellsAStopFromAnErrorAndFromQuotedText(boolean stopped, String line) {
    assertThat(EarlyStops.areIn(("(./main.tex\r\n" + line + "\r\n").getBytes(UTF_8)))
        .isEqualTo(stopped);
  }
}
