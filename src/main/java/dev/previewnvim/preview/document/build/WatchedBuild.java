package dev.previewnvim.preview.document.build;

import com.google.common.collect.Sets;
import dev.previewnvim.preview.format.ResultFiles;
import dev.previewnvim.preview.format.Rounds;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A build of a watch, which keeps the watch's inputs in step with what the build reads. */
public record WatchedBuild(Builder builder, BuildTask task, InputWatcher inputs)
    implements Scheduler.Work {
  @Override
  public FinishedBuild run(Runner runner, Rounds<FinishedBuild> rounds) throws IOException {
    inputs.begin(task.cause(), certain());
    Set<Path> read = null;
    try {
      FinishedBuild build = builder.build(task, runner, rounds.after(this::endRound));
      read = inputsOf(build);
      return build;
    } finally {
      inputs.end(read);
    }
  }

  private FinishedBuild endRound(FinishedBuild round) {
    inputs.end(inputsOf(round));
    return round;
  }

  /** A format that reads the buffer does so whatever its file holds. */
  private Set<Path> certain() {
    return task.context().format().readsBuffer()
        ? Set.of()
        : new HashSet<>(List.of(task.main(), task.file()));
  }

  private Set<Path> inputsOf(FinishedBuild build) {
    Set<Path> files = new HashSet<>(Sets.union(builder.inputs(), certain()));
    Path css = task.context().options().css();
    if (css != null && build.result().output().filter(ResultFiles::isHtml).isPresent()) {
      files.add(css);
    }
    return files;
  }
}
