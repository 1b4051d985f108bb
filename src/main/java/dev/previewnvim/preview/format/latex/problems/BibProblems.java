package dev.previewnvim.preview.format.latex.problems;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.format.latex.build.HelperTask;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.log.BibLog;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Places the errors and warnings of BibTeX and biber in the database, or else on the command that
 * names the database.
 */
record BibProblems(TexRun run, TexSources sources) {

  List<Problem> all() {
    List<Problem> problems = new ArrayList<>();
    Set<Span> broken = new HashSet<>();
    for (HelperTask task : run.tasks().stream().filter(HelperTask::isBibliography).toList()) {
      List<BibLog.Entry> entries = BibLog.parse(Disk.bytes(task.transcript(run.paths())));
      for (BibLog.Entry entry : Iterables.limit(entries, Diagnosis.MAX_MESSAGES)) {
        Optional<Span> line = lineOf(entry);
        if (entry.severity() == Severity.ERROR) {
          line.flatMap(sources::entryAt).ifPresent(broken::add);
        }
        Span span = line.orElseGet(() -> subjectOf(entry));
        // Further messages about an entry with a syntax error are dropped. BibTeX or biber skips
        // the entry's remaining fields, and then reports them as empty.
        if (!broken.contains(span)) {
          problems.add(span.problem(entry.severity(), task.program() + ": " + entry.text()));
        }
      }
    }
    return problems;
  }

  private Optional<Span> lineOf(BibLog.Entry entry) {
    return run.find(entry.file())
        .filter(file -> entry.line() > 0 && FilePaths.extension(file).equals("bib"))
        .filter(file -> !run.generated().contains(file))
        .map(file -> sources.of(run.outside(file)).line(entry.line() - 1));
  }

  private Span subjectOf(BibLog.Entry entry) {
    return sources
        .entry(entry.key(), entry.text())
        .or(() -> sources.reference(reference -> isNamedIn(entry.text(), reference)))
        .orElseGet(sources::bibliography);
  }

  private static boolean isNamedIn(String text, Reference reference) {
    return (reference.kind() == Reference.Kind.DATABASE || reference.kind() == Reference.Kind.STYLE)
        && text.contains(reference.paths().get(0));
  }

  /**
   * Returns a problem for a database that the run's output reports as missing. latexmk does not run
   * BibTeX or biber in that case, so no transcript has the error.
   */
  Optional<Problem> missingDatabase(Severity severity) {
    String output = run.outcome().text();
    for (Reference named : run.build().outline().references()) {
      if (named.kind() == Reference.Kind.DATABASE
          && named.target() == null
          && isNamedIn(output, named)) {
        String text = "File `" + named.paths().get(0) + "' not found.";
        return sources.reference(named::equals).map(span -> span.problem(severity, text));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns a warning for a missing database after a successful build. Newer versions of latexmk
   * succeed without the database, and leave the bibliography out.
   */
  Optional<Problem> skippedDatabase() {
    boolean lacking =
        run.tasks().stream()
            .filter(HelperTask::isBibliography)
            .flatMap(task -> task.products(run.paths()))
            .anyMatch(file -> Disk.size(file) == 0);
    return lacking ? missingDatabase(Severity.WARNING) : Optional.empty();
  }
}
