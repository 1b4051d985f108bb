package dev.previewnvim.preview.format.latex.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/** The files that a run read and wrote, as absolute paths. */
public record Recording(Set<Path> read, Set<Path> written) {
  /** The text of an {@code .fls} file, with the folder that its names are relative to. */
  private record Listing(Path folder, String content) {}

  /** The latest recordings. Each copy of a checkpoint lists the same hundreds of packages. */
  private static final LoadingCache<Listing, Recording> PARSED =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumSize(4)
          .build(CacheLoader.from(Recording::parse));

  /** Reads the {@code .fls} file that the engine writes when it is given {@code -recorder}. */
  public static Recording of(JobPaths paths) {
    Path beside = paths.outFolder().resolve(paths.jobName() + ".fls");
    Path list = Files.exists(paths.file("fls")) ? paths.file("fls") : beside;
    return PARSED.getUnchecked(new Listing(paths.folder(), new String(Disk.bytes(list), UTF_8)));
  }

  private static Recording parse(Listing listing) {
    Set<Path> read = new LinkedHashSet<>();
    Set<Path> written = new LinkedHashSet<>();
    for (String line : listing.content.lines().distinct().toList()) {
      boolean input = line.startsWith("INPUT ");
      if (input || line.startsWith("OUTPUT ")) {
        FilePaths.resolve(listing.folder, line.substring(line.indexOf(' ') + 1))
            .ifPresent((input ? read : written)::add);
      }
    }
    return new Recording(Collections.unmodifiableSet(read), Collections.unmodifiableSet(written));
  }

  /** Whether the run read a file of this name, such as a package. */
  public boolean hasRead(String name) {
    return read.stream().anyMatch(file -> file.endsWith(name));
  }
}
