package dev.previewnvim.preview.display.window.pages;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineNode;

/** Reads a PDF's outline. An entry without a valid destination gets the previous entry's page. */
final class PdfOutline {
  private static final int MAX_DEPTH = 32;

  private final PDDocument document;
  private final IdentityHashMap<COSDictionary, Integer> numbers = new IdentityHashMap<>();
  private final Set<COSDictionary> seen = Sets.newIdentityHashSet();
  private final List<Bookmark> bookmarks = new ArrayList<>();
  private int page = 1;

  private PdfOutline(PDDocument document) {
    this.document = document;
  }

  static List<Bookmark> of(PDDocument document) {
    PdfOutline outline = new PdfOutline(document);
    PDOutlineNode root = document.getDocumentCatalog().getDocumentOutline();
    if (root != null) {
      for (PDPage each : document.getPages()) {
        outline.numbers.put(each.getCOSObject(), outline.numbers.size() + 1);
      }
      outline.read(root, 0);
    }
    return outline.bookmarks;
  }

  private void read(PDOutlineNode parent, int depth) {
    for (PDOutlineItem item = parent.getFirstChild();
        item != null && depth < MAX_DEPTH && seen.add(item.getCOSObject());
        item = item.getNextSibling()) {
      page = pageOf(item);
      String title = Objects.requireNonNullElse(item.getTitle(), "");
      bookmarks.add(new Bookmark(PageText.printable(title).strip(), depth, page));
      read(item, depth + 1);
    }
  }

  private int pageOf(PDOutlineItem item) {
    try {
      PDPage target = item.findDestinationPage(document);
      return target == null ? page : numbers.getOrDefault(target.getCOSObject(), page);
    } catch (IOException | IndexOutOfBoundsException e) {
      return page;
    }
  }
}
