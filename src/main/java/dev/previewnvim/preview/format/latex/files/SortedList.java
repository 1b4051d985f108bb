package dev.previewnvim.preview.format.latex.files;

import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * An index, a nomenclature or a glossary: TeX writes the entries, a helper program sorts them, and
 * the next pass prints the result. The paths are relative to the auxiliary folder.
 */
public record SortedList(Kind kind, Path entries, Path sorted, Path transcript) {
  private static final Pattern GLOSSARY =
      Pattern.compile(
          "\\\\@newglossary\\{[^{}]++\\}\\{([\\w-]++)\\}\\{([\\w-]++)\\}\\{([\\w-]++)\\}");
  private static final Pattern SPLIT_ENTRY = Pattern.compile("(?m)^\\\\indexentry\\[([\\w-]++)\\]");

  /** The kinds of list, named as messages name them. */
  public enum Kind {
    INDEX,
    NOMENCLATURE,
    GLOSSARY
  }

  public static SortedList of(
      Kind kind, String stem, String entries, String sorted, String transcript) {
    return new SortedList(
        kind,
        Path.of(stem + "." + entries),
        Path.of(stem + "." + sorted),
        Path.of(stem + "." + transcript));
  }

  public static SortedList index(String stem) {
    return of(Kind.INDEX, stem, "idx", "ind", "ilg");
  }

  public static SortedList nomenclature(String jobName) {
    return of(Kind.NOMENCLATURE, jobName, "nlo", "nls", "nlg");
  }

  /**
   * Returns the lists that the glossaries package declares in {@code aux}, the text of the main
   * auxiliary file.
   */
  public static List<SortedList> glossaries(String jobName, String aux) {
    return GLOSSARY
        .matcher(aux)
        .results()
        .map(named -> of(Kind.GLOSSARY, jobName, named.group(3), named.group(2), named.group(1)))
        .toList();
  }

  /**
   * Returns the names of the indexes whose entries splitidx or imakeidx has written to one shared
   * file, or none if {@code entries} belong to a single index. An index that has no entries left is
   * found because the pass read its sorted file.
   */
  public static Set<String> splitIndexes(JobPaths paths, Recording recording, String entries) {
    Set<String> names = new TreeSet<>();
    if (entries.contains("\\indexentry[")) {
      SPLIT_ENTRY.matcher(entries).results().forEach(entry -> names.add(entry.group(1)));
    }
    if (!names.isEmpty() || recording.hasRead("splitidx.sty")) {
      // Entries that name no index belong to the index "idx".
      names.add("idx");
      String prefix = paths.jobName() + "-";
      recording.read().stream()
          .filter(file -> FilePaths.extension(file).equals("ind"))
          .filter(file -> !recording.written().contains(Artifacts.sibling(file, "idx")))
          .map(FilePaths::stem)
          .filter(stem -> stem.startsWith(prefix))
          .forEach(stem -> names.add(stem.substring(prefix.length())));
    }
    return names;
  }
}
