package dev.previewnvim.preview.document;

import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.provider.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A build of a watch, which keeps the watch's inputs in step with what the build reads. */
record WatchedBuild(Engine engine, Task task, Inputs inputs) implements Builds.Work {
  @Override
  public Built run(Runner runner, Engine.Resident resident) throws IOException {
    inputs.begin(task.cause(), certain());
    Set<Path> read = null;
    try {
      Built built = engine.build(task, runner, following(resident));
      read = inputsOf(built);
      return built;
    } finally {
      inputs.end(read);
    }
  }

  /** A built-in renderer reads the buffer, whatever its file holds. */
  private Set<Path> certain() {
    return task.subject().provider().builtin()
        ? Set.of()
        : new HashSet<>(List.of(task.main(), task.file()));
  }

  private Set<Path> inputsOf(Built built) {
    Set<Path> files = new HashSet<>(built.inputs());
    files.addAll(certain());
    Path css = task.subject().options().css();
    Path output = built.output();
    if (css != null && output != null && Results.isHtml(output)) {
      files.add(css);
    }
    return files;
  }

  private Engine.Resident following(Engine.Resident resident) {
    return new Engine.Resident() {
      @Override
      public void settled() {
        resident.settled();
      }

      @Override
      public void roundStarted() {
        resident.roundStarted();
      }

      @Override
      public void roundEnded(Built built) {
        inputs.end(inputsOf(built));
        resident.roundEnded(built);
      }
    };
  }
}
