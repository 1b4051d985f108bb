package dev.previewnvim.preview.format.latex.files;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where one TeX job works.
 *
 * @param folder where TeX runs, and so where relative names start
 * @param jobName the name of every file that it makes, without the extension
 * @param apart the auxiliary folder is ours, and holds nothing but what the job made
 */
public record JobPaths(
    Path source, Path folder, Path auxFolder, Path outFolder, String jobName, boolean apart) {
  /** What TeX, BibTeX and latexmk's shell commands all take for a plain name. */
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

  /** Whether the tools can be given these names as they are. */
  public boolean hasPlainNames() {
    return isPlain(jobName)
        && isPlainSource(source)
        && Stream.of(source, auxFolder, outFolder)
            .allMatch(path -> isSafePath(FilePaths.argument(folder, path)));
  }

  /** Given "notes", TeX would rather read "notes.tex". Given "notes.log", it would write it. */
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
