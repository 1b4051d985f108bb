package dev.previewnvim.preview.format.render;

import dev.previewnvim.preview.format.Exporter;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.TestTools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.io.TempDir;

/** The base of the tests that render a document, export it, and read the export's warnings. */
abstract class ExportCase {
  final List<String> warnings = new ArrayList<>();
  @TempDir Path root;
  private RenderedFile file;
  private Result result;

  /** Renders a document, and returns the page. Folded front matter is left out of exports. */
  Document open(String name, String text) {
    file = new RenderedFile(root, name);
    result = file.renderForExport(text);
    Document page =
        result.content() instanceof Content.Blocks blocks
            ? ExportedPage.withLines(blocks)
            : Jsoup.parse(text);
    page.select(".front-matter:not([open])").remove();
    return page;
  }

  Path export(Exporter exporter, String name) throws IOException {
    warnings.clear();
    try (Processes processes = new Processes()) {
      byte[] bytes =
          exporter.convert(
              result.content(),
              file.job("", null),
              new Runner(processes),
              omission ->
                  warnings.add(omission.toProblem(result.sourceMap(), file.file).summary()));
      return Files.write(root.resolve(name), bytes);
    }
  }

  static Document part(Path docx, String name) throws IOException {
    try (ZipFile zip = new ZipFile(docx.toFile())) {
      return Jsoup.parse(
          zip.getInputStream(zip.getEntry("word/" + name + ".xml")),
          "UTF-8",
          "",
          Parser.xmlParser());
    }
  }

  void usePandoc(String version) {
    file.env.put(
        "PATH", TestTools.pandoc(version).getParent() + File.pathSeparator + file.env.get("PATH"));
  }
}
