package dev.previewnvim.preview.format.latex;

import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.HelperPrograms;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.files.Artifacts;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.Backup;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.problems.Diagnosis;
import dev.previewnvim.preview.format.latex.problems.FailedPdf;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.Fingerprint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the full builds of one document with the preset's own command, either in the user's folder
 * or in a {@link BuildFolder}.
 */
final class FullBuilds {
  private static final Logger LOG = LoggerFactory.getLogger(FullBuilds.class);

  private final TexConverter compiler;
  private final FailedPdf failedPdf;
  private final HelperPrograms helpers = new HelperPrograms();

  /**
   * A full build's result.
   *
   * @param diagnosis of the run that made the result's PDF or, if there is none, that failed
   */
  record Built(Result result, Diagnosis diagnosis) {}

  FullBuilds(TexConverter compiler, FailedPdf failedPdf) {
    this.compiler = compiler;
    this.failedPdf = failedPdf;
  }

  /**
   * Runs one full build.
   *
   * @param aux the auxiliary files of the last pass that succeeded, or null if they are not known
   */
  Built run(TexBuild build, @Nullable AuxFiles aux) throws IOException {
    if (!build.worksInPlace()) {
      return inBuildFolder(build, aux);
    }
    Diagnosis diagnosis = inPlace(build);
    Built built = new Built(diagnosis.result(), diagnosis);
    return !diagnosis.succeeded()
            && build.mayShowFailed(build.userPaths(), diagnosis.run().outcome())
        ? finishDespiteErrors(build, built)
        : built;
  }

  /**
   * Goes on with a build that has failed in the user's folder, to get a PDF with its references
   * resolved. That is done in a build folder, so the user's files, and latexmk's record of them,
   * are as after any other failure.
   */
  private Built finishDespiteErrors(TexBuild build, Built failed) {
    try (BuildFolder buildFolder = BuildFolder.open(build, true)) {
      Diagnosis diagnosis = fillAndCompile(build, buildFolder, null);
      return diagnosis.hasFailedPdf()
          ? new Built(failedPdf.addTo(failed.result, diagnosis, build.job(), Map.of()), diagnosis)
          : failed;
    } catch (IOException | Refusal e) {
      // The build's errors matter more than its PDF, so they are still reported.
      LOG.warn("the failed build of {} was not finished: {}", build.job().main(), e.toString());
      return failed;
    }
  }

  private Diagnosis inPlace(TexBuild build) throws IOException {
    JobPaths paths = build.userPaths();
    List<Path> overwritten = new ArrayList<>(List.of(paths.pdf(), JobPaths.syncTexOf(paths.pdf())));
    overwritten.addAll(Artifacts.foreign(paths, build.outline()));
    Backup backup = new Backup(paths);
    try {
      return build
          .job()
          .files()
          .compileInPlace(
              Artifacts.TEX,
              overwritten,
              List.of(),
              () -> compile(build, null, backup.aux()),
              FullBuilds::isWanted);
    } catch (CancellationException e) {
      backup.restore();
      throw e;
    }
  }

  /** Whether a run's PDF is to stay. With {@code latexmk -f}, the user wants it despite errors. */
  private static boolean isWanted(Diagnosis diagnosis) {
    TexRun run = diagnosis.run();
    return diagnosis.succeeded()
        || (run.outcome().text().contains("in force_mode") && Disk.isWholePdf(run.paths().pdf()));
  }

  private Built inBuildFolder(TexBuild build, @Nullable AuxFiles aux) throws IOException {
    try (BuildFolder buildFolder = BuildFolder.open(build, true)) {
      Diagnosis diagnosis = fillAndCompile(build, buildFolder, aux);
      buildFolder.deliver(build, diagnosis.succeeded(), Map.of());
      return new Built(
          failedPdf.addTo(diagnosis.result(), diagnosis, build.job(), Map.of()), diagnosis);
    }
  }

  private Diagnosis fillAndCompile(TexBuild build, BuildFolder buildFolder, @Nullable AuxFiles aux)
      throws IOException {
    buildFolder.populate(build);
    buildFolder.write(build.userPaths().source(), build.content(build.userPaths().source()));
    AuxFiles before = aux == null ? AuxFiles.read(build.userPaths()) : aux;
    before.seed(buildFolder.paths(), Set.of());
    return compile(build, buildFolder, before);
  }

  /**
   * Builds, and if an error lies in an auxiliary file from an earlier build, deletes those files
   * and builds again. Such an error would otherwise remain after the user has fixed its cause.
   */
  private Diagnosis compile(TexBuild build, @Nullable BuildFolder buildFolder, AuxFiles before)
      throws IOException {
    Diagnosis diagnosis = attempt(build, buildFolder);
    if (diagnosis.blamesCarriedOver() && !before.names().isEmpty()) {
      Artifacts.discardCarriedOver(
          diagnosis.run().paths(), build.outline(), diagnosis.run().products());
      return attempt(build, buildFolder);
    }
    return diagnosis;
  }

  private Diagnosis attempt(TexBuild build, @Nullable BuildFolder buildFolder) throws IOException {
    Path log = build.pathsIn(buildFolder).file("log");
    String stamp = Fingerprint.identity(log);
    TexRun run = TexRun.read(build, buildFolder, compiler.compile(build, buildFolder, helpers));
    return new Diagnosis(run, !Fingerprint.identity(log).equals(stamp));
  }
}
