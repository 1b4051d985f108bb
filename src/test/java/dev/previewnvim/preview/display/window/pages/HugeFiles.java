package dev.previewnvim.preview.display.window.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import javax.imageio.ImageIO;

/** Makes small files that unpack to much. A file is a string with one character for each byte. */
final class HugeFiles {
  private HugeFiles() {}

  static String hex(String digits) {
    return new String(HexFormat.of().parseHex(digits.replace(" ", "")), ISO_8859_1);
  }

  private static String int32(int value) {
    return new String(ByteBuffer.allocate(4).putInt(value).array(), ISO_8859_1);
  }

  /** Returns raw deflate data of {@code start} followed by megabytes of {@code repeated}. */
  static String deflated(String start, String repeated, int megabytes) {
    String megabyte = block(repeated.repeat((1 << 20) / repeated.length()));
    return block(start) + megabyte.repeat(megabytes) + hex("0300");
  }

  private static String block(String text) {
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    deflater.setInput(text.getBytes(ISO_8859_1));
    byte[] packed = new byte[1 << 16];
    int length = deflater.deflate(packed, 0, packed.length, Deflater.FULL_FLUSH);
    deflater.end();
    return new String(packed, 0, length, ISO_8859_1);
  }

  static String zlib(String start, String repeated, int megabytes) {
    return hex("789c") + deflated(start, repeated, megabytes);
  }

  static String stream(String entries, String data) {
    return "<<%s/Length %d>>stream\n%s\nendstream".formatted(entries, data.length(), data);
  }

  static String flate(String entries, String start, String repeated, int megabytes) {
    return stream(entries + "/Filter/FlateDecode", zlib(start, repeated, megabytes));
  }

  /** Returns a PDF with one A4 page. The further objects are numbered from 4. */
  static String pdf(String pageEntries, String... objects) {
    StringBuilder file = new StringBuilder("%PDF-1.7\n");
    StringBuilder table = new StringBuilder("0000000000 65535 f \n");
    String[] first = {
      "<</Type/Catalog/Pages 2 0 R>>",
      "<</Type/Pages/Kids[3 0 R]/Count 1         >>",
      "<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]" + pageEntries + ">>"
    };
    int count = first.length + objects.length;
    for (int at = 0; at < count; at++) {
      table.append("%010d 00000 n \n".formatted(file.length()));
      file.append("%d 0 obj\n%s\nendobj\n".formatted(at + 1, at < 3 ? first[at] : objects[at - 3]));
    }
    return "%sxref\n0 %d\n%strailer<</Root 1 0 R/Size %d>>\nstartxref\n%d\n%%%%EOF\n"
        .formatted(file, count + 1, table, count + 1, file.length());
  }

  /** Returns a PDF whose page is filled by the picture that is the first of the objects. */
  static String pdfOfPicture(String picture, String mask) {
    return pdf(
        "/Contents 6 0 R/Resources<</XObject<</I 4 0 R>>>>",
        picture,
        mask,
        stream("", "595 0 0 842 0 0 cm /I Do"));
  }

  /** Returns a PDF whose catalog is in the object stream, according to a cross-reference stream. */
  static String pdfOfObjectStream(String objectStream) {
    String start = "%PDF-1.7\n2 0 obj\n" + objectStream + "\nendobj\n";
    return pdfOfTable(
        start, stream("/Type/XRef/Root 1 0 R/Size 3/W[1 1 1]", hex("000000 020200 010900")));
  }

  static String pdfOfTable(String start, String table) {
    return "%s3 0 obj\n%s\nendobj\nstartxref\n%d\n%%%%EOF\n"
        .formatted(start, table, start.length());
  }

  /** Returns a black PNG with four bytes for each pixel. */
  static String png(int width, int height, String chunks) {
    int megabytes = (int) Math.min(500, (4L * width + 1) * height / (1 << 20) + 1);
    return hex("89504e470d0a1a0a")
        + chunk("IHDR" + int32(width) + int32(height) + hex("0806000000"))
        + chunks
        + chunk("IDAT" + zlib("", "\0", megabytes))
        + chunk("IEND");
  }

  static String chunk(String typeAndData) {
    CRC32 sum = new CRC32();
    sum.update(typeAndData.getBytes(ISO_8859_1));
    return int32(typeAndData.length() - 4) + typeAndData + int32((int) sum.getValue());
  }

  /** Returns a JPEG whose header claims a square with this side. */
  static String jpeg(int side) throws IOException {
    return tiny("jpeg")
        .replace(hex("ffc0001108 00080008"), hex("ffc0001108") + int32(side << 16 | side));
  }

  /** Returns a JPEG 2000 picture whose header claims one square tile with this side. */
  static String jpeg2000(int side) throws IOException {
    String file = tiny("jpeg2000");
    int sizes = file.indexOf(hex("ff4fff51")) + 8;
    String square = int32(side).repeat(2);
    return file.substring(0, sizes) + square + "\0".repeat(8) + square + file.substring(sizes + 24);
  }

  private static String tiny(String format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(8, 8, BufferedImage.TYPE_3BYTE_BGR), format, out);
    return out.toString(ISO_8859_1);
  }

  /** Returns a lossless WebP of one colour. */
  static String webp(int side) {
    String size = int32(Integer.reverseBytes((side - 1) << 14 | (side - 1)));
    return "RIFF"
        + hex("20000000")
        + "WEBPVP8L"
        + hex("14000000 2f")
        + size
        + hex("888808")
        + "\0".repeat(12);
  }

  static String svg(String content) {
    return "<svg xmlns='http://www.w3.org/2000/svg' width='600' height='600'>" + content + "</svg>";
  }

  static String svgImage(String png) {
    return "<image width='600' height='600' href='data:image/png;base64,%s'/>"
        .formatted(Base64.getEncoder().encodeToString(png.getBytes(ISO_8859_1)));
  }
}
