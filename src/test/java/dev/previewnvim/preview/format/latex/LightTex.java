package dev.previewnvim.preview.format.latex;

import dev.previewnvim.support.TestTools;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/**
 * Makes each run of the installed TeX cheaper. An engine spends half of a small document's time on
 * unpacking its format, so the tests give it a copy that is already unpacked.
 */
final class LightTex {
  /** The variables that point the engines at the copies, and make bib2gls's JVM start quickly. */
  static final Map<String, String> ENV =
      Map.of(
          "TEXFORMATS",
          unpackFormats() + File.pathSeparator,
          "JAVA_TOOL_OPTIONS",
          "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");

  private LightTex() {}

  static TexProject project(Path temporary, String program) {
    return project(temporary, "project", program);
  }

  static TexProject project(Path temporary, String name, String program) {
    TexProject project = new TexProject(temporary, name, program);
    project.env.putAll(ENV);
    return project;
  }

  private static Path unpackFormats() {
    try {
      Path top = Files.createTempDirectory("preview-formats");
      // A watch takes the files in a folder of this name for part of TeX, and does not follow them.
      Path folder = Files.createDirectory(top.resolve("texmf-var"));
      top.toFile().deleteOnExit();
      folder.toFile().deleteOnExit();
      String found =
          TestTools.attempt(
                  top, TestTools.env(), "kpsewhich", "-engine=/", "pdflatex.fmt", "xelatex.fmt")
              .stdout();
      for (Path format : found.lines().map(Path::of).toList()) {
        Path copy = folder.resolve(format.getFileName());
        copy.toFile().deleteOnExit();
        try (InputStream in = new GZIPInputStream(Files.newInputStream(format), 1 << 16)) {
          Files.copy(in, copy);
        }
      }
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
