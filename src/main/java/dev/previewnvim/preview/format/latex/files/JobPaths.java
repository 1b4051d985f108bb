package dev.previewnvim.preview.format.latex.files;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files and folders of one TeX job.
 *
 * @param folder TeX's working folder, against which relative names are resolved
 * @param jobName the name of the job's output files, without the extension
 * @param hasPrivateAuxFolder whether the auxiliary folder is a private one that holds only the
 *     job's own files
 */
public record JobPaths(
    Path source,
    Path folder,
    Path auxFolder,
    Path outFolder,
    String jobName,
    boolean hasPrivateAuxFolder) {
  /** Matches the file names that TeX, BibTeX and latexmk's shell commands all take literally. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "(?!.*  )[\\p{L}\\p{N}_](?:[\\p{L}\\p{M}\\p{N}_.+ -]*[\\p{L}\\p{M}\\p{N}_+-])?");

  private static final CharMatcher UNSAFE_IN_PATH =
      CharMatcher.anyOf("\"$%\\~`#{}&^").or(CharMatcher.javaIsoControl());

  public JobPaths(Path source, Path folder, Path auxFolder, Path outFolder, String jobName) {
    this(source, folder, auxFolder, outFolder, jobName, false);
  }

  public Path file(String extension) {
    return auxFolder.resolve(jobName + "." + extension);
  }

  public Path pdf() {
    return outFolder.resolve(jobName + ".pdf");
  }

  public static Path syncTexOf(Path pdf) {
    return SyncTex.fileBeside(pdf);
  }

  /** Whether TeX and its helper programs can be given all these paths unchanged. */
  public boolean hasPlainNames() {
    return isPlain(jobName)
        && isPlainSource(source)
        && Stream.of(source, auxFolder, outFolder)
            .allMatch(path -> isSafePath(FilePaths.argument(folder, path)));
  }

  /**
   * Whether TeX can be given the name of {@code source} unchanged. The extension matters: given
   * "notes", TeX prefers "notes.tex", and given "notes.log", it overwrites the source with its log.
   */
  public static boolean isPlainSource(Path source) {
    String name = FilePaths.name(source);
    return isPlain(name) && (name.endsWith(".tex") || name.endsWith(".ltx"));
  }

  public static boolean isPlain(String name) {
    return PLAIN.matcher(name).matches();
  }

  public static boolean isSafePath(String path) {
    return UNSAFE_IN_PATH.matchesNoneOf(path);
  }
}
