package dev.previewnvim.preview.display.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.TimeLimit;
import dev.previewnvim.support.Pdfs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotsTest {
  private static String text(Snapshot snapshot, int page) {
    return snapshot.bareText(page, TimeLimit.uncancelled());
  }

  @Test
  void oneCopyServesEachSpliceAndGoesWithTheLastSnapshot(@TempDir Path folder) throws IOException {
    Path pdf = Files.write(folder.resolve("a.pdf"), Pdfs.of("Whole", 3));
    Path cache = folder.resolve("cache");
    Snapshots snapshots = new Snapshots(new Content.Written(List.of(pdf)), cache, "");
    Snapshot first = snapshots.next(new Splice(Pdfs.of("First", 2), 1, 2));
    Files.write(pdf, Pdfs.of("Overwritten", 3));

    assertThatThrownBy(() -> snapshots.next(new Splice(new byte[9], 1, 1)))
        .isInstanceOf(Refusal.class);
    try (Snapshot second = snapshots.next(new Splice(Pdfs.of("Second", 1), 2, 1))) {
      first.close();
      assertThat(text(second, 1)).startsWith("Whole 1");
      assertThat(text(second, 2)).startsWith("Second 1");
    }
    try (Stream<Path> left = Files.walk(cache)) {
      assertThat(left).noneMatch(file -> file.toString().endsWith(".pdf"));
    }
    try (Snapshot again = snapshots.next(null)) {
      assertThat(text(again, 1)).startsWith("Overwritten 1");
    }
  }
}
