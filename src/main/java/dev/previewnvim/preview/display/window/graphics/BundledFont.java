package dev.previewnvim.preview.display.window.graphics;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.font.FontMapper;

/** The sans-serif font that PDFBox includes, which is there even if the system has no fonts. */
public final class BundledFont {
  private BundledFont() {}

  /** Returns a new copy of the font, since one copy must not be used by two threads at once. */
  public static TrueTypeFont read() {
    String name = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    try (InputStream font = FontMapper.class.getResourceAsStream(name)) {
      return new TTFParser().parse(new RandomAccessReadBuffer(font));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
