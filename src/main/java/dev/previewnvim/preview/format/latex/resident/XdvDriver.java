package dev.previewnvim.preview.format.latex.resident;

import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexEngine;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Programs;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Makes the PDF for a XeTeX that is a checkpoint. XeTeX normally pipes its pages to xdvipdfmx, but
 * a pipe cannot be copied, so XeTeX writes them to a file and the host runs that program
 * afterwards.
 */
record XdvDriver(Path program) {
  private static final String NAME = "xdvipdfmx";

  /** Returns the driver that the engine of {@code build} would run, or empty if it is not XeTeX. */
  static Optional<XdvDriver> of(TexBuild build) {
    TexEngine engine = build.plan().engine();
    if (engine == null || !engine.isXeTex()) {
      return Optional.empty();
    }
    Path folder = build.userPaths().folder();
    return Programs.find(engine.argv().get(0), folder, engine.env())
        .map(program -> FilePaths.real(program).resolveSibling(NAME))
        .filter(Files::isExecutable)
        .or(() -> Programs.find(NAME, folder, engine.env()))
        .map(XdvDriver::new);
  }

  /**
   * Converts the pages from {@code firstPage} on, and returns the outcome of XeTeX and the driver
   * together.
   */
  Outcome convert(Outcome tex, JobPaths paths, int firstPage, Runner runner) throws IOException {
    // If the conversion fails, the PDF of an earlier run must not be taken for this run's.
    UserFiles.deleteWorkingFile(paths.pdf());
    Path xdv = paths.file("xdv");
    if (!Files.exists(xdv) || tex.signal() != 0) {
      return tex;
    }
    Outcome driver =
        runner.run(
            tex.command()
                .withArgv(
                    List.of(
                        program.toString(),
                        "-q",
                        "-E",
                        "-s",
                        firstPage + "-",
                        "-o",
                        paths.pdf().toString(),
                        xdv.toString())));
    return new Outcome(
        tex.command(),
        tex.succeeded() ? driver.code() : tex.code(),
        tex.stdout(),
        tex.stderr() + driver.text());
  }
}
