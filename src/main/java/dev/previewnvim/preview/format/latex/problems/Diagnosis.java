package dev.previewnvim.preview.format.latex.problems;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.TexInputs;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.files.Artifacts;
import dev.previewnvim.preview.format.latex.log.FailureCauses;
import dev.previewnvim.preview.format.latex.log.LogMessage;
import dev.previewnvim.preview.format.latex.log.Repetitions;
import dev.previewnvim.preview.format.latex.log.TectonicOutput;
import dev.previewnvim.preview.format.latex.log.TexLog;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.LineShift;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.StartFailure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The evaluation of a run: whether it succeeded, its problems and its inputs. Create it before the
 * run's files are deleted.
 */
public final class Diagnosis {
  /**
   * The most messages that are reported. It is far more than anyone reads, and errors are kept
   * first.
   */
  static final int MAX_MESSAGES = 1000;

  /**
   * Matches errors about files. A full build might not have them, since it may first create the
   * missing file or folder.
   */
  private static final Pattern ABOUT_FILES =
      Pattern.compile("not found|can't (?:write|find)|[Uu]nable to load");

  private static final Pattern NAMES_CARRIED_OVER =
      Pattern.compile("\\.(?:bbl|aux)\\b|\\\\@(?:newl@bel|writefile)");

  private final TexRun run;
  private final TexSources sources;
  private final List<LogMessage> messages;
  private final Set<Problem> problems = new LinkedHashSet<>();
  private final boolean succeeded;
  private final boolean hasFailedPdf;
  private final boolean carriedOver;
  private final int pages;
  private final Set<Path> inputs;
  private final Set<Path> helperInputs;

  /**
   * Evaluates {@code run}.
   *
   * @param logIsNew whether this run wrote the log. The errors in an older log are ignored, since
   *     they do not explain this run's failure.
   */
  public Diagnosis(TexRun run, boolean logIsNew) {
    this.run = run;
    this.sources = new TexSources(run);
    byte[] log = Disk.bytes(run.paths().file("log"));
    this.messages = messages(run, log, logIsNew);
    this.pages = TexLog.pages(log);
    // A missing PDF is no failure if the user's own `args` ran in the user's folder, since they may
    // ask for another kind of output.
    boolean needsPdf = run.buildFolder() != null || run.build().job().settings().args() == null;
    boolean empty = run.outcome().stdout().contains("\nNo pages of output.");
    this.succeeded =
        run.outcome().succeeded() && !empty && (!needsPdf || Files.exists(run.paths().pdf()));
    this.hasFailedPdf =
        !succeeded
            && pages > 0
            && run.build().mayShowFailed(run.paths(), run.outcome())
            && Disk.isWholePdf(run.paths().pdf());
    this.carriedOver = !succeeded && messages.stream().anyMatch(this::isCarriedOver);
    Placement placement = new Placement(run, sources, new PageSources(run, sources, messages));
    List<LogMessage> rest = new ArrayList<>(messages);
    problems.addAll(new RowProblems(sources).takeFrom(rest));
    rest.stream()
        .filter(message -> succeeded || !placement.isPremature(message))
        .map(placement::place)
        .forEach(problems::add);
    problems.addAll(new BibProblems(run, sources).all());
    problems.addAll(new ListProblems(run, sources).all(new String(log, UTF_8), succeeded));
    if (!succeeded) {
      addCause();
    } else {
      new BibProblems(run, sources).skippedDatabase().ifPresent(problems::add);
    }
    this.inputs =
        TexInputs.of(run, messages.stream().flatMap(m -> m.missingFile().stream()).toList());
    this.helperInputs = TexInputs.helperInputs(run);
  }

  private static List<LogMessage> messages(TexRun run, byte[] log, boolean logIsNew) {
    Map<String, Boolean> exists = new HashMap<>();
    List<LogMessage> messages =
        new ArrayList<>(
            TexLog.parse(
                log, name -> exists.computeIfAbsent(name, key -> run.find(key).isPresent())));
    messages.removeIf(message -> !logIsNew && message.isError());
    // Tectonic writes a log only on request, so the errors that it prints are parsed too. No other
    // program prints lines in tectonic's format, so it is safe to parse another program's output.
    boolean hasLog = logIsNew || !messages.isEmpty();
    if (run.build().plan().engine() == null && messages.stream().noneMatch(LogMessage::isError)) {
      TectonicOutput.parse(run.outcome().stderr()).stream()
          .filter(message -> message.isError() || !hasLog)
          .forEach(messages::add);
    }
    return Repetitions.without(messages).stream()
        .sorted(Comparator.comparing(LogMessage::severity))
        .limit(MAX_MESSAGES)
        .toList();
  }

  private void addCause() {
    String output = run.outcome().text();
    Optional<String> program = FailureCauses.missingProgram(output);
    if (program.isPresent()) {
      Span span = program.get().startsWith("bib") ? sources.bibliography() : sources.nowhere();
      problems.add(span.problem(Severity.ERROR, StartFailure.missing(program.get())));
    } else if (problems.stream().noneMatch(Problem::isError)) {
      new BibProblems(run, sources).missingDatabase(Severity.ERROR).ifPresent(problems::add);
    }
    if (problems.stream().noneMatch(Problem::isError)) {
      FailureCauses.reason(output)
          .or(() -> Optional.of("no PDF was made").filter(text -> run.outcome().succeeded()))
          .ifPresent(text -> problems.add(sources.nowhere().problem(Severity.ERROR, text)));
    }
  }

  private boolean isCarriedOver(LogMessage message) {
    LogMessage.OpenFile open = message.file();
    return message.isError()
        && (NAMES_CARRIED_OVER.matcher(message.text()).find()
            || (open != null
                && run.find(open.name())
                    .filter(file -> Artifacts.isCarriedOver(file) || run.products().contains(file))
                    .isPresent()));
  }

  public TexRun run() {
    return run;
  }

  public boolean succeeded() {
    return succeeded;
  }

  /**
   * Whether the run failed but made a PDF of the whole document, which the user wants to see. The
   * answer holds only for a run in a build folder, since the user's folder may have an older PDF.
   */
  public boolean hasFailedPdf() {
    return hasFailedPdf;
  }

  /** Whether the run failed with an error in a file that one pass leaves for the next. */
  public boolean blamesCarriedOver() {
    return carriedOver;
  }

  /** Whether the run failed only on errors that any build of the same text would have. */
  public boolean blamesOnlyTheText() {
    List<LogMessage> errors = messages.stream().filter(LogMessage::isError).toList();
    return !carriedOver
        && !errors.isEmpty()
        && errors.stream().noneMatch(error -> ABOUT_FILES.matcher(error.text()).find());
  }

  public boolean hasLoggedErrors() {
    return messages.stream().anyMatch(LogMessage::isError);
  }

  /** Returns the number of pages that the log reports, or 0. */
  public int pages() {
    return pages;
  }

  public Set<Path> helperInputs() {
    return helperInputs;
  }

  /**
   * Returns the problems, with the user's own file names in their messages instead of a build
   * folder's.
   */
  public List<Problem> problems() {
    return problems.stream()
        .map(p -> p.span().problem(p.severity(), restore(p.message())))
        .toList();
  }

  private String restore(String text) {
    BuildFolder buildFolder = run.buildFolder();
    return buildFolder == null ? text : buildFolder.restore(text);
  }

  public Result result() {
    return result(run.build().job(), Map.of());
  }

  /**
   * Returns the result for {@code job}, whose texts may differ in comments from those that TeX
   * read.
   *
   * @param shifts by real path, the mapping from the lines that TeX read to the job's lines
   */
  public Result result(Job job, Map<Path, LineShift> shifts) {
    Outcome raw = run.outcome();
    int code = succeeded || raw.code() != 0 ? raw.code() : 1;
    Outcome outcome = raw.withCode(code).withText(this::restore);
    List<Problem> shifted = new ArrayList<>();
    for (Problem problem : problems()) {
      LineShift shift = shifts.isEmpty() ? null : shifts.get(FilePaths.real(problem.file()));
      shifted.add(shift == null ? problem : shift.apply(problem));
    }
    return job.result(outcome, List.of(run.build().plan().result()), shifted, inputs);
  }
}
