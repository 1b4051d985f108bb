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
 * The files that helpers made for a job's lists. Without its transcript, a list came with the
 * sources.
 */
final class ListFiles {
  private static final Pattern WRITTEN =
      Pattern.compile("(?m)^(?:Output|Nothing) written in (.++)$");
  private static final Pattern RESOURCE = Pattern.compile("(?m)^Writing (.*\\.glstex)$");

  private ListFiles() {}

  static Set<Path> of(JobPaths paths, Recording recording, String aux) {
    String job = paths.jobName();
    List<SortedList> lists = new ArrayList<>(SortedList.glossaries(job, aux));
    // A failed pass may have left an auxiliary file that names no glossary.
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

  /** Only the name counts, since the folder may have been copied or moved. */
  private static Stream<Path> namedIn(Path transcript, Pattern line, JobPaths paths) {
    return line.matcher(new String(Disk.bytes(transcript), UTF_8))
        .results()
        .map(named -> named.group(1).replaceFirst(".*[/\\\\]", "").replaceFirst("\\.$", ""))
        .flatMap(name -> FilePaths.resolve(paths.auxFolder(), name).stream());
  }
}
