package dev.previewnvim.preview.display.window.pages;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDDestination;
import org.jspecify.annotations.Nullable;

/**
 * Looks up a PDF's named destinations. PDFBox would parse every destination in a node of the name
 * tree for each lookup, and some programs put all names into one node.
 */
final class PdfNames {
  private final COSDictionary catalog;

  /** For each node's array of names and values that has been searched, the index of each value. */
  private final IdentityHashMap<COSArray, Map<String, Integer>> indexes = new IdentityHashMap<>();

  PdfNames(PDDocument document) {
    catalog = document.getDocumentCatalog().getCOSObject();
  }

  @Nullable PDDestination find(String name) throws IOException {
    COSDictionary trees = catalog.getCOSDictionary(COSName.NAMES);
    COSBase value =
        trees == null
            ? null
            : find(trees.getDictionaryObject(COSName.DESTS), name, Sets.newIdentityHashSet());
    if (value == null && catalog.getDictionaryObject(COSName.DESTS) instanceof COSDictionary all) {
      value = all.getDictionaryObject(name);
    }
    if (value instanceof COSDictionary wrapped) {
      value = wrapped.getDictionaryObject(COSName.D);
    }
    return value instanceof COSArray ? PDDestination.create(value) : null;
  }

  private @Nullable COSBase find(@Nullable COSBase tree, String name, Set<COSBase> seen) {
    if (!(tree instanceof COSDictionary node) || !seen.add(node)) {
      return null;
    }
    COSArray pairs = node.getCOSArray(COSName.NAMES);
    if (pairs != null) {
      Integer at = indexes.computeIfAbsent(pairs, PdfNames::indexOf).get(name);
      return at == null ? null : pairs.getObject(at);
    }
    COSArray kids = node.getCOSArray(COSName.KIDS);
    COSBase value = null;
    for (int at = 0; value == null && kids != null && at < kids.size(); at++) {
      if (kids.getObject(at) instanceof COSDictionary kid && mayHave(kid, name)) {
        value = find(kid, name, seen);
      }
    }
    return value;
  }

  private static boolean mayHave(COSDictionary node, String name) {
    COSArray limits = node.getCOSArray(COSName.LIMITS);
    String first = limits == null ? null : limits.getString(0);
    String last = limits == null ? null : limits.getString(1);
    return first == null
        || last == null
        || first.compareTo(last) > 0
        || (first.compareTo(name) <= 0 && name.compareTo(last) <= 0);
  }

  private static Map<String, Integer> indexOf(COSArray pairs) {
    Map<String, Integer> index = new HashMap<>();
    for (int at = 0; at + 1 < pairs.size(); at += 2) {
      if (pairs.getObject(at) instanceof COSString name) {
        index.put(name.getString(), at + 1);
      }
    }
    return index;
  }
}
