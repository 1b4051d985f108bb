package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.editor.Fields;
import dev.previewnvim.preview.files.DiskFaults;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Findings;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.process.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A job together with the provider fields that it was made from, which include the user's functions
 * for parsing compiler output.
 */
record PreparedJob(Job job, Fields.Resolved resolved, Fields.Scope scope, Fields fields) {
  PreparedJob with(Job other) {
    return new PreparedJob(other, resolved, scope, fields);
  }

  /**
   * Refuses an output path that a build or a clean must not touch: a source file, or a folder. Only
   * a custom provider may name a folder.
   */
  void requireSoundOutput(Format format) throws IOException {
    Path output = job.output();
    if (output != null) {
      job.files().requireNoSource(output, List.of());
      if (!format.isCustom() && Files.isDirectory(output)) {
        throw new Refusal("`output` must name a file, and " + output + " is a folder");
      }
    }
  }

  /** Calls the user's {@code error_parser} or {@code errorformat} on a compiler's output. */
  List<Problem> parse(String output) {
    return fields.parse(scope, job.sources(), output, resolved.parsesInPieces());
  }

  /**
   * Returns {@code result} together with its problems and, if the build failed, a one-line
   * description of the failure. This may call the user's functions in Neovim.
   *
   * @param onFault gets the message if the user's parser fails
   */
  FinishedBuild finish(Result result, Consumer<String> onFault) {
    Outcome outcome = result.outcome();
    List<Problem> problems = result.problems();
    try {
      problems = resolved.parses() ? parse(outcome.text()) : problems;
    } catch (Refusal e) {
      onFault.accept(Failures.of(e));
    }
    Findings findings = Findings.of(problems, job.sources());
    String failure = outcome.succeeded() ? null : summary(outcome, findings);
    return new FinishedBuild(result, findings, failure, job.sources());
  }

  private String summary(Outcome outcome, Findings findings) {
    String usual =
        Optional.ofNullable(job.output())
            .filter(output -> !outcome.command().argv().isEmpty())
            .flatMap(
                output ->
                    DiskFaults.explain(outcome.text(), output, job.cwd(), job.project().cache()))
            .orElseGet(() -> Failures.of(outcome, findings));
    try {
      return resolved.summarizes() ? fields.summary(scope, outcome).orElse(usual) : usual;
    } catch (Refusal e) {
      return Failures.of(e);
    }
  }

  /**
   * Returns {@code draft}, an early partial result, with the positions of its errors adjusted to
   * the source texts. The errors are dropped if the user has a parser of their own, since that
   * parser reads only the output of whole builds.
   */
  Draft finish(Draft draft) {
    List<Problem> errors = resolved.parses() ? List.of() : draft.errors();
    return new Draft(
        draft.pages(), draft.map(), Findings.of(errors, job.sources()).problems(), job.sources());
  }
}
