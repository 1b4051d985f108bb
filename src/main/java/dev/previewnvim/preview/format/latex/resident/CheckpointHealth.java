package dev.previewnvim.preview.format.latex.resident;

import dev.previewnvim.preview.format.HealthCheck;
import dev.previewnvim.preview.format.latex.build.TexEngine;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.Programs;
import dev.previewnvim.preview.system.process.Runner;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tries each TeX engine on the PATH, and says whether it can become a checkpoint. */
public final class CheckpointHealth implements HealthCheck {
  @Override
  public List<Line> run(Map<String, String> env, Path cache, Runner runner) {
    return TexEngine.KNOWN.stream()
        .filter(engine -> Programs.find(engine, cache, env).isPresent())
        .map(engine -> lineOf(engine, CheckpointLibrary.obstacle(engine, env, cache, runner)))
        .toList();
  }

  private static Line lineOf(String engine, Optional<String> obstacle) {
    if (obstacle.isEmpty()) {
      return Line.ok(engine + ": a watch can use reusable checkpoints");
    }
    String message = engine + ": a watch uses a new TeX for each edit, since " + obstacle.get();
    if (!Platform.CURRENT.preloadsLibraries()) {
      return Line.info(message);
    }
    return Line.warning(
        message,
        CheckpointLibrary.absence().isPresent()
            ? "use a released host, or build it where there is a C compiler with libc's headers"
            : "checkpoints need a dynamically linked TeX, and a cache from which a library may load");
  }
}
