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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells which files a job made. A name alone is no proof where a user's file could have it. */
public final class Artifacts {
  private static final List<String> TEX_ALONE =
      Splitter.on(' ')
          .splitToList(
              "aux fls fdb_latexmk toc lof lot nav snm vrb bcf run.xml blg glg alg ilg xdv"
                  + " synctex synctex.gz synctex(busy) bbl-SAVE-ERROR bcf-SAVE-ERROR");
  private static final Map<String, Pattern> BY_CONTENT =
      Map.of(
          "log", Pattern.compile("This is \\S*TeX|\\*\\*"),
          "out", Pattern.compile("\\\\BOOKMARK"),
          "idx", Pattern.compile("\\\\indexentry"));

  /** A document may write these, but people go on to edit them, or keep them as the only copy. */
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
   * its start. A PDF that another program has saved again keeps its creator, but not its producer.
   */
  public static final Producer TEX =
      new Producer(
          "TeX",
          "^Producer: (?:(?:pdf|Lua|MiK)TeX|x?dvipdf|tectonic)[^;\\n]*+\\n"
              + "|^Producer: [^\\n]*Ghostscript[^\\n]*+\\nCreator: [^\\n]*(?:dvips|TeX)"
              + "|^(?s:.{0,200}?)(?:TeX output|%%Creator: dvips)|^This is \\S*TeX|^\\*\\*");

  private Artifacts() {}

  /** The files that exist, the PDF among them. */
  public static Set<Path> of(JobPaths paths, Recording recording) {
    Set<Path> made = new LinkedHashSet<>(recording.written());
    made.addAll(LatexmkDatabase.read(paths).written());
    for (Path folder : new LinkedHashSet<>(List.of(paths.auxFolder(), paths.outFolder()))) {
      TEX_ALONE.forEach(extension -> made.add(folder.resolve(paths.jobName() + "." + extension)));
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
      // Without its transcript, a bibliography or an index came with the sources.
      made.addAll(withTranscript(file, "aux", "blg", "bbl"));
      made.addAll(withTranscript(file, "blg", "blg", "bbl"));
      made.addAll(withTranscript(file, "idx", "ilg", "ind"));
    }
    // With a frozen cache, minted writes nothing, and what it reads came with the sources.
    if (recording.written().stream().anyMatch(Artifacts::isFromMinted)) {
      recording.read().stream().filter(Artifacts::isFromMinted).forEach(made::add);
    }
    made.add(paths.pdf());
    made.removeIf(
        file -> !isInside(paths, file) || isSource(paths, file) || !Files.isRegularFile(file));
    return made;
  }

  /** Those, and the sources that the document itself writes. */
  public static Set<Path> generated(JobPaths paths, Recording recording) {
    return paths.apart()
        ? Disk.filesBelow(paths.auxFolder())
        : Sets.union(of(paths, recording), recording.written());
  }

  /**
   * Deletes what one pass leaves for the next, so that the job starts afresh.
   *
   * @param products what the helpers make, which the document may have given any ending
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
  public static List<Path> foreign(JobPaths paths) {
    return BY_CONTENT.entrySet().stream()
        .filter(
            kind ->
                Disk.size(paths.file(kind.getKey())) > 0
                    && !kind.getValue()
                        .matcher(Disk.head(paths.file(kind.getKey()), 64))
                        .lookingAt())
        .map(kind -> paths.file(kind.getKey()))
        .toList();
  }

  /** A bibliography or a glossary cannot be made again without its database. */
  public static boolean isOnlyCopy(Path file, Outline outline) {
    Reference.Kind source = MADE_FROM.get(FilePaths.extension(file));
    return source != null
        && outline.references().stream()
            .anyMatch(named -> named.kind() == source && named.target() == null);
  }

  public static boolean isFromMinted(Path file) {
    return FilePaths.extension(file).equals("minted");
  }

  public static boolean isCarriedOver(Path file) {
    return CARRIED_OVER.contains(FilePaths.extension(file));
  }

  /** The auxiliary files of the chapters that this one lists. */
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

  /** The lists may have come with a copied folder, and name files of the original. */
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
