package dev.previewnvim.preview.format.latex;

import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.HelperPrograms;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.files.Artifacts;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.Backup;
import dev.previewnvim.preview.format.latex.problems.Diagnosis;
import dev.previewnvim.preview.system.Fingerprint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Runs the preset's own command for one document, where the document stands or in a build folder.
 */
final class FullBuilds {
  private final TexConverter compiler;
  private final HelperPrograms helpers = new HelperPrograms();

  FullBuilds(TexConverter compiler) {
    this.compiler = compiler;
  }

  /** Takes what the last pass that succeeded left, if that is known. */
  Diagnosis run(TexBuild build, @Nullable AuxFiles aux) throws IOException {
    return build.worksInPlace() ? inPlace(build) : inBuildFolder(build, aux);
  }

  private Diagnosis inPlace(TexBuild build) throws IOException {
    Backup backup = new Backup(build.home());
    try {
      return compile(build, null, backup.aux());
    } catch (CancellationException e) {
      backup.restoreAll();
      throw e;
    } finally {
      backup.restoreResult();
    }
  }

  private Diagnosis inBuildFolder(TexBuild build, @Nullable AuxFiles aux) throws IOException {
    try (BuildFolder apart = BuildFolder.open(build, true)) {
      apart.populate(build);
      apart.write(build.home().source(), build.content(build.home().source()));
      AuxFiles before = aux == null ? AuxFiles.read(build.home()) : aux;
      before.seed(apart.paths(), Set.of());
      Diagnosis diagnosis = compile(build, apart, before);
      apart.deliver(build, diagnosis.succeeded(), Map.of());
      return diagnosis;
    }
  }

  /** An error that an earlier build left in its files would otherwise outlive its cause. */
  private Diagnosis compile(TexBuild build, @Nullable BuildFolder apart, AuxFiles before)
      throws IOException {
    Diagnosis diagnosis = attempt(build, apart);
    if (diagnosis.blamesCarriedOver() && !before.names().isEmpty()) {
      Artifacts.discardCarriedOver(
          diagnosis.run().paths(), build.outline(), diagnosis.run().products());
      return attempt(build, apart);
    }
    return diagnosis;
  }

  private Diagnosis attempt(TexBuild build, @Nullable BuildFolder apart) throws IOException {
    Path log = build.pathsIn(apart).file("log");
    String stamp = Fingerprint.identity(log);
    TexRun run = TexRun.read(build, apart, compiler.compile(build, apart, helpers));
    return new Diagnosis(run, !Fingerprint.identity(log).equals(stamp));
  }
}
