package dev.previewnvim.preview.display.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pagetext.FoldedText;
import dev.previewnvim.preview.display.window.pagetext.SearchPattern;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.TimeLimit;
import dev.previewnvim.support.Pdfs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextSearchTest {
  @Test
  void itGoesFromHitToHitInBothDirectionsAndRoundTheEnds(@TempDir Path folder) throws IOException {
    Path pdf = Files.write(folder.resolve("a.pdf"), Pdfs.of("Été ete", 2));
    try (Snapshot snapshot = Snapshot.of(new Content.Written(List.of(pdf)), folder, "")) {
      TextSearch search = new TextSearch(snapshot, "ETE");
      List<String> visited = new ArrayList<>();
      TextSearch.Cursor at = new TextSearch.Cursor(1, -1);
      for (boolean forward : List.of(true, true, true, true, true, false, false, false)) {
        at = search.next(at, forward, () -> TimeLimit.uncancelled()).orElseThrow().start();
        visited.add(at.page() + ":" + at.offset());
      }
      assertThat(visited).containsExactly("1:0", "1:4", "2:0", "2:4", "1:0", "2:4", "2:0", "1:4");
      assertThat(
              new TextSearch(snapshot, "2 even")
                  .next(at, true, () -> TimeLimit.uncancelled())
                  .orElseThrow()
                  .areas())
          .hasSize(2);
      assertThat(new TextSearch(snapshot, " ").next(at, true, () -> TimeLimit.uncancelled()))
          .isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          hyphen's     | A hy-\\nphen’s end         | 1
          cafe, c++    | Caf´e, C++                | 1
          wellknown    | well-known well-\\nknown   | 2
          path lifting | path-lifting path\\nlifting | 2
          set-theory   | set theory, settheory     | 2
          n-1          | (n − 1) n−1 n-1 n1 n 1    | 3
          n - 1        | codomain 1, (n−1)         | 1
          (-1)-type    | (−1)-type (1)-type        | 1
          f(x)         | f (x) f(x) f ( x )        | 3
          x = y        | x=y x = y x ≠ y           | 2
          xy           | x−y x y xy                | 1
          12           | 1-2 1–2 12                | 1
          3-5          | 3–5 35                    | 1
          a.*b         | a.*b axxb                 | 1
          """)
  void aSearchAllowsForHowTextIsPrinted(String query, String printed, long hits) {
    String folded = FoldedText.forSearch(printed.replace("\\n", "\n")).text();
    assertThat(SearchPattern.of(query).orElseThrow().matcher(folded).results()).hasSize((int) hits);
  }

  @Test
  void aPhraseIsReducedToItsLetters() {
    FoldedText letters = FoldedText.letters("(Ö) x-2");
    assertThat(letters.text()).isEqualTo("ox2");
    assertThat(letters.offsetOf(2)).isEqualTo(6);
  }
}
