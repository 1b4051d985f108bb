package dev.previewnvim.preview.display.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Doubles;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * What is remembered of one document between runs of Neovim: the place where it was left, the size
 * that the user chose, and its marks. Its methods block on the disk.
 *
 * <p>The folder {@code places/1} in the state folder holds version 1 of the format, and a later
 * version gets a folder of its own. In it each document has a folder, named after the SHA-256 of
 * its real path. That folder holds these files, each with one line of numbers:
 *
 * <ul>
 *   <li>{@code place}, and {@code mark-a} to {@code mark-z}: the page, and the points from its left
 *       and its top edge;
 *   <li>{@code size}: 1 if the width is fitted, the steps of zoom, 1 if the margins are trimmed,
 *       and the quarter turns.
 * </ul>
 *
 * <p>Each value has a file of its own, which is replaced in one step. Two Neovims therefore need no
 * lock, and neither loses the other's marks. A damaged file counts as missing.
 */
final class PlaceStore {
  static final int MAX_DOCUMENTS = 500;

  private static final String VERSION = "1";
  private static final int MAX_BYTES = 200;

  private final Path folder;

  PlaceStore(Path state, Path document) {
    String key = Hashing.sha256().hashString(FilePaths.real(document).toString(), UTF_8).toString();
    folder = state.resolve("places").resolve(VERSION).resolve(key);
  }

  /** Returns the place that is stored under {@code name}, such as "place" or "mark-a". */
  Optional<Destination> place(String name) {
    return read(name, 3)
        .filter(numbers -> numbers.get(0) >= 1)
        .map(numbers -> new Destination(numbers.get(0).intValue(), numbers.get(1), numbers.get(2)));
  }

  void setPlace(String name, Destination place) throws IOException {
    write(name, place.page(), place.left(), place.top());
  }

  Optional<Sizing> sizing() {
    return read("size", 4)
        .map(numbers -> numbers.stream().map(Double::intValue).toList())
        .map(all -> new Sizing(all.get(0) == 1, all.get(1), all.get(2) == 1, all.get(3)));
  }

  void setSizing(Sizing size) throws IOException {
    write("size", size.fitsWidth() ? 1 : 0, size.zoom(), size.trimmed() ? 1 : 0, size.turns());
  }

  private Optional<List<Double>> read(String name, int count) {
    List<Double> numbers =
        Splitter.on(' ')
            .splitToStream(Disk.head(folder.resolve(name), MAX_BYTES).strip())
            .map(Doubles::tryParse)
            .filter(number -> number != null && Double.isFinite(number))
            .toList();
    return numbers.size() == count ? Optional.of(numbers) : Optional.empty();
  }

  private void write(String name, Number... numbers) throws IOException {
    boolean isNew = !Files.isDirectory(folder);
    DiskWrites.replace(folder.resolve(name), (Joiner.on(' ').join(numbers) + "\n").getBytes(UTF_8));
    if (isNew) {
      forgetOldest();
    }
  }

  /** Replacing a file changes the time of its folder, so the oldest is the least recently read. */
  private void forgetOldest() {
    Map<Path, Instant> times =
        Maps.toMap(Disk.list(FilePaths.folder(folder)), Fingerprint::written);
    times.keySet().stream()
        .sorted(Comparator.comparing(times::get, Comparator.reverseOrder()))
        .skip(MAX_DOCUMENTS)
        .forEach(PlaceStore::forget);
  }

  private static void forget(Path document) {
    try {
      DiskWrites.delete(document);
    } catch (IOException e) {
      // Another Neovim may be deleting the same folder.
      LoggerFactory.getLogger(PlaceStore.class).debug("could not remove {}", document, e);
    }
  }
}
