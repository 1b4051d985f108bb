package dev.previewnvim.preview.display.window.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeptFontsTest {
  /** Returns a new dictionary of a font that has a stream with this text. */
  private static COSDictionary font(String text) throws IOException {
    COSStream stream = new COSStream();
    try (OutputStream out = stream.createRawOutputStream()) {
      out.write(text.getBytes(UTF_8));
    }
    COSDictionary descriptor = new COSDictionary();
    descriptor.setItem(COSName.CID_SET, stream);
    COSDictionary font = new COSDictionary();
    font.setItem(COSName.SUBTYPE, COSName.TYPE1);
    font.setName(COSName.BASE_FONT, "Times-Roman");
    font.setItem(COSName.FONT_DESC, descriptor);
    return font;
  }

  @Test
  void aFontIsFoundByItsContentAndNotByItsName(@TempDir Path cache) throws IOException {
    PdfFonts.install(cache);
    KeptFonts fonts = new KeptFonts();
    PDFont kept = new PDType1Font(font("some letters"));
    fonts.keep(kept);

    assertThat(fonts.find(font("some letters"))).isSameAs(kept);
    assertThat(fonts.find(font("more letters"))).isNull();
  }

  @Test
  void aFontThatRefersToItselfIsNotKept() throws IOException {
    COSDictionary endless = font("");
    endless.setItem(COSName.PARENT, endless);
    assertThat(new KeptFonts().find(endless)).isNull();
  }
}
