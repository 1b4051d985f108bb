package dev.previewnvim.preview.display.window.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.files.BoundedPdf;
import dev.previewnvim.support.Pdfs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDNamedDestination;
import org.junit.jupiter.api.Test;

class PdfPageTreeTest {
  /** Returns a node with these kids. A number among them stands for a page of that width. */
  private static COSDictionary node(List<?> kids) {
    COSDictionary node = new COSDictionary();
    COSArray array = new COSArray();
    int count = 0;
    for (Object each : kids) {
      COSDictionary kid =
          each instanceof Integer width
              ? new PDPage(new PDRectangle(width, 9)).getCOSObject()
              : (COSDictionary) each;
      kid.setItem(COSName.PARENT, node);
      array.add(kid);
      count += kid.getInt(COSName.COUNT, 1);
    }
    node.setItem(COSName.TYPE, COSName.PAGES);
    node.setItem(COSName.KIDS, array);
    node.setInt(COSName.COUNT, count);
    return node;
  }

  private static COSDictionary pages(int first, int last) {
    return node(IntStream.rangeClosed(first, last).boxed().toList());
  }

  private static PDDocument saved(COSDictionary tree, Pdfs.Change change) throws IOException {
    try (PDDocument document = new PDDocument()) {
      document.getDocumentCatalog().getCOSObject().setItem(COSName.PAGES, tree);
      change.on(document);
      var bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return new PagedDocument(BoundedPdf.open(bytes.toByteArray()));
    }
  }

  @Test
  void theLastPageOfAFlatTreeAndItsNameAreFoundWithoutParsingTheOthers() throws IOException {
    Pdfs.Change names =
        document -> {
          COSArray pairs = new COSArray();
          for (PDPage page : document.getPages()) {
            pairs.add(new COSString("p" + (pairs.size() / 2 + 1)));
            pairs.add(new COSArray(List.of(page, COSName.getPDFName("Fit"))));
          }
          COSDictionary trees = WrittenPages.dictionary("<</Dests<<>>>>");
          trees.getCOSDictionary(COSName.DESTS).setItem(COSName.NAMES, pairs);
          document.getDocumentCatalog().getCOSObject().setItem(COSName.NAMES, trees);
        };
    try (PDDocument document = saved(pages(1, 300), names)) {
      assertThat(document.getPage(299).getMediaBox().getWidth()).isEqualTo(300);
      PdfDestinations destinations = new PdfDestinations(document);
      assertThat(destinations.find(new PDNamedDestination("p299")))
          .contains(Destination.topOf(299));
      assertThat(destinations.find(new PDNamedDestination("p7"))).contains(Destination.topOf(7));
      assertThat(destinations.find(new PDNamedDestination("p301"))).isEmpty();
      assertThat(document.getPages().getCOSObject().getCOSArray(COSName.KIDS).toList())
          .filteredOn(kid -> ((COSObject) kid).isDereferenced())
          .hasSize(3);
    }
  }

  @Test
  void everyPageIsFoundInAnUnevenTreeAlsoIfItNamesTheWrongParent() throws IOException {
    COSDictionary stray = pages(104, 105);
    COSDictionary tree =
        node(List.of(1, node(List.of(node(List.of()), pages(2, 3))), pages(4, 103), stray, 106));
    ((COSDictionary) stray.getCOSArray(COSName.KIDS).get(1)).setItem(COSName.PARENT, tree);
    try (PDDocument document = saved(tree, unchanged -> {})) {
      for (int index = 105; index >= 0; index--) {
        PDPage page = document.getPage(index);
        assertThat(page.getMediaBox().getWidth()).isEqualTo(index + 1);
        assertThat(document.getPages().indexOf(page)).isEqualTo(index);
      }
      assertThat(document.getPages().indexOf(new PDPage())).isEqualTo(-1);
    }
  }
}
