package dev.previewnvim.preview.display.window.pagetext;

import dev.previewnvim.preview.source.TimeLimit;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;

/** Compiles a document with a real program, and reads the text of its pages. */
final class CompiledPages {
  private CompiledPages() {}

  static List<PageText> ofLatex(Path folder, String engine, String source) throws IOException {
    Files.writeString(folder.resolve("main.tex"), source);
    TestTools.run(folder, engine, "-interaction=nonstopmode", "main.tex");
    return read(folder);
  }

  static List<PageText> ofTypst(Path folder, String source) throws IOException {
    Files.writeString(folder.resolve("main.typ"), source);
    TestTools.run(folder, "typst", "compile", "--ignore-system-fonts", "main.typ");
    return read(folder);
  }

  private static List<PageText> read(Path folder) throws IOException {
    List<PageText> pages = new ArrayList<>();
    try (PDDocument document = Loader.loadPDF(folder.resolve("main.pdf").toFile())) {
      for (PDPage page : document.getPages()) {
        pages.add(PdfText.of(page, page.getCropBox().getWidth(), TimeLimit.uncancelled()));
      }
    }
    return pages;
  }
}
