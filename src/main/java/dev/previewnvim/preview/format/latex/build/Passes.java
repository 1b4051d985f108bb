package dev.previewnvim.preview.format.latex.build;

import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.LatexmkDatabase;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs TeX and the helper programs repeatedly, until references, citations and lists stop changing.
 */
public final class Passes {
  private static final int MAX_PASSES = 5;

  private Passes() {}

  /**
   * Runs the passes in {@code buildFolder} or, if that is null, in the user's folder. In a build
   * folder they go on after errors, if the user wants to see a PDF that has errors.
   */
  public static Outcome run(
      CommandLine engine, TexBuild build, @Nullable BuildFolder buildFolder, HelperPrograms helpers)
      throws IOException {
    JobPaths paths = build.pathsIn(buildFolder);
    AuxFiles before = AuxFiles.read(paths);
    for (int pass = 1; ; pass++) {
      Outcome outcome = build.runner().run(engine);
      if (endsBuild(outcome, build, buildFolder)) {
        return outcome;
      }
      outcome = withHelpers(outcome, helpers.run(build, paths, AuxFiles.read(paths), false));
      if (endsBuild(outcome, build, buildFolder)) {
        return outcome;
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
   * again while those lists change. After an error latexmk ignores changes to the auxiliary files,
   * so a build that goes on despite errors also runs it again while those change.
   *
   * @param seeded the auxiliary files from before the first run
   */
  public static Outcome afterLatexmk(
      Outcome first,
      AuxFiles seeded,
      CommandLine latexmk,
      TexBuild build,
      @Nullable BuildFolder buildFolder,
      HelperPrograms helpers)
      throws IOException {
    JobPaths paths = build.pathsIn(buildFolder);
    Outcome outcome = first;
    AuxFiles given = seeded;
    for (int run = 1; run < MAX_PASSES && !endsBuild(outcome, build, buildFolder); run++) {
      AuxFiles before = AuxFiles.read(paths);
      AuxFiles settled = outcome.succeeded() ? before : given;
      Optional<Outcome> failed = helpers.run(build, paths, before, true);
      if (failed.isPresent() && outcome.succeeded()) {
        return withHelpers(outcome, failed);
      }
      given = AuxFiles.read(paths);
      if (!given.differFrom(settled)) {
        break;
      }
      LatexmkDatabase.outdate(paths);
      outcome = build.runner().run(latexmk);
    }
    return outcome;
  }

  private static boolean endsBuild(
      Outcome outcome, TexBuild build, @Nullable BuildFolder buildFolder) {
    return !outcome.succeeded()
        && (buildFolder == null || !build.mayShowFailed(buildFolder.paths(), outcome));
  }

  /** Returns TeX's outcome or, if only a helper program has failed, that program's failure. */
  private static Outcome withHelpers(Outcome tex, Optional<Outcome> failed) {
    if (failed.isEmpty() || !tex.succeeded()) {
      return tex;
    }
    Outcome helper = failed.get();
    String last = helper.text().strip().replaceFirst("(?s).*\\n", "");
    String cause =
        "%n%s failed with exit code %d: %s%n"
            .formatted(helper.command().argv().get(0), helper.code(), last);
    return new Outcome(tex.command(), helper.code(), tex.stdout(), helper.text() + cause);
  }
}
