package dev.previewnvim.preview.format.latex.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the files that helper programs made for a job's sorted lists. A list with no transcript is
 * taken to have come with the sources, and is left out.
 */
final class ListFiles {
  private static final Pattern WRITTEN =
      Pattern.compile("(?m)^(?:Output|Nothing) written in (.++)$");
  private static final Pattern RESOURCE = Pattern.compile("(?m)^Writing (.*\\.glstex)$");

  private ListFiles() {}

  static Set<Path> of(JobPaths paths, Recording recording, String aux) {
    String job = paths.jobName();
    List<SortedList> lists = new ArrayList<>(SortedList.glossaries(job, aux));
    // The standard glossaries are always tried, since a failed pass may have left an auxiliary file
    // that declares none.
    lists.add(SortedList.of(SortedList.Kind.GLOSSARY, job, "glo", "gls", "glg"));
    lists.add(SortedList.of(SortedList.Kind.GLOSSARY, job, "acn", "acr", "alg"));
    lists.add(SortedList.nomenclature(job));
    SortedList.splitIndexes(paths, recording, Disk.raw(paths.file("idx")))
        .forEach(name -> lists.add(SortedList.index(job + "-" + name)));

    Set<Path> made = new LinkedHashSet<>();
    for (SortedList list : lists) {
      if (Files.exists(paths.auxFolder().resolve(list.transcript()))) {
        Stream.of(list.entries(), list.sorted(), list.transcript())
            .map(paths.auxFolder()::resolve)
            .forEach(made::add);
      }
    }
    for (Path entries : recording.written()) {
      Path transcript = entries.resolveSibling(FilePaths.name(entries) + ".ilg");
      made.add(transcript);
      namedIn(transcript, WRITTEN, paths).forEach(made::add);
    }
    namedIn(paths.file("glg"), RESOURCE, paths).forEach(made::add);
    return made;
  }

  /**
   * Returns the files that {@code line} finds in {@code transcript}. Their folders are replaced by
   * the auxiliary folder, since the project may have been copied or moved.
   */
  private static Stream<Path> namedIn(Path transcript, Pattern line, JobPaths paths) {
    return line.matcher(new String(Disk.bytes(transcript), UTF_8))
        .results()
        .map(named -> named.group(1).replaceFirst(".*[/\\\\]", "").replaceFirst("\\.$", ""))
        .flatMap(name -> FilePaths.resolve(paths.auxFolder(), name).stream());
  }
}
