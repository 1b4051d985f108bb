package dev.previewnvim.preview.provider.latex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import dev.previewnvim.preview.text.FilePaths;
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
final class Artifacts {
  private static final ImmutableList<String> TEX_ALONE =
      ImmutableList.of(
          "aux",
          "fls",
          "fdb_latexmk",
          "toc",
          "lof",
          "lot",
          "nav",
          "snm",
          "vrb",
          "bcf",
          "run.xml",
          "blg",
          "glg",
          "alg",
          "ilg",
          "xdv",
          "synctex",
          "synctex.gz",
          "synctex(busy)",
          "bbl-SAVE-ERROR",
          "bcf-SAVE-ERROR");
  private static final Map<String, Pattern> BY_CONTENT =
      Map.of(
          "log", Pattern.compile("This is \\S*TeX|\\*\\*"),
          "out", Pattern.compile("\\\\BOOKMARK"),
          "idx", Pattern.compile("\\\\indexentry"));

  /** A document may write these, but people go on to edit them, or keep them as the only copy. */
  private static final Set<String> SOURCES = Set.of("tex", "ltx", "bib", "sty", "cls", "bst");

  private static final Set<String> CARRIED_OVER =
      Set.of("aux", "toc", "lof", "lot", "out", "nav", "snm", "bbl", "ind", "gls", "fdb_latexmk");

  private static final Pattern CHILD = Pattern.compile("\\\\@input\\{([^{}]++\\.aux)\\}");

  private static final Pattern PRODUCER = Pattern.compile("/Producer ?\\((?:pdf|Lua|MiK)TeX");

  private Artifacts() {}

  /** The files that exist, the PDF among them. */
  static Set<Path> of(Site site, Recording recording) {
    Set<Path> made = new LinkedHashSet<>(recording.written());
    made.addAll(LatexmkDatabase.read(site).written());
    for (Path folder : new LinkedHashSet<>(List.of(site.auxFolder(), site.outFolder()))) {
      TEX_ALONE.forEach(extension -> made.add(folder.resolve(site.jobName() + "." + extension)));
    }
    BY_CONTENT.forEach(
        (extension, start) -> {
          Path file = site.file(extension);
          if (start.matcher(new String(Disk.start(file, 64), ISO_8859_1)).lookingAt()) {
            made.add(file);
          }
        });
    made.addAll(children(site, Disk.bytes(site.file("aux"))));
    for (Path file : List.copyOf(made)) {
      // Without its transcript, a bibliography or an index came with the sources.
      made.addAll(withTranscript(file, "aux", "blg", "bbl"));
      made.addAll(withTranscript(file, "blg", "blg", "bbl"));
      made.addAll(withTranscript(file, "idx", "ilg", "ind"));
    }
    made.add(site.pdf());
    made.removeIf(
        file -> !isInside(site, file) || isSource(site, file) || !Files.isRegularFile(file));
    return made;
  }

  /** Those, and the sources that the document itself writes. */
  static Set<Path> generated(Site site, Recording recording) {
    return site.apart()
        ? Disk.filesBelow(site.auxFolder())
        : Sets.union(of(site, recording), recording.written());
  }

  /** Deletes what one pass leaves for the next, so that the job starts afresh. */
  static void discardCarriedOver(Site site, Outline outline) throws IOException {
    for (Path file : generated(site, Recording.of(site))) {
      if (isCarriedOver(file)
          && isInside(site, file)
          && !isSource(site, file)
          && !isOnlyCopy(file, outline)) {
        Files.deleteIfExists(file);
      }
    }
  }

  /** Whether a build made this PDF. One of the same name may be a figure, or a signed copy. */
  static boolean isResult(Site site, Path pdf) {
    return Files.exists(Site.syncTexOf(pdf))
        || Files.exists(sibling(pdf, "synctex"))
        || new String(Disk.bytes(site.file("log")), ISO_8859_1).contains("\nOutput written on ")
        || PRODUCER.matcher(new String(Disk.bytes(pdf), ISO_8859_1)).find();
  }

  /** A bibliography cannot be made again without its database. */
  static boolean isOnlyCopy(Path file, Outline outline) {
    return FilePaths.extension(file).equals("bbl")
        && outline.references().stream()
            .anyMatch(named -> named.kind() == Reference.Kind.DATABASE && named.target() == null);
  }

  static boolean isCarriedOver(Path file) {
    return CARRIED_OVER.contains(FilePaths.extension(file));
  }

  /** The auxiliary files of the chapters that this one lists. */
  static List<Path> children(Site site, byte[] aux) {
    return CHILD
        .matcher(new String(aux, UTF_8))
        .results()
        .flatMap(m -> FilePaths.resolve(site.auxFolder(), m.group(1).replace("\"", "")).stream())
        .toList();
  }

  private static List<Path> withTranscript(Path file, String from, String log, String product) {
    Path transcript = sibling(file, log);
    return FilePaths.extension(file).equals(from) && Files.exists(transcript)
        ? List.of(transcript, sibling(file, product))
        : List.of();
  }

  static Path sibling(Path file, String extension) {
    return file.resolveSibling(FilePaths.stem(file) + "." + extension);
  }

  /** The lists may have come with a copied folder, and name files of the original. */
  private static boolean isInside(Site site, Path file) {
    return Stream.of(site.folder(), site.auxFolder(), site.outFolder()).anyMatch(file::startsWith);
  }

  static boolean isSource(Site site, Path file) {
    return file.equals(site.source())
        || (SOURCES.contains(FilePaths.extension(file))
            && !FilePaths.name(file).endsWith("-blx.bib"));
  }
}
