package dev.previewnvim.preview.result;

import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.system.process.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The result of converting a document once.
 *
 * @param outcome how the build ended; an exit code other than 0 means that it failed
 * @param content what to show, or null if there is nothing new. A failed build has content only if
 *     the user wants to see a PDF that was finished despite errors.
 * @param outputs the file that the build wrote or should have written, followed by any further
 *     pages
 * @param inputs the user's files that the build read or failed to find, without the files that it
 *     wrote
 * @param provisional whether the content is worth showing but needs another build to be complete
 * @param notice a message, shown once, about a choice that the converter made for the user
 * @param slowBecause the reason why the next edit will need a full build, shown only on request
 * @param residentNote says how a compiler is kept ready for the next edit, shown only on request
 */
public record Result(
    Outcome outcome,
    @Nullable Content content,
    List<Path> outputs,
    List<Problem> problems,
    Set<Path> inputs,
    SourceMap sourceMap,
    boolean provisional,
    @Nullable String notice,
    @Nullable String slowBecause,
    @Nullable String residentNote) {
  public Result(
      Outcome outcome,
      @Nullable Content content,
      List<Path> outputs,
      List<Problem> problems,
      Set<Path> inputs,
      SourceMap sourceMap) {
    this(outcome, content, outputs, problems, inputs, sourceMap, false, null, null, null);
  }

  /** Returns the result of a failed build that has no content, outputs or problems. */
  public static Result failed(Outcome outcome) {
    return new Result(outcome, null, List.of(), List.of(), Set.of(), SourceMap.NONE);
  }

  public Result asProvisional() {
    return new Result(
        outcome,
        content,
        outputs,
        problems,
        inputs,
        sourceMap,
        true,
        notice,
        slowBecause,
        residentNote);
  }

  public Result withNotice(String text) {
    return new Result(
        outcome,
        content,
        outputs,
        problems,
        inputs,
        sourceMap,
        provisional,
        text,
        slowBecause,
        residentNote);
  }

  public Result withSlowBecause(@Nullable String why) {
    return new Result(
        outcome,
        content,
        outputs,
        problems,
        inputs,
        sourceMap,
        provisional,
        notice,
        why,
        residentNote);
  }

  public Result withResidentNote(@Nullable String note) {
    return new Result(
        outcome,
        content,
        outputs,
        problems,
        inputs,
        sourceMap,
        provisional,
        notice,
        slowBecause,
        note);
  }

  public Result withSourceMap(SourceMap map) {
    return new Result(
        outcome,
        content,
        outputs,
        problems,
        inputs,
        map,
        provisional,
        notice,
        slowBecause,
        residentNote);
  }

  /**
   * Whether the content is a file in the cache, which the user's own output file does not match.
   * Such a file is deleted when the converter is closed.
   */
  public boolean isPrivate() {
    return !outcome.succeeded()
        && content instanceof Content.Written written
        && !written.files().equals(outputs);
  }

  /** Returns the main output file, or empty if the build failed or wrote no file. */
  public Optional<Path> output() {
    return outputs.stream().findFirst().filter(file -> outcome.succeeded());
  }
}
