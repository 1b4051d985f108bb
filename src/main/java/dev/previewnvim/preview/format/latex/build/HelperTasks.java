package dev.previewnvim.preview.format.latex.build;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.format.latex.files.Artifacts;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.format.latex.files.SortedList;
import dev.previewnvim.preview.format.latex.project.FileArguments;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the runs of helper programs that a document needs, from the files that its last pass wrote.
 */
final class HelperTasks {
  private static final Pattern CITATION =
      Pattern.compile("(?m)^\\\\(?:citation|bibdata|bibstyle)\\{.*");
  private static final Pattern BIBTEX_DATA = Pattern.compile("\\\\bibdata\\{([^{}]++)\\}");
  private static final Pattern BIBER_DATA = Pattern.compile("<bcf:datasource [^<>]*+>([^<>]++)<");
  private static final Pattern GLOSSARY_STYLE = Pattern.compile("\\\\@istfilename\\{([^{}]++)\\}");
  private static final Pattern GLOSSARY_RECORD =
      Pattern.compile("(?m)^\\\\@?+(?:gls|mfu|bibgls).*");
  private static final Pattern RESOURCE =
      Pattern.compile("(?m)^\\\\glsxtr@resource\\{(.*)\\}\\{([^{}/\\\\\\p{Cntrl}]++)\\}$");

  /**
   * Matches a declaration of the index package. Its groups are the extensions of the index's raw
   * and sorted files.
   */
  private static final Pattern NEW_INDEX =
      Pattern.compile(
          "\\\\(?:re)?newindex\\s*+(?:\\[[^\\]]{0,99}+\\])?+\\{[^{}]++\\}\\s*+\\{(\\w++)\\}\\s*+\\{(\\w++)\\}");

  private final AuxFiles aux;
  private final Recording recording;
  private final JobPaths paths;
  private final Path main;
  private final Set<HelperTask> tasks = new LinkedHashSet<>();

  private HelperTasks(AuxFiles aux, Recording recording, JobPaths paths) {
    this.aux = aux;
    this.recording = recording;
    this.paths = paths;
    this.main = Path.of(paths.jobName() + ".aux");
  }

  static List<HelperTask> of(AuxFiles aux, Recording recording, JobPaths paths, Outline outline) {
    HelperTasks found = new HelperTasks(aux, recording, paths);
    found.addBibliographies();
    found.addIndexes();
    if (recording.hasRead("index.sty")) {
      found.addNamedIndexes(outline);
    }
    found.add(SortedList.nomenclature(paths.jobName()), "-s", "nomencl.ist");
    if (recording.hasRead("glossaries.sty") && found.isCurrent(found.main)) {
      found.addGlossaries();
      found.addResources();
    }
    return List.copyOf(found.tasks);
  }

  /**
   * Whether the last pass wrote the auxiliary file {@code name}. Any other auxiliary file is left
   * from an earlier state of the document.
   */
  private boolean isCurrent(Path name) {
    return recording.written().contains(paths.auxFolder().resolve(name));
  }

  private List<Path> current(String extension) {
    return aux.named(extension).stream().filter(this::isCurrent).toList();
  }

  private String linesOf(Pattern pattern) {
    return aux.named("aux").stream()
        .flatMap(name -> pattern.matcher(aux.text(name)).results())
        .map(MatchResult::group)
        .collect(Collectors.joining("\n"));
  }

  private void addBibliographies() {
    String citations = linesOf(CITATION);
    List<Path> chapters = Artifacts.children(paths, aux.content(main));
    boolean byChapter = recording.hasRead("chapterbib.sty");
    for (Path name : current("aux")) {
      List<String> databases = databases(BIBTEX_DATA, aux.text(name));
      boolean part = !byChapter && chapters.contains(paths.auxFolder().resolve(name));
      if (!databases.isEmpty()) {
        tasks.add(HelperTask.bibliography("bibtex", part ? main : name, citations, databases));
      }
    }
    for (Path name : current("bcf")) {
      String text = aux.text(name);
      tasks.add(HelperTask.bibliography("biber", name, text, databases(BIBER_DATA, text)));
    }
  }

  private static List<String> databases(Pattern pattern, String text) {
    return pattern
        .matcher(text)
        .results()
        .flatMap(match -> Splitter.on(',').trimResults().splitToStream(match.group(1)))
        .map(name -> Reference.Kind.DATABASE.names(name).get(0))
        .filter(name -> !name.endsWith("-blx.bib"))
        .toList();
  }

  private void addIndexes() {
    for (Path name : current("idx")) {
      String entries = aux.text(name);
      String stem = name.resolveSibling(FilePaths.stem(name)).toString();
      Set<String> parts =
          stem.equals(paths.jobName())
              ? SortedList.splitIndexes(paths, recording, entries)
              : Set.of();
      if (parts.isEmpty() || recording.hasRead("imakeidx.sty")) {
        add(SortedList.index(stem));
      }
      for (String part : parts) {
        SortedList list = SortedList.index(stem + "-" + part);
        if (!isCurrent(list.entries())) {
          tasks.add(HelperTask.makeindex(list, entriesOf(part, entries), List.of()));
        }
      }
    }
  }

  private static String entriesOf(String index, String all) {
    String own = "\\indexentry[" + index + "]";
    return all.lines()
        .map(
            line ->
                line.startsWith("\\indexentry{")
                    ? "\\indexentry[idx]" + line.substring(line.indexOf('{'))
                    : line)
        .filter(line -> line.startsWith(own))
        .map(line -> "\\indexentry" + line.substring(own.length()) + "\n")
        .collect(Collectors.joining());
  }

  private void addNamedIndexes(Outline outline) {
    for (String code : outline.code().values()) {
      for (Matcher named = NEW_INDEX.matcher(code); named.find(); ) {
        String raw = named.group(1);
        if (!raw.equals("idx")) {
          add(
              SortedList.of(
                  SortedList.Kind.INDEX, paths.jobName(), raw, named.group(2), raw + ".ilg"));
        }
      }
    }
  }

  /**
   * Adds the tasks for the glossaries package. Unless the style needs xindy, makeindex is run
   * directly, since the makeglossaries script would put text from the document into a shell
   * command.
   */
  private void addGlossaries() {
    String text = aux.text(main);
    Matcher named = GLOSSARY_STYLE.matcher(text);
    String style = named.find() ? named.group(1).replace("\"", "") : "";
    List<SortedList> lists =
        SortedList.glossaries(paths.jobName(), text).stream()
            .filter(list -> isCurrent(list.entries()))
            .toList();
    if (style.endsWith(".xdy") && !lists.isEmpty()) {
      String request =
          lists.stream().map(list -> aux.text(list.entries())).collect(Collectors.joining());
      List<Path> products = lists.stream().map(SortedList::sorted).toList();
      tasks.add(
          new HelperTask(
              "makeglossaries",
              List.of(),
              main,
              request + written(style),
              List.of(),
              products,
              lists.get(0).transcript(),
              SortedList.Kind.GLOSSARY));
    } else if (!style.isEmpty()) {
      List<String> options =
          text.contains("\\@glsorder{letter}") ? List.of("-l", "-s", style) : List.of("-s", style);
      for (SortedList list : lists) {
        tasks.add(HelperTask.makeindex(list, aux.text(list.entries()) + written(style), options));
      }
    }
  }

  /**
   * Returns the content of the file {@code style} if the document wrote it, or else an empty
   * string.
   */
  private String written(String style) {
    return aux.names().stream()
        .filter(name -> name.toString().equals(style))
        .map(aux::text)
        .findFirst()
        .orElse("");
  }

  private void addResources() {
    List<MatchResult> resources = RESOURCE.matcher(aux.text(main)).results().toList();
    List<Path> products = new ArrayList<>();
    List<String> databases = new ArrayList<>();
    for (MatchResult resource : resources) {
      String name = resource.group(2).replace("\"", "");
      products.add(Path.of(name + ".glstex"));
      List<String> sources = FileArguments.termSources(resource.group(1));
      (sources.isEmpty() ? List.of(name) : sources)
          .forEach(source -> databases.addAll(Reference.Kind.TERMS.names(source)));
    }
    if (!resources.isEmpty()) {
      // Without --group, the glossary would lack the letter groups that makeindex would give it.
      tasks.add(
          new HelperTask(
              "bib2gls",
              List.of("--group"),
              main,
              linesOf(GLOSSARY_RECORD),
              databases,
              products,
              Artifacts.sibling(main, "glg"),
              SortedList.Kind.GLOSSARY));
    }
  }

  private void add(SortedList list, String... options) {
    if (isCurrent(list.entries())) {
      tasks.add(HelperTask.makeindex(list, aux.text(list.entries()), List.of(options)));
    }
  }
}
