package dev.previewnvim.preview.display.window.pages;

import java.util.IdentityHashMap;
import java.util.Objects;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageTree;
import org.apache.pdfbox.pdmodel.PDResources;
import org.jspecify.annotations.Nullable;

/**
 * Finds a page by its index, and a page's index, without parsing the other pages. PDFBox parses
 * every kid of each node on the way, and many programs make all pages the kids of one node. A tree
 * that is not well formed is left to PDFBox.
 */
final class PdfPageTree extends PDPageTree {
  private static final int MAX_DEPTH = 64;

  /**
   * A node with at least this many kids, and with as many pages as kids, is trusted to have one
   * page in each kid. The kids of a smaller node are cheap to count.
   */
  private static final int MANY_KIDS = 64;

  private final PDDocument document;

  /** The index of each page, which is filled only if the tree is not well formed. */
  private final IdentityHashMap<COSDictionary, Integer> indexes = new IdentityHashMap<>();

  private int lastPosition;

  PdfPageTree(PDDocument document) {
    super(document.getPages().getCOSObject());
    this.document = document;
  }

  @Override
  public PDPage get(int index) {
    COSDictionary page = find(index);
    if (page == null) {
      return document.getPage(index);
    }
    // Only PDFBox itself can make a page that uses the document's cache of fonts.
    return new PDPage(page) {
      private final @Nullable PDResources resources =
          getInheritableAttribute(page, COSName.RESOURCES) instanceof COSDictionary entries
              ? new PDResources(entries, document.getResourceCache())
              : null;

      @Override
      public @Nullable PDResources getResources() {
        return resources;
      }
    };
  }

  private @Nullable COSDictionary find(int index) {
    COSBase found = getCOSObject();
    int rest = index;
    for (int depth = 0; depth < MAX_DEPTH && found instanceof COSDictionary node; depth++) {
      COSArray kids = node.getCOSArray(COSName.KIDS);
      if (kids == null) {
        return rest == 0 && COSName.PAGE.equals(node.getCOSName(COSName.TYPE)) ? node : null;
      }
      int at = isFlat(node, kids) ? rest : 0;
      rest -= at;
      while (at >= 0 && at < kids.size() && rest >= countOf(kids.getObject(at))) {
        rest -= countOf(kids.getObject(at++));
      }
      found = at >= 0 && at < kids.size() ? kids.getObject(at) : null;
    }
    return null;
  }

  private static boolean isFlat(COSDictionary node, COSArray kids) {
    return kids.size() >= MANY_KIDS && kids.size() == node.getInt(COSName.COUNT);
  }

  private static int countOf(@Nullable COSBase kid) {
    return kid instanceof COSDictionary node
            && (node.containsKey(COSName.KIDS)
                || COSName.PAGES.equals(node.getCOSName(COSName.TYPE)))
        ? node.getInt(COSName.COUNT, 0)
        : 1;
  }

  @Override
  public int indexOf(PDPage page) {
    int index = indexByParents(page.getCOSObject());
    if (index >= 0 && Objects.equals(find(index), page.getCOSObject())) {
      return index;
    }
    if (indexes.isEmpty()) {
      int next = 0;
      for (PDPage each : document.getPages()) {
        indexes.put(each.getCOSObject(), next++);
      }
    }
    return indexes.getOrDefault(page.getCOSObject(), -1);
  }

  /** Counts the pages before {@code page} on the way up to the root, or returns -1. */
  private int indexByParents(COSDictionary page) {
    int index = 0;
    COSDictionary node = page;
    for (int depth = 0; depth < MAX_DEPTH; depth++) {
      COSDictionary parent = node.getCOSDictionary(COSName.PARENT);
      COSArray kids = parent == null ? null : parent.getCOSArray(COSName.KIDS);
      if (parent == null || kids == null) {
        return index;
      }
      if (isFlat(parent, kids)) {
        index += positionOf(node, kids);
      } else {
        for (int at = 0; at < kids.size() && !refersTo(kids.get(at), node); at++) {
          index += countOf(kids.getObject(at));
        }
      }
      node = parent;
    }
    return -1;
  }

  /** Searches from the last hit on, since an outline asks for the pages in their order. */
  private int positionOf(COSDictionary node, COSArray kids) {
    for (int step = 0; step < kids.size(); step++) {
      int at = (lastPosition + step) % kids.size();
      if (refersTo(kids.get(at), node)) {
        lastPosition = at;
        return at;
      }
    }
    return 0;
  }

  /**
   * {@code node} has been parsed, so only a reference that has already been followed can lead to
   * that node.
   */
  private static boolean refersTo(@Nullable COSBase kid, COSDictionary node) {
    return kid instanceof COSObject reference
        ? reference.isDereferenced() && node.equals(reference.getObject())
        : node.equals(kid);
  }
}
