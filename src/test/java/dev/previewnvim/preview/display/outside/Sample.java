package dev.previewnvim.preview.display.outside;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.support.Jobs;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A document that a real compiler has made into a PDF. */
record Sample(Path main, Path pdf, Set<Path> inputs) {
  private static final Path FIXTURES = TestTools.PROJECT.resolve("src/test/resources/viewer");

  /**
   * The sources of {@link #thesis}. One chapter is read through a link with a space in its name.
   */
  static Path writeThesis(Path folder) throws IOException {
    copy("thesis", folder);
    Files.createSymbolicLink(folder.resolve("chapters/deep water.tex"), Path.of("ocean.tex"));
    return folder.resolve("main.tex");
  }

  /** A few pages of LaTeX in three files, built into a folder of their own. */
  static Sample thesis(Path folder, String engine) throws IOException {
    Path main = writeThesis(folder);
    Files.createDirectories(folder.resolve("out dir/chapters"));
    // The second pass prints the contents and resolves the links.
    for (int pass = engine.equals("pdflatex") ? 2 : 1; pass > 0; pass--) {
      TestTools.run(folder, engine, "-synctex=1", "-output-directory=out dir", "main.tex");
    }
    Set<Path> inputs =
        Set.of(main, folder.resolve("chapters/harbour.tex"), folder.resolve("chapters/ocean.tex"));
    return new Sample(main, folder.resolve("out dir/main.pdf"), inputs);
  }

  static Sample slides(Path folder) throws IOException {
    Path main = Files.copy(FIXTURES.resolve("slides.tex"), folder.resolve("slides.tex"));
    return latex(main);
  }

  static Sample latex(Path main) {
    TestTools.run(FilePaths.folder(main), "pdflatex", "-synctex=1", FilePaths.name(main));
    return new Sample(main, main.resolveSibling(FilePaths.stem(main) + ".pdf"), Set.of(main));
  }

  static Path writeReport(Path folder) throws IOException {
    copy("report", folder);
    return folder.resolve("main.typ");
  }

  /** Two pages of Typst in two files. */
  static Sample report(Path folder) throws IOException {
    Sample built = typst(writeReport(folder));
    return new Sample(
        built.main, built.pdf, Set.of(built.main, folder.resolve("parts/grafting.typ")));
  }

  static Sample typst(Path main) {
    TestTools.run(FilePaths.folder(main), "typst", "compile", FilePaths.name(main));
    return new Sample(main, main.resolveSibling(FilePaths.stem(main) + ".pdf"), Set.of(main));
  }

  private static void copy(String fixture, Path folder) throws IOException {
    Path from = FIXTURES.resolve(fixture);
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(from.relativize(file));
        Files.createDirectories(FilePaths.folder(copy));
        Files.copy(file, copy);
      }
    }
  }

  Result result() {
    return Jobs.compiled(main, pdf, inputs, Sources.onDisk());
  }

  /** Where the text first stands in the source of that name. */
  Place placeOf(String name, String text) {
    Path file = FilePaths.real(main.resolveSibling(name));
    SourceText source = Sources.onDisk().read(file).orElseThrow();
    for (int line = 0; line < source.lines().size(); line++) {
      int index = source.line(line).indexOf(text);
      if (index >= 0) {
        return new Place(file, line, source.line(line).substring(0, index).getBytes(UTF_8).length);
      }
    }
    throw new AssertionError(text + " is not in " + name);
  }

  /** Forty pages, each with a line such as "Sheet7". */
  static String longArticle() {
    return IntStream.rangeClosed(1, 40)
        .mapToObj(page -> "Sheet" + page + "\n\\newpage\n\n")
        .collect(
            Collectors.joining(
                "", "\\documentclass{article}\n\\begin{document}\n", "\\end{document}\n"));
  }
}
