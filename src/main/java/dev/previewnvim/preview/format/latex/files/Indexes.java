package dev.previewnvim.preview.format.latex.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the files that an index depends on, where neither latexmk nor the engine's {@link
 * Recording} lists them.
 */
public final class Indexes {
  /**
   * Matches {@code \makeindex} with options, which only packages that run makeindex themselves
   * accept, such as imakeidx.
   */
  private static final Pattern DECLARATION =
      Pattern.compile("\\\\makeindex\\s*+\\[([^\\]]{0,1000}+)\\]");

  private static final Predicate<String> MAKES_INDEX = DECLARATION.asPredicate();
  private static final Pattern NAME = Pattern.compile("\\bname\\s*+=[\\s{]*+([\\w-]++)");
  private static final Pattern STYLE =
      Pattern.compile("Scanning style file (.{1,1000}?)\\.*+done \\(");

  private Indexes() {}

  /**
   * Returns the names of the files that makeindex reads and writes when the document itself runs
   * it.
   */
  public static List<String> sortedByDocument(Outline outline, String jobName) {
    return outline
        .codesWith(MAKES_INDEX)
        .flatMap(code -> DECLARATION.matcher(code).results())
        .map(declaration -> NAME.matcher(declaration.group(1)))
        .map(name -> name.find() ? name.group(1) : jobName)
        .flatMap(stem -> Stream.of(stem + ".idx", stem + ".ind", stem + ".ilg"))
        .toList();
  }

  /**
   * Whether the document itself ran makeindex on the file {@code name} in the last pass. Only the
   * document knows the options for such a run.
   */
  public static boolean wasSortedByDocument(JobPaths paths, Path name) {
    Path seen = FilePaths.real(paths.folder().resolve(name));
    return seen.equals(FilePaths.real(paths.auxFolder().resolve(name)))
        && Disk.lines(paths.file("log")).stream()
            .anyMatch(
                line ->
                    line.startsWith("runsystem(")
                        && line.contains(name.toString())
                        && line.contains(")...executed"));
  }

  /** Returns the style files that are named in the makeindex transcripts among {@code files}. */
  public static Stream<Path> styles(JobPaths paths, Collection<Path> files) {
    return files.stream().flatMap(file -> stylesOf(paths, file));
  }

  /** Whether an index's style file has changed since the index was made. */
  public static boolean areOutdated(JobPaths paths) {
    // Only indexes count, since latexmk makes no glossary or nomenclature.
    return Artifacts.of(paths, Recording.of(paths)).stream()
        .filter(log -> FilePaths.extension(log).equals("ilg"))
        .anyMatch(
            log ->
                stylesOf(paths, log)
                    .anyMatch(
                        style -> Fingerprint.changed(style).isAfter(Fingerprint.changed(log))));
  }

  private static Stream<Path> stylesOf(JobPaths paths, Path transcript) {
    if (!FilePaths.extension(transcript).matches("[inga]lg")) {
      return Stream.empty();
    }
    return STYLE
        .matcher(new String(Disk.start(transcript, 4096), UTF_8))
        .results()
        .flatMap(
            style ->
                Stream.of(paths.auxFolder(), paths.folder())
                    .flatMap(folder -> FilePaths.resolve(folder, style.group(1)).stream()))
        .filter(Files::isRegularFile);
  }
}
