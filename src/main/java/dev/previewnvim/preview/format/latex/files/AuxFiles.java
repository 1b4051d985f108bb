package dev.previewnvim.preview.format.latex.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Sets;
import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * An in-memory copy of the files that one pass leaves for the next, keyed by their paths relative
 * to the auxiliary folder.
 */
public final class AuxFiles {
  private static final Pattern RESULT =
      Pattern.compile("\\.(?:pdf|xdv|dvi|ps|log|fls|fdb_latexmk|synctex.*)");

  /**
   * Matches the files whose changes need no further pass: they hold timestamps, or requests that a
   * helper program has since fulfilled.
   */
  private static final Pattern TRANSCRIPT =
      Pattern.compile(
          ".*\\.(?:blg|ilg|[gasn]lg(?:-\\w++)?|run\\.xml|(?:index|config|data)\\.minted)");

  public static final AuxFiles NONE = new AuxFiles(Map.of());

  private final Map<Path, byte[]> files;

  private AuxFiles(Map<Path, byte[]> files) {
    this.files = files;
  }

  public static AuxFiles read(JobPaths paths) {
    return read(paths, Artifacts.generated(paths, Recording.of(paths)));
  }

  public static AuxFiles read(JobPaths paths, Set<Path> generated) {
    Map<Path, byte[]> files = new TreeMap<>();
    for (Path file : generated) {
      String name = FilePaths.name(file);
      boolean result =
          name.startsWith(paths.jobName())
              && RESULT.matcher(name.substring(paths.jobName().length())).matches();
      if (!result && file.startsWith(paths.auxFolder()) && Files.isRegularFile(file)) {
        files.put(paths.auxFolder().relativize(file), Disk.bytes(file));
      }
    }
    return new AuxFiles(files);
  }

  public Set<Path> names() {
    return files.keySet();
  }

  public List<Path> named(String extension) {
    return names().stream().filter(name -> FilePaths.extension(name).equals(extension)).toList();
  }

  public byte[] content(Path name) {
    return files.getOrDefault(name, new byte[0]);
  }

  public String text(Path name) {
    return new String(content(name), UTF_8);
  }

  /** Whether these files differ from {@code earlier} in anything that a pass would read. */
  public boolean differFrom(AuxFiles earlier) {
    return Sets.union(names(), earlier.names()).stream()
        .filter(name -> !TRANSCRIPT.matcher(name.toString()).matches())
        .anyMatch(name -> !Arrays.equals(files.get(name), earlier.files.get(name)));
  }

  /**
   * Returns the files that are in {@code written}, or that differ from those in {@code earlier}.
   */
  public AuxFiles changedSince(AuxFiles earlier, JobPaths paths, Set<Path> written) {
    Map<Path, byte[]> changed = new TreeMap<>(files);
    changed
        .keySet()
        .removeIf(
            name ->
                !written.contains(paths.auxFolder().resolve(name))
                    && Arrays.equals(files.get(name), earlier.files.get(name)));
    return new AuxFiles(changed);
  }

  /**
   * Returns these files together with {@code newer}, whose files replace those of the same name.
   */
  public AuxFiles with(AuxFiles newer) {
    Map<Path, byte[]> all = new TreeMap<>(files);
    all.putAll(newer.files);
    return new AuxFiles(all);
  }

  /**
   * Writes the files that a build folder lacks or has in another version, except for those in
   * {@code open}, which its engine is writing.
   */
  public void seed(JobPaths paths, Set<Path> open) throws IOException {
    for (Path name : names()) {
      Path file = paths.auxFolder().resolve(name);
      // A source file that the document wrote in an earlier run must neither hide nor replace the
      // user's file of the same name.
      boolean hides = Artifacts.isSource(paths, file) && Files.exists(paths.folder().resolve(name));
      boolean present = Files.exists(file) && Arrays.equals(Disk.bytes(file), content(name));
      if (!open.contains(file)
          && !hides
          && !present
          && FilePaths.real(file).startsWith(paths.auxFolder())) {
        UserFiles.writeWorkingFile(file, content(name));
      }
    }
  }
}
