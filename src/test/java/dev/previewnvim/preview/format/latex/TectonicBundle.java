package dev.previewnvim.preview.format.latex;

import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A bundle made of copies from Debian's TeX Live, so that tectonic needs no network. */
final class TectonicBundle {
  private static final Path TEXMF = Path.of("/usr/share/texlive/texmf-dist");
  private static final List<String> PARTS =
      List.of(
          "tex/latex/base",
          "tex/latex/firstaid",
          "tex/latex/l3backend",
          "tex/latex/l3kernel",
          "tex/latex/l3packages",
          "tex/latex/latexconfig",
          "tex/generic/babel",
          "tex/generic/hyphen",
          "tex/generic/tex-ini-files",
          "tex/generic/unicode-data",
          "fonts/map/glyphlist",
          "fonts/misc/xetex",
          "fonts/tfm/jknappen",
          "fonts/tfm/public/cm",
          "fonts/tfm/public/knuth-lib",
          "fonts/tfm/public/latex-fonts",
          "fonts/type1/public/amsfonts/cm",
          "bibtex/bst/base",
          "dvipdfmx",
          "/usr/share/texmf/fonts/opentype/public/lm",
          "/usr/share/texmf/tex/latex/lm",
          "/var/lib/texmf/fonts/map/pdftex/updmap");

  private TectonicBundle() {}

  static Path in(Path folder) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("SHA256SUM"), "1".repeat(64));
    Files.writeString(folder.resolve("tectonic-format-latex.tex"), "\\input xelatex.ini\n");
    Files.writeString(folder.resolve("language.dat"), "english hyphen.tex\n");
    Files.createFile(folder.resolve("kanjix.map"));
    Files.createFile(folder.resolve("ckx.map"));
    for (String part : PARTS) {
      try (Stream<Path> files = Files.walk(TEXMF.resolve(part))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Path copy = folder.resolve(FilePaths.name(file));
          if (!Files.exists(copy)) {
            Files.copy(file, copy);
          }
        }
      }
    }
    // Most of the time for the format would go to the classes of all characters. The tests need
    // few.
    Path characters = folder.resolve("UnicodeData.txt");
    Files.write(characters, Files.readAllLines(characters).subList(0, 256));
    for (String table :
        List.of("CaseFolding", "SpecialCasing", "GraphemeBreakProperty", "WordBreakProperty")) {
      Path file = folder.resolve(table + ".txt");
      Files.write(
          file, Files.readAllLines(file).stream().filter(line -> line.startsWith("00")).toList());
    }
    return folder;
  }
}
