package dev.previewnvim.preview.result;

import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.system.process.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a converter made of a document.
 *
 * @param outcome the build failed unless its code is 0
 * @param content null if there is nothing new to show
 * @param outputs the file that was written or was to be, then any further pages
 * @param inputs the user's files that the build read or looked for in vain, and none that it wrote
 * @param provisional the content is worth showing, but another build must complete it
 * @param notice a choice that the converter made for the user, who is told of it once
 * @param slowBecause why the next edit will have to wait for a whole build, for whoever asks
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
    @Nullable String slowBecause) {
  public Result(
      Outcome outcome,
      @Nullable Content content,
      List<Path> outputs,
      List<Problem> problems,
      Set<Path> inputs,
      SourceMap sourceMap) {
    this(outcome, content, outputs, problems, inputs, sourceMap, false, null, null);
  }

  /** A failure that left nothing but its outcome. */
  public static Result failed(Outcome outcome) {
    return new Result(outcome, null, List.of(), List.of(), Set.of(), SourceMap.NONE);
  }

  public Result asProvisional() {
    return new Result(
        outcome, content, outputs, problems, inputs, sourceMap, true, notice, slowBecause);
  }

  public Result withNotice(String text) {
    return new Result(
        outcome, content, outputs, problems, inputs, sourceMap, provisional, text, slowBecause);
  }

  public Result withSlowBecause(@Nullable String why) {
    return new Result(
        outcome, content, outputs, problems, inputs, sourceMap, provisional, notice, why);
  }

  public Result withSourceMap(SourceMap map) {
    return new Result(
        outcome, content, outputs, problems, inputs, map, provisional, notice, slowBecause);
  }

  /** The first file that a success wrote. */
  public Optional<Path> output() {
    return outputs.stream().findFirst().filter(file -> outcome.succeeded());
  }
}
