package dev.previewnvim.preview.web;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.source.HeapGuard;
import dev.previewnvim.preview.source.ProjectFiles;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * Reads the project files that a document links to, for one render or export, and records the
 * version of every file that was requested.
 */
public final class LinkedFiles {
  public static final String MISSING = "";
  public static final String FOLDER = "folder";

  /** A file above this size stays a link, because embedding it could exhaust the heap. */
  private static final long MAX_BYTES = 32L << 20;

  private final ProjectFiles allowed;
  private final boolean embeds;
  private final Predicate<Path> filter;
  private final Map<Path, String> versions = new HashMap<>();

  public LinkedFiles(ProjectFiles allowed) {
    this(allowed, true, file -> true);
  }

  private LinkedFiles(ProjectFiles allowed, boolean embeds, Predicate<Path> filter) {
    this.allowed = allowed;
    this.embeds = embeds;
    this.filter = filter;
  }

  /**
   * Returns an instance that records the versions of the requested files, but creates no data URLs.
   */
  public static LinkedFiles forVersions(ProjectFiles allowed) {
    return new LinkedFiles(allowed, false, file -> true);
  }

  /**
   * Returns a new instance that does not read the files that fail {@code filter}, but still records
   * their versions. The filter is called for each request of a file that the project allows.
   */
  public LinkedFiles restrictedTo(Predicate<Path> filter) {
    return new LinkedFiles(allowed, embeds, this.filter.and(filter));
  }

  /**
   * Returns the file that {@code url} names, or empty if the URL is not local. The file may be
   * missing or not allowed. Authors write file names both with and without percent-encoding, so the
   * interpretation that names an existing file is preferred.
   */
  public Optional<Path> locate(Path folder, String url) {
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

  /**
   * Resolves {@code name}, unless it is on another file system root than {@code folder}. Another
   * root may be a network share, which Windows would connect to on the first access.
   */
  private static Optional<Path> onSameDisk(Path folder, String name) {
    return FilePaths.resolve(folder, name).filter(file -> folder.getRoot().equals(file.getRoot()));
  }

  private Optional<Path> resolve(Path folder, String name) {
    Optional<Path> plain = onSameDisk(folder, name);
    if (!name.startsWith("/")) {
      return plain;
    }
    return plain
        .filter(file -> Files.exists(file) && allowed.nameOf(file).isPresent())
        .or(() -> FilePaths.resolve(allowed.root(), "." + name));
  }

  public Optional<byte[]> read(Path file) {
    if (!request(file)) {
      return Optional.empty();
    }
    try {
      return Files.isRegularFile(file) && Files.size(file) <= MAX_BYTES
          ? Optional.of(Disk.readAll(file))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public Optional<String> dataUrl(Path file) {
    if (!embeds) {
      request(file);
      return Optional.empty();
    }
    // Four times the file's size must be free, because an export holds all its pictures at once,
    // each as Base64 and in several copies.
    HeapGuard.require(4 * Math.min(Disk.size(file), MAX_BYTES));
    return read(file).map(bytes -> Urls.data(MediaTypes.of(FilePaths.name(file)), bytes));
  }

  /**
   * Records the version of {@code file} if the project allows it, and returns whether it may be
   * read.
   */
  @CanIgnoreReturnValue
  private boolean request(Path file) {
    if (allowed.nameOf(file).isEmpty()) {
      return false;
    }
    versions.put(file, version(file));
    return filter.test(file);
  }

  /** Returns the version of every allowed file that was requested, including the missing ones. */
  public Map<Path, String> versions() {
    return versions;
  }

  /**
   * Returns a token that changes whenever the file changes, or {@link #MISSING} or {@link #FOLDER}.
   */
  public static String version(Path file) {
    return Fingerprint.describe(
        file,
        found ->
            found.isDirectory()
                ? FOLDER
                : Long.toString(found.lastModifiedTime().to(TimeUnit.MICROSECONDS), 36)
                    + "-"
                    + Long.toString(found.size(), 36));
  }

  public static boolean areCurrent(Map<Path, String> versions) {
    return versions.entrySet().stream().allMatch(e -> version(e.getKey()).equals(e.getValue()));
  }
}
