package dev.previewnvim.preview.display.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pagetext.FoldedText;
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

class TextSearchTest {
  @Test
  void itGoesFromHitToHitInBothDirectionsAndRoundTheEnds(@TempDir Path folder) throws IOException {
    Path pdf = Files.write(folder.resolve("a.pdf"), Pdfs.of("Été ete", 2));
    try (Snapshot snapshot = Snapshot.of(new Content.Written(List.of(pdf)), folder, "")) {
      TextSearch search = new TextSearch(snapshot, "ETE");
      List<String> visited = new ArrayList<>();
      TextSearch.Cursor at = new TextSearch.Cursor(1, -1);
      for (boolean forward : List.of(true, true, true, true, true, false, false, false)) {
        at = search.next(at, forward, () -> new TimeLimit(() -> false)).orElseThrow().start();
        visited.add(at.page() + ":" + at.offset());
      }
      assertThat(visited).containsExactly("1:0", "1:4", "2:0", "2:4", "1:0", "2:4", "2:0", "1:4");
      assertThat(
              new TextSearch(snapshot, "2 even")
                  .next(at, true, () -> new TimeLimit(() -> false))
                  .orElseThrow()
                  .areas())
          .hasSize(2);
      assertThat(new TextSearch(snapshot, "-").next(at, true, () -> new TimeLimit(() -> false)))
          .isEmpty();
    }
  }

  @Test
  void hyphensAccentsAndQuotesDoNotCount() {
    assertThat(FoldedText.forSearch("A hy-\nphen’s  well-known\nCaf\u00b4e, C++").text())
        .isEqualTo("a hyphen's wellknown cafe, c++");
    FoldedText letters = FoldedText.letters("(Ö) x-2");
    assertThat(letters.text()).isEqualTo("ox2");
    assertThat(letters.offsetOf(2)).isEqualTo(6);
  }
}
