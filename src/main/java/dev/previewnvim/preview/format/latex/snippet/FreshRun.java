package dev.previewnvim.preview.format.latex.snippet;

import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexEngine;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.resident.SnippetEngine;
import dev.previewnvim.preview.format.latex.resident.Watchdog;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** Runs a new TeX on a whole marked text, for a document in which no engine can wait. */
final class FreshRun {
  private FreshRun() {}

  static SnippetEngine.Output of(
      TexBuild build, AuxFiles aux, SnippetPreset preset, Watchdog.Limit limit) throws IOException {
    try (BuildFolder folder = BuildFolder.open(build, true)) {
      JobPaths paths = folder.paths();
      Path main = build.userPaths().source();
      folder.populate(build);
      folder.write(main, build.content(main));
      aux.seed(paths, Set.of());
      folder.backdateAuxFiles();
      TexEngine engine = build.plan().engine();
      CommandLine command =
          engine != null
              ? engine.at(paths)
              : build
                  .plan()
                  .commandFor(
                      paths.source(), folder.inside(build.job().cwd()), preset.options(paths));
      Watchdog watchdog = new Watchdog(limit);
      build.runner().checkCancelled();
      Child child =
          build
              .runner()
              .processes()
              .start(TexEngine.withSearchPath(paths, "TEXINPUTS", command), watchdog::note);
      watchdog.start(child.exit(), child::stop);
      Outcome outcome = build.runner().await(child);
      // Tectonic names its PDF after the source, whatever the job's name.
      Path pdf =
          Files.exists(paths.pdf())
              ? paths.pdf()
              : paths.outFolder().resolve(FilePaths.stem(paths.source()) + ".pdf");
      return SnippetEngine.Output.of(
          folder, outcome.stdout() + outcome.stderr(), pdf, watchdog.hasFired());
    }
  }
}
