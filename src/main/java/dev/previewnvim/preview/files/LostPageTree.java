package dev.previewnvim.preview.files;

import java.util.Map;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSDocument;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.pdmodel.PDDocument;

/** Rebuilds the list of pages of a damaged PDF that has lost it, from the pages that survive. */
public final class LostPageTree {
  private static final COSName REBUILT = COSName.getPDFName("PreviewRebuilt");

  private LostPageTree() {}

  /** Gives {@code catalog} the pages in the order in which the file stores them, if it has any. */
  static void rebuild(COSDocument document, COSDictionary catalog) {
    COSArray kids = new COSArray();
    for (var entry :
        document.getXrefTable().entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
      COSObject object = document.getObjectFromPool(entry.getKey());
      if (object.getObject() instanceof COSDictionary page
          && COSName.PAGE.equals(page.getCOSName(COSName.TYPE))) {
        kids.add(object);
      }
    }
    if (kids.size() > 0) {
      COSDictionary tree = new COSDictionary();
      tree.setItem(COSName.TYPE, COSName.PAGES);
      tree.setItem(COSName.KIDS, kids);
      tree.setInt(COSName.COUNT, kids.size());
      tree.setBoolean(REBUILT, true);
      catalog.setItem(COSName.PAGES, tree);
    }
  }

  public static boolean wasRebuilt(PDDocument document) {
    return document.getPages().getCOSObject().containsKey(REBUILT);
  }
}
