package dev.previewnvim.preview.format.markdown.link;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An index of an Obsidian vault's files by name. All documents of a vault share one instance, which
 * is thread-safe.
 */
final class Vault {
  private static final int MAX_FOLDERS = 20_000;

  /**
   * The coarsest resolution of file times. A folder that changed more recently than this may change
   * again and keep the same time, so it is listed again at the next update.
   */
  private static final Duration TIME_RESOLUTION = Duration.ofSeconds(2);

  private static final Cache<Path, Vault> ALL = CacheBuilder.newBuilder().weakValues().build();

  /**
   * A folder's listing.
   *
   * @param written the folder's modification time, or null if the folder must be listed again
   */
  private record Folder(@Nullable Instant written, List<Path> files, List<Path> folders) {}

  private final Path root;
  private final Map<String, List<Path>> byName = new HashMap<>();
  private Map<Path, Folder> folders = new HashMap<>();

  private Vault(Path root) {
    this.root = root;
  }

  static Vault at(Path root) {
    return ALL.asMap().computeIfAbsent(root, Vault::new);
  }

  /** Updates the index by listing again the folders that have changed. */
  synchronized void refresh() {
    Map<Path, Folder> next = new HashMap<>();
    Deque<Path> unread = new ArrayDeque<>(List.of(root));
    while (!unread.isEmpty() && next.size() < MAX_FOLDERS) {
      Path path = unread.remove();
      Folder old = folders.remove(path);
      Instant written = Fingerprint.written(path);
      Folder folder = old != null && written.equals(old.written()) ? old : list(path, written);
      if (old == null || !old.files().equals(folder.files())) {
        forget(old);
        folder
            .files()
            .forEach(
                file ->
                    byName
                        .computeIfAbsent(key(FilePaths.name(file)), none -> new ArrayList<>(1))
                        .add(file));
      }
      next.put(path, folder);
      unread.addAll(folder.folders());
    }
    folders.values().forEach(this::forget);
    folders = next;
  }

  private void forget(@Nullable Folder folder) {
    for (Path file : folder == null ? List.<Path>of() : folder.files()) {
      byName.computeIfPresent(
          key(FilePaths.name(file)),
          (name, files) -> files.remove(file) && files.isEmpty() ? null : files);
    }
  }

  private static Folder list(Path path, Instant written) {
    boolean settled = Duration.between(written, Instant.now()).abs().compareTo(TIME_RESOLUTION) > 0;
    List<Path> files = new ArrayList<>();
    List<Path> folders = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
      for (Path entry : entries) {
        String name = FilePaths.name(entry);
        if (!name.startsWith(".") && !name.equals("node_modules")) {
          (!name.endsWith(".md") && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                  ? folders
                  : files)
              .add(entry);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      settled = false;
    }
    return new Folder(settled ? written : null, files, folders);
  }

  private static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /**
   * Returns the file whose path ends with {@code name}, ignoring case and with or without {@code
   * .md}. Among several, the path relative to the folder {@code from} wins, then the path relative
   * to the vault's root, then the nearest file.
   */
  synchronized Optional<Path> find(String name, Path from) {
    return named(name + ".md", from).or(() -> named(name, from));
  }

  private Optional<Path> named(String name, Path from) {
    String wanted = key(name);
    String near = FilePaths.resolve(from, name).map(Vault::keyOf).orElse("");
    String top = FilePaths.resolve(root, "./" + name).map(Vault::keyOf).orElse("");
    return byName.getOrDefault(wanted.substring(wanted.lastIndexOf('/') + 1), List.of()).stream()
        .filter(
            file ->
                keyOf(file).endsWith("/" + wanted)
                    || keyOf(file).equals(near)
                    || keyOf(file).equals(top))
        .min(
            Comparator.comparing((Path file) -> !keyOf(file).equals(near))
                .thenComparing(file -> !keyOf(file).equals(top))
                .thenComparing(file -> from.relativize(file).getNameCount())
                .thenComparing(Comparator.naturalOrder()));
  }

  private static String keyOf(Path file) {
    return key(FilePaths.slashed(file));
  }
}
