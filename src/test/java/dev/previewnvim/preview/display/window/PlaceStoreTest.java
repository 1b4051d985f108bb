package dev.previewnvim.preview.display.window;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.hash.Hashing;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlaceStoreTest {
  @TempDir Path state;

  private Path onlyDocument() {
    return Iterables.getOnlyElement(Disk.list(state.resolve("places/1")));
  }

  /** These files are version 1 of the format, which every later release must still read. */
  @Test
  void itReadsVersionOneAndIgnoresDamagedFiles() throws IOException {
    Path document = state.resolve("é 50%.pdf");
    String name =
        Hashing.sha256().hashString(FilePaths.real(document).toString(), UTF_8).toString();
    Path folder = Files.createDirectories(state.resolve("places/1").resolve(name));
    Files.writeString(folder.resolve("place"), "13 306.0 120.5\n");
    Files.writeString(folder.resolve("size"), "1 -2 1 3\n");
    PlaceStore store = new PlaceStore(state, document);
    assertThat(store.place("place")).contains(new Destination(13, 306, 120.5));
    assertThat(store.sizing()).contains(new Sizing(true, -2, true, 3));
    for (String damaged : List.of("", "13 306.0", "0 1 1", "13 NaN 1", "\0\0\0")) {
      Files.writeString(folder.resolve("mark-a"), damaged);
      assertThat(store.place("mark-a")).isEmpty();
    }
    store.setPlace("mark-a", new Destination(2, 0, 7.5));
    assertThat(onlyDocument().resolve("mark-a")).hasContent("2 0.0 7.5");
  }

  @Test
  void theDocumentThatWasReadLongestAgoIsForgotten() throws IOException {
    PlaceStore first = new PlaceStore(state, state.resolve("first.pdf"));
    first.setPlace("place", Destination.topOf(2));
    Path oldest = onlyDocument();
    for (int other = 1; other < PlaceStore.MAX_DOCUMENTS; other++) {
      Files.createDirectory(oldest.resolveSibling("other" + other));
    }
    Files.setLastModifiedTime(oldest, FileTime.fromMillis(1000));
    PlaceStore last = new PlaceStore(state, state.resolve("last.pdf"));
    last.setPlace("place", Destination.topOf(3));
    assertThat(first.place("place")).isEmpty();
    assertThat(last.place("place")).contains(Destination.topOf(3));
    assertThat(Disk.list(state.resolve("places/1"))).hasSize(PlaceStore.MAX_DOCUMENTS);
  }
}
