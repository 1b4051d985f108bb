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

/**
 * Runs the full builds of one document with the preset's own command, either in the user's folder
 * or in a {@link BuildFolder}.
 */
final class FullBuilds {
  private final TexConverter compiler;
  private final HelperPrograms helpers = new HelperPrograms();

  FullBuilds(TexConverter compiler) {
    this.compiler = compiler;
  }

  /**
   * Runs one full build.
   *
   * @param aux the auxiliary files of the last pass that succeeded, or null if they are not known
   */
  Diagnosis run(TexBuild build, @Nullable AuxFiles aux) throws IOException {
    return build.worksInPlace() ? inPlace(build) : inBuildFolder(build, aux);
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

  private Diagnosis inBuildFolder(TexBuild build, @Nullable AuxFiles aux) throws IOException {
    try (BuildFolder buildFolder = BuildFolder.open(build, true)) {
      buildFolder.populate(build);
      buildFolder.write(build.userPaths().source(), build.content(build.userPaths().source()));
      AuxFiles before = aux == null ? AuxFiles.read(build.userPaths()) : aux;
      before.seed(buildFolder.paths(), Set.of());
      Diagnosis diagnosis = compile(build, buildFolder, before);
      buildFolder.deliver(build, diagnosis.succeeded(), Map.of());
      return diagnosis;
    }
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
