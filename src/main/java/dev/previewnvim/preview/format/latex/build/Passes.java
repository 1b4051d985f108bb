package dev.previewnvim.preview.format.latex.build;

import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import java.util.Optional;

/** Runs an engine, and the helpers, until references, citations and the index have settled. */
public final class Passes {
  private static final int MAX_PASSES = 5;

  private Passes() {}

  public static Outcome run(
      CommandLine engine, TexBuild build, JobPaths paths, HelperPrograms helpers) {
    AuxFiles before = AuxFiles.read(paths);
    for (int pass = 1; ; pass++) {
      Outcome outcome = build.runner().run(engine);
      if (!outcome.succeeded()) {
        return outcome;
      }
      Optional<Outcome> failed = helpers.run(build, paths, engine.env());
      if (failed.isPresent()) {
        return new Outcome(engine, failed.get().code(), outcome.stdout(), failed.get().text());
      }
      AuxFiles after = AuxFiles.read(paths);
      if (pass == MAX_PASSES || !after.differFrom(before)) {
        return outcome;
      }
      before = after;
    }
  }
}
