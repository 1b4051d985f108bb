package dev.previewnvim.preview.format.latex.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.Sets;
import dev.previewnvim.preview.files.Producer;
import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the files that a TeX job made. If a user's own file could have the same name, the content
 * or TeX's recording must confirm it.
 */
public final class Artifacts {
  private static final List<String> ONLY_TEX_WRITES =
      Splitter.on(' ')
          .splitToList(
              "fls fdb_latexmk vrb bcf run.xml blg glg alg ilg xdv"
                  + " synctex synctex.gz synctex(busy) bbl-SAVE-ERROR bcf-SAVE-ERROR");

  /** The start of a file of TeX commands. After a crash, such a file may be empty or all zeros. */
  private static final Pattern TEX_CODE = Pattern.compile("[\\s\\x00]*+(?:[\\\\%]|\\z)");

  /** For the extensions that other programs use too, how a file of TeX's starts. */
  private static final Map<String, Pattern> BY_CONTENT =
      Map.of(
          "aux",
          TEX_CODE,
          "toc",
          TEX_CODE,
          "lof",
          TEX_CODE,
          "lot",
          TEX_CODE,
          "nav",
          TEX_CODE,
          "snm",
          TEX_CODE,
          "log",
          Pattern.compile("This is \\S*TeX|\\*\\*"),
          "out",
          Pattern.compile("\\\\BOOKMARK"),
          "idx",
          Pattern.compile("\\\\indexentry"));

  /**
   * The extensions of source files. A file with one of them is not cleaned even if the document
   * wrote it, since people go on to edit or keep such a file.
   */
  private static final Set<String> SOURCES = Set.of("tex", "ltx", "bib", "sty", "cls", "bst");

  private static final Set<String> CARRIED_OVER =
      Set.copyOf(
          Splitter.on(' ')
              .splitToList("aux toc lof lot out nav snm bbl ind gls acr nls glstex fdb_latexmk"));

  private static final Map<String, Reference.Kind> MADE_FROM =
      Map.of("bbl", Reference.Kind.DATABASE, "glstex", Reference.Kind.TERMS);

  private static final Pattern CHILD = Pattern.compile("\\\\@input\\{([^{}]++\\.aux)\\}");

  /**
   * Recognises TeX's files: a PDF by its metadata, and a DVI file, a PostScript file or a log by
   * its start. A PDF is judged by its Producer field, since the Creator field still names TeX after
   * another program has saved the PDF again.
   */
  public static final Producer TEX =
      new Producer(
          "TeX",
          "^Producer: (?:MiKTeX[- ])?(?:(?:pdfe?|Xe|Lua(?:jit)?(?:HB)?)TeX(?![a-z])"
              + "|x?dvipdf|tectonic)[^;\\n]*+\\n"
              + "|^Producer: [^\\n]*Ghostscript[^\\n]*+\\nCreator: [^\\n]*(?:dvips|\\bLaTeX\\b)"
              + "|^(?!Producer: )(?s:.{0,200}?)(?:TeX output|%%Creator: dvips)"
              + "|^This is \\S*TeX|^\\*\\*");

  private Artifacts() {}

  /** Returns the job's files that exist, including its PDF. */
  public static Set<Path> of(JobPaths paths, Recording recording) {
    Set<Path> made = new LinkedHashSet<>(recording.written());
    made.addAll(LatexmkDatabase.read(paths).written());
    for (Path folder : new LinkedHashSet<>(List.of(paths.auxFolder(), paths.outFolder()))) {
      ONLY_TEX_WRITES.forEach(
          extension -> made.add(folder.resolve(paths.jobName() + "." + extension)));
    }
    BY_CONTENT.forEach(
        (extension, start) -> {
          Path file = paths.file(extension);
          if (start.matcher(Disk.head(file, 64)).lookingAt()) {
            made.add(file);
          }
        });
    byte[] aux = Disk.bytes(paths.file("aux"));
    made.addAll(children(paths, aux));
    made.addAll(ListFiles.of(paths, recording, new String(aux, UTF_8)));
    for (Path file : List.copyOf(made)) {
      // A bibliography or an index counts as made by the job only if a helper program's log lies
      // beside it. Without that log, it was shipped with the sources.
      made.addAll(withTranscript(file, "aux", "blg", "bbl"));
      made.addAll(withTranscript(file, "blg", "blg", "bbl"));
      made.addAll(withTranscript(file, "idx", "ilg", "ind"));
    }
    // The minted package's cache files count as made by the job only if the run wrote one. With a
    // frozen cache minted writes nothing, and its files were shipped with the sources.
    if (recording.written().stream().anyMatch(Artifacts::isFromMinted)) {
      recording.read().stream().filter(Artifacts::isFromMinted).forEach(made::add);
    }
    made.add(paths.pdf());
    made.removeIf(
        file -> !isInside(paths, file) || isSource(paths, file) || !Files.isRegularFile(file));
    return made;
  }

  /**
   * Returns the files that the TeX job made. Unlike {@link #of}, this includes sources that the
   * document writes. With a private auxiliary folder, it is all files in that folder.
   */
  public static Set<Path> generated(JobPaths paths, Recording recording) {
    return paths.hasPrivateAuxFolder()
        ? Disk.filesBelow(paths.auxFolder())
        : Sets.union(of(paths, recording), recording.written());
  }

  /**
   * Deletes the files that one pass leaves for the next, so that the job starts afresh.
   *
   * @param products the files that the helper programs make, which may have any extension
   */
  public static void discardCarriedOver(JobPaths paths, Outline outline, Set<Path> products)
      throws IOException {
    for (Path file : generated(paths, Recording.of(paths))) {
      if ((isCarriedOver(file) || products.contains(file))
          && isInside(paths, file)
          && !isSource(paths, file)
          && !isOnlyCopy(file, outline)) {
        UserFiles.deleteWorkingFile(file);
      }
    }
  }

  /**
   * Returns the files that TeX would overwrite although their content shows that they are not its
   * own.
   */
  public static List<Path> foreign(JobPaths paths, Outline outline) {
    List<Path> files = new ArrayList<>();
    BY_CONTENT.forEach(
        (extension, start) -> {
          if (!start.matcher(Disk.head(paths.file(extension), 64)).lookingAt()) {
            files.add(paths.file(extension));
          }
        });
    // BibTeX empties a bibliography for which it finds no database.
    Stream.of(paths.file("bbl")).filter(file -> isOnlyCopy(file, outline)).forEach(files::add);
    files.removeIf(file -> Disk.size(file) == 0);
    return files;
  }

  /**
   * Whether the file is a bibliography or glossary that cannot be remade, as its database is
   * missing or the document names none.
   */
  public static boolean isOnlyCopy(Path file, Outline outline) {
    Reference.Kind source = MADE_FROM.get(FilePaths.extension(file));
    List<Reference> databases =
        outline.references().stream().filter(named -> named.kind() == source).toList();
    return source != null
        && (databases.isEmpty() || databases.stream().anyMatch(named -> named.target() == null));
  }

  public static boolean isFromMinted(Path file) {
    return FilePaths.extension(file).equals("minted");
  }

  public static boolean isCarriedOver(Path file) {
    return CARRIED_OVER.contains(FilePaths.extension(file));
  }

  /** Returns the chapters' .aux files that the content of the main .aux file names. */
  public static List<Path> children(JobPaths paths, byte[] aux) {
    return CHILD
        .matcher(new String(aux, UTF_8))
        .results()
        .flatMap(m -> FilePaths.resolve(paths.auxFolder(), m.group(1).replace("\"", "")).stream())
        .toList();
  }

  private static List<Path> withTranscript(Path file, String from, String log, String product) {
    Path transcript = sibling(file, log);
    return FilePaths.extension(file).equals(from) && Files.exists(transcript)
        ? List.of(transcript, sibling(file, product))
        : List.of();
  }

  public static Path sibling(Path file, String extension) {
    return file.resolveSibling(FilePaths.stem(file) + "." + extension);
  }

  /**
   * Whether a file is in the job's folders. The check is needed because, in a copied project, TeX's
   * {@link Recording} of the files that it used still names those of the original project.
   */
  private static boolean isInside(JobPaths paths, Path file) {
    return Stream.of(paths.folder(), paths.auxFolder(), paths.outFolder())
        .anyMatch(file::startsWith);
  }

  public static boolean isSource(JobPaths paths, Path file) {
    return file.equals(paths.source())
        || (SOURCES.contains(FilePaths.extension(file))
            && !FilePaths.name(file).endsWith("-blx.bib"));
  }
}
