package dev.previewnvim.preview.render;

import dev.previewnvim.preview.text.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Reads files within bounds for one task, and notes the version of each that was asked for. */
final class Resources {
  static final String MISSING = "";
  static final String FOLDER = "folder";

  /** Larger files stay links: embedding them would exhaust the heap. */
  private static final long MAX_BYTES = 32L << 20;

  private final Bounds bounds;
  private final boolean embeds;
  private final Map<Path, String> versions = new HashMap<>();

  Resources(Bounds bounds) {
    this(bounds, true);
  }

  private Resources(Bounds bounds, boolean embeds) {
    this.bounds = bounds;
    this.embeds = embeds;
  }

  /** For a task that only wants to know its files: it makes no data URLs. */
  static Resources forVersions(Bounds bounds) {
    return new Resources(bounds, false);
  }

  /**
   * The file that a URL names, which need not exist nor be allowed; empty if the URL is not local.
   * People write names both escaped and as they are, so the reading that exists wins.
   */
  Optional<Path> locate(Path folder, String url) {
    if (!Urls.isLocal(url)) {
      return Optional.empty();
    }
    if (url.startsWith("file:")) {
      String path = Urls.decode(Urls.path(url)).replaceFirst("^file:///+(?=\\w:)|^file://", "");
      return onSameDisk(folder, path);
    }
    Optional<Path> proper = resolve(folder, Urls.decode(Urls.path(url)));
    return proper
        .filter(Files::exists)
        .or(() -> resolve(folder, url).filter(Files::exists))
        .or(() -> resolve(folder, Urls.decode(url)).filter(Files::exists))
        .or(() -> proper);
  }

  /** Another root may be a share, which Windows would connect to at the first look. */
  private static Optional<Path> onSameDisk(Path folder, String name) {
    return FilePaths.resolve(folder, name).filter(file -> folder.getRoot().equals(file.getRoot()));
  }

  private Optional<Path> resolve(Path folder, String name) {
    Optional<Path> plain = onSameDisk(folder, name);
    if (!name.startsWith("/")) {
      return plain;
    }
    return plain
        .filter(file -> Files.exists(file) && bounds.nameOf(file).isPresent())
        .or(() -> FilePaths.resolve(bounds.root(), "." + name));
  }

  Optional<byte[]> read(Path file) {
    if (bounds.nameOf(file).isEmpty()) {
      return Optional.empty();
    }
    versions.put(file, version(file));
    try {
      return Files.isRegularFile(file) && Files.size(file) <= MAX_BYTES
          ? Optional.of(Files.readAllBytes(file))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  Optional<String> dataUrl(Path file) {
    if (!embeds) {
      bounds.nameOf(file).ifPresent(name -> versions.put(file, version(file)));
      return Optional.empty();
    }
    return read(file).map(bytes -> Urls.data(MediaTypes.of(FilePaths.name(file)), bytes));
  }

  /** Every allowed file that was asked for, whether or not it existed. */
  Map<Path, String> versions() {
    return versions;
  }

  /** A word that changes with the file, or {@link #MISSING} or {@link #FOLDER}. */
  static String version(Path file) {
    try {
      BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
      if (found.isDirectory()) {
        return FOLDER;
      }
      long time = found.lastModifiedTime().to(TimeUnit.MICROSECONDS);
      return Long.toString(time, 36) + "-" + Long.toString(found.size(), 36);
    } catch (IOException e) {
      return MISSING;
    }
  }

  static boolean areCurrent(Map<Path, String> versions) {
    return versions.entrySet().stream().allMatch(e -> version(e.getKey()).equals(e.getValue()));
  }
}
