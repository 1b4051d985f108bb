package dev.previewnvim.preview.format.latex.problems;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.Suppliers;
import dev.previewnvim.preview.format.latex.build.HelperTask;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.files.SortedList;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reports an index, a nomenclature or a glossary that is wholly or partly missing from the PDF. */
record ListProblems(TexRun run, TexSources sources) {
  private static final Map<SortedList.Kind, Pattern> PRINTERS =
      Map.of(
          SortedList.Kind.INDEX,
          Pattern.compile("\\\\print[a-z]{0,20}index\\b"),
          SortedList.Kind.NOMENCLATURE,
          Pattern.compile("\\\\printnomenclature\\b"),
          SortedList.Kind.GLOSSARY,
          Pattern.compile(
              "\\\\print(?:unsrt)?+(?:glossary|glossaries|acronyms|abbreviations|symbols|numbers)\\b"));
  private static final Map<String, SortedList.Kind> BY_EXTENSION =
      Map.of(
          "ind", SortedList.Kind.INDEX,
          "nls", SortedList.Kind.NOMENCLATURE,
          "gls", SortedList.Kind.GLOSSARY,
          "acr", SortedList.Kind.GLOSSARY);
  private static final Map<SortedList.Kind, String> MAKERS =
      Map.of(
          SortedList.Kind.INDEX, "\\makeindex",
          SortedList.Kind.NOMENCLATURE, "\\makenomenclature",
          SortedList.Kind.GLOSSARY, "\\makeglossaries");
  private static final Pattern REJECTED =
      Pattern.compile(
          "!! Input index error \\(file = .{1,999}?, line = (\\d{1,9})\\):\\s++-- (.*?)(?: at position.*)?\\R");

  /**
   * Matches the part of a raw entry that the user wrote: a nomenclature's symbol, or else an
   * index's whole term.
   */
  private static final Pattern TERM =
      Pattern.compile(
          "@\\[\\{(.+?)\\}\\]|^\\\\indexentry\\{(.+?)(?:\\|hyperpage)?\\}\\{[^{}]*+\\}$");

  private static final Pattern BIB2GLS_ERROR =
      Pattern.compile("(?m)^Error: (.*+)(?:\\R(.{1,999}?\\.bib):(\\d{1,9}): (.*+))?");

  /**
   * Returns a pattern for the command that prints the kind of list whose files have {@code
   * extension}.
   */
  static Optional<Pattern> printerOf(String extension) {
    return Optional.ofNullable(BY_EXTENSION.get(extension)).map(PRINTERS::get);
  }

  List<Problem> all(String log, boolean succeeded) {
    List<Problem> problems = new ArrayList<>();
    for (HelperTask task : run.tasks()) {
      SortedList.Kind kind = task.list();
      if (kind == null) {
        continue;
      }
      Optional<String> obstacle = task.obstacle(run.build(), run.paths());
      if (obstacle.isPresent()) {
        printers(kind).forEach(span -> problems.add(notMade(span, kind, obstacle.get())));
      } else {
        String transcript = new String(Disk.bytes(task.transcript(run.paths())), UTF_8);
        problems.addAll(rejected(task, kind, transcript));
        if (!succeeded) {
          problems.addAll(ofBib2gls(transcript));
        }
      }
    }
    if (succeeded) {
      problems.addAll(unrequested(log));
    }
    return problems;
  }

  private static Problem notMade(Span span, SortedList.Kind kind, String why) {
    return span.problem(
        Severity.WARNING, "The " + Ascii.toLowerCase(kind.name()) + " was not made: " + why);
  }

  private List<Span> printed(SortedList.Kind kind) {
    Pattern printer = requireNonNull(PRINTERS.get(kind));
    return sources.all().flatMap(source -> source.every(printer)).toList();
  }

  private List<Span> printers(SortedList.Kind kind) {
    List<Span> printed = printed(kind);
    return printed.isEmpty() ? List.of(sources.nowhere()) : printed;
  }

  /**
   * Returns warnings for the lists that the document prints but never asked a helper program to
   * make.
   */
  private List<Problem> unrequested(String log) {
    List<Problem> problems = new ArrayList<>();
    BY_EXTENSION.forEach(
        (extension, kind) -> {
          String name = run.paths().jobName() + "." + extension;
          if (run.tasks().stream().noneMatch(task -> task.list() == kind)
              && log.contains("\nNo file " + name + ".")) {
            // If no .fls file lists what the run wrote, the compiler was tectonic: all others write
            // one.
            String why =
                run.recording().written().isEmpty()
                    ? "this compiler runs no makeindex: use the `latex` preset"
                    : "the preamble needs " + MAKERS.get(kind);
            printed(kind).forEach(span -> problems.add(notMade(span, kind, why)));
          }
        });
    return problems;
  }

  /**
   * Returns warnings for the entries that makeindex could not parse. It leaves them out and still
   * succeeds.
   */
  private List<Problem> rejected(HelperTask task, SortedList.Kind kind, String transcript) {
    List<Problem> problems = new ArrayList<>();
    Supplier<SourceText> entries = Suppliers.memoize(() -> SourceText.of(task.request()));
    for (MatchResult error : REJECTED.matcher(transcript).results().limit(100).toList()) {
      String entry = entries.get().line(Integer.parseInt(error.group(1)) - 1);
      Matcher term = TERM.matcher(entry);
      // An entry that names one of several indexes is sorted later, in that index's own file. So
      // the error that it causes when latexmk runs makeindex on the shared file is ignored.
      if (!entry.startsWith("\\indexentry[")) {
        Optional<Span> own = Optional.empty();
        if (term.find()) {
          String words = Pattern.quote(requireNonNullElse(term.group(1), term.group(2)));
          own = sources.find(Pattern.compile("\\\\\\w*+[^{}\\n]{0,99}+\\{(" + words + ")\\}"));
        }
        problems.add(
            own.orElseGet(() -> printers(kind).get(0))
                .problem(Severity.WARNING, "makeindex left an entry out: " + error.group(2)));
      }
    }
    return problems;
  }

  private List<Problem> ofBib2gls(String transcript) {
    return BIB2GLS_ERROR.matcher(transcript).results().limit(100).map(this::ofBib2gls).toList();
  }

  private Problem ofBib2gls(MatchResult error) {
    String text =
        "bib2gls: " + error.group(1) + (error.group(4) == null ? "" : " " + error.group(4));
    return run.build().outline().targets(Reference.Kind.TERMS).stream()
        .filter(file -> FilePaths.name(file).equals(error.group(2)))
        .findFirst()
        .map(file -> sources.of(file).line(Integer.parseInt(error.group(3)) - 1))
        .or(
            () ->
                sources.reference(
                    named -> named.kind() == Reference.Kind.TERMS && text.contains(named.name())))
        .orElseGet(() -> printers(SortedList.Kind.GLOSSARY).get(0))
        .error(text);
  }
}
