package dev.previewnvim.preview.format.latex.build;

import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.LatexmkDatabase;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import java.io.IOException;
import java.util.Optional;

/**
 * Runs TeX and the helper programs repeatedly, until references, citations and lists stop changing.
 */
public final class Passes {
  private static final int MAX_PASSES = 5;

  private Passes() {}

  public static Outcome run(
      CommandLine engine, TexBuild build, JobPaths paths, HelperPrograms helpers)
      throws IOException {
    AuxFiles before = AuxFiles.read(paths);
    for (int pass = 1; ; pass++) {
      Outcome outcome = build.runner().run(engine);
      if (!outcome.succeeded()) {
        return outcome;
      }
      Optional<Outcome> failed = helpers.run(build, paths, AuxFiles.read(paths), false);
      if (failed.isPresent()) {
        return failure(outcome, failed.get());
      }
      AuxFiles after = AuxFiles.read(paths);
      if (pass == MAX_PASSES || !after.differFrom(before)) {
        return outcome;
      }
      before = after;
    }
  }

  /**
   * Makes the sorted lists that latexmk has no rule for, after latexmk has run, and runs latexmk
   * again while those lists change.
   */
  public static Outcome afterLatexmk(
      Outcome first, CommandLine latexmk, TexBuild build, JobPaths paths, HelperPrograms helpers)
      throws IOException {
    Outcome outcome = first;
    for (int run = 1; run < MAX_PASSES && outcome.succeeded(); run++) {
      AuxFiles before = AuxFiles.read(paths);
      Optional<Outcome> failed = helpers.run(build, paths, before, true);
      if (failed.isPresent()) {
        return failure(outcome, failed.get());
      }
      if (!AuxFiles.read(paths).differFrom(before)) {
        break;
      }
      LatexmkDatabase.outdate(paths);
      outcome = build.runner().run(latexmk);
    }
    return outcome;
  }

  private static Outcome failure(Outcome tex, Outcome helper) {
    String last = helper.text().strip().replaceFirst("(?s).*\\n", "");
    String cause =
        "%n%s failed with exit code %d: %s%n"
            .formatted(helper.command().argv().get(0), helper.code(), last);
    return new Outcome(tex.command(), helper.code(), tex.stdout(), helper.text() + cause);
  }
}
