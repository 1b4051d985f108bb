package dev.previewnvim.preview.display.window.pages;

import com.google.common.collect.Sets;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.interactive.action.PDActionGoTo;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineNode;

/** Reads a PDF's outline. An entry without a valid destination gets that of the previous entry. */
final class PdfOutline {
  private static final int MAX_DEPTH = 32;

  private final PdfDestinations destinations;
  private final Set<COSDictionary> seen = Sets.newIdentityHashSet();
  private final List<Bookmark> bookmarks = new ArrayList<>();
  private Destination place = Destination.topOf(1);

  private PdfOutline(PDDocument document) {
    this.destinations = new PdfDestinations(document);
  }

  static List<Bookmark> of(PDDocument document) {
    PdfOutline outline = new PdfOutline(document);
    PDOutlineNode root = document.getDocumentCatalog().getDocumentOutline();
    if (root != null) {
      outline.read(root, 0);
    }
    return outline.bookmarks;
  }

  private void read(PDOutlineNode parent, int depth) {
    for (PDOutlineItem item = parent.getFirstChild();
        item != null && depth < MAX_DEPTH && seen.add(item.getCOSObject());
        item = item.getNextSibling()) {
      place = placeOf(item).orElse(place);
      String title = Objects.requireNonNullElse(item.getTitle(), "");
      bookmarks.add(new Bookmark(PageText.printable(title).strip(), depth, place));
      read(item, depth + 1);
    }
  }

  private Optional<Destination> placeOf(PDOutlineItem item) {
    try {
      return destinations.find(
          item.getAction() instanceof PDActionGoTo action
              ? action.getDestination()
              : item.getDestination());
    } catch (IOException | IndexOutOfBoundsException e) {
      return Optional.empty();
    }
  }
}
