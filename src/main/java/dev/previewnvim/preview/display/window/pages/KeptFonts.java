package dev.previewnvim.preview.display.window.pages;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.hash.Funnels;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the parsed Type 1 fonts of PDFs for later PDFs that embed the same fonts. Parsing them
 * takes longer than drawing a formula, and most keys bring no new letter. A font is not
 * thread-safe, so the PDFs that share an instance must be used one at a time.
 */
public final class KeptFonts {
  private static final int MAX_FONTS = 48;

  /** A font's dictionary refers to objects no deeper than this. */
  private static final int MAX_DEPTH = 5;

  private final Cache<HashCode, PDFont> fonts =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(MAX_FONTS).build();

  /** Returns the kept font that is the same as {@code font}, or null if there is none. */
  @Nullable PDFont find(COSBase font) {
    return digestOf(font).map(fonts::getIfPresent).orElse(null);
  }

  void keep(PDFont font) {
    digestOf(font.getCOSObject()).ifPresent(digest -> fonts.put(digest, font));
  }

  /**
   * Returns a digest of a Type 1 font with all its parts. That also loads the parts, so that the
   * font does not need its PDF any more.
   */
  private static Optional<HashCode> digestOf(COSBase font) {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    try {
      return font instanceof COSDictionary dictionary
              && COSName.TYPE1.equals(dictionary.getCOSName(COSName.SUBTYPE))
              && add(dictionary, hasher, 0)
          ? Optional.of(hasher.hash())
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Adds an object to the digest, and returns false if it is nested too deeply. */
  private static boolean add(@Nullable COSBase object, Hasher hasher, int depth)
      throws IOException {
    boolean whole = depth <= MAX_DEPTH;
    if (object instanceof COSDictionary dictionary) {
      for (COSName key : dictionary.keySet()) {
        hasher.putUnencodedChars(key.getName());
        whole = whole && add(dictionary.getDictionaryObject(key), hasher, depth + 1);
      }
      if (dictionary instanceof COSStream stream) {
        try (InputStream content = stream.createRawInputStream()) {
          content.transferTo(Funnels.asOutputStream(hasher));
        }
      }
    } else if (object instanceof COSArray array) {
      for (int index = 0; whole && index < array.size(); index++) {
        whole = add(array.getObject(index), hasher, depth + 1);
      }
    } else {
      hasher.putUnencodedChars(String.valueOf(object));
    }
    return whole;
  }
}
