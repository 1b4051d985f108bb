package dev.previewnvim.preview.format.pandoc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.Omission;
import dev.previewnvim.preview.format.render.ExportedPage;
import dev.previewnvim.preview.web.Urls;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/**
 * Finds the pictures from the web that a finished Word file lacks. Pandoc's messages do not name
 * them all, since it may store a server's error page as if that were the picture.
 */
final class WordWebPictures {
  private static final Set<String> PARTS =
      Set.of("[Content_Types].xml", "word/document.xml", "word/footnotes.xml");

  /** Selects the stored files whose media type is that of an error page. */
  private static final String ERROR_PAGES =
      "Override[PartName^=/word/media/][ContentType~=^(text/|application/(xml|xhtml|json))]";

  private WordWebPictures() {}

  static List<Omission> missing(Element page, byte[] docx) throws IOException {
    List<Element> linked = page.select("img[src^=http]");
    Set<String> stored = linked.isEmpty() ? Set.of() : addressesIn(docx);
    return linked.stream()
        .filter(image -> !stored.contains(Urls.decode(image.attr("src"))))
        .map(image -> ExportedPage.omission(image, WordPictures.NOT_LOADED))
        .toList();
  }

  /** Returns the decoded address of each stored picture, which pandoc writes as its description. */
  private static Set<String> addressesIn(byte[] docx) throws IOException {
    Element parts = new Element("parts");
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(docx))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        if (PARTS.contains(entry.getName())) {
          parts.appendChildren(
              Jsoup.parse(new String(zip.readAllBytes(), UTF_8), Parser.xmlParser()).children());
        }
      }
    }
    // Pandoc names a stored file after the id by which pictures refer to it.
    Set<String> errorPages =
        parts.select(ERROR_PAGES).stream()
            .map(file -> file.attr("PartName").replaceAll(".*/|\\..*", ""))
            .collect(Collectors.toSet());
    return parts.select("pic|pic").stream()
        .filter(picture -> !errorPages.contains(picture.select("*").attr("r:embed")))
        .map(picture -> Urls.decode(picture.select("pic|cNvPr").attr("descr")))
        .collect(Collectors.toSet());
  }
}
