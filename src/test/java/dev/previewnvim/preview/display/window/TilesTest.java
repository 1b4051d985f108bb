package dev.previewnvim.preview.display.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pages.TestTiles;
import dev.previewnvim.preview.display.window.pages.Tile;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.TimeLimit;
import dev.previewnvim.support.FakeLoop;
import dev.previewnvim.support.Pdfs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.cos.COSName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TilesTest {
  private final FakeLoop loop = new FakeLoop();
  private Snapshot snapshot;
  private Tiles tiles;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    byte[] pdf =
        Pdfs.of("Tide", 9, Pdfs.withPicture(9, 50_000, 50_000, COSName.FLATE_DECODE, new byte[1]));
    snapshot =
        Snapshot.of(
            new Content.Written(List.of(Files.write(folder.resolve("a.pdf"), pdf))), folder, "");
    tiles = new Tiles(snapshot, loop, loop, () -> {});
  }

  @AfterEach
  void close() {
    snapshot.close();
  }

  private static Tile tile(int page) {
    return TestTiles.plain(page, 3, 0, 0, 1800, 2000);
  }

  private void show(int page) {
    tiles.request(List.of(tile(page)), List.of());
    loop.finishWork();
  }

  @Test
  void aPageThatIsTooSlowOrTooLargeIsRefusedAndTheOthersGoOn() {
    tiles.request(List.of(tile(1)), List.of());
    assertThat(loop.takeWork()).isNotNull();
    show(2);
    loop.pass(TimeLimit.MAX);
    assertThat(tiles.refusal(1)).contains("it takes more than 10 seconds");
    assertThat(tiles.refusal(2)).isEmpty();
    show(9);
    assertThat(tiles.refusal(9))
        .contains("a picture of 50000 × 50000 pixels is over the limit of 100 million");
    show(3);
    assertThat(tiles.get(tile(3))).isPresent();
  }

  @Test
  void neighboursComeAfterWhatIsInSightAndThoseLeftBehindAreDropped() {
    tiles.request(List.of(tile(1)), List.of(tile(2)));
    loop.finishWork();
    assertThat(loop.hasWork()).isFalse();
    tiles.request(List.of(tile(1)), List.of(tile(2)));
    tiles.request(List.of(tile(5)), List.of());
    loop.finishWork();
    loop.finishWork();
    assertThat(List.of(tiles.isDone(tile(2)), tiles.isDone(tile(5)))).containsExactly(false, true);
    show(6);
    show(7);
    assertThat(tiles.get(tile(1))).isEmpty();
  }
}
