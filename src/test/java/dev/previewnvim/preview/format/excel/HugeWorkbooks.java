package dev.previewnvim.preview.format.excel;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Writes small workbooks that unpack to a great size, without compressing all of that. */
public final class HugeWorkbooks {
  private HugeWorkbooks() {}

  /**
   * Writes a workbook whose one cell is the first shared string, with one part replaced.
   *
   * @param xml the part's start, a piece that is repeated to fill about {@code megabytes}, and the
   *     part's end
   * @param declared the unpacked size that the archive claims for the part
   */
  public static Path write(Path file, String part, int megabytes, long declared, String... xml)
      throws IOException {
    Path small =
        new Workbooks()
            .sheet("s", Workbooks.text("v"), "<c t='s'><v>0</v></c>")
            .write(file.resolveSibling("small.xlsx"));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    packed.write(deflated(xml[0], false));
    byte[] megabyte = deflated(xml[1].repeat(Math.max((1 << 20) / xml[1].length(), 1)), false);
    IntStream.range(0, megabytes).forEach(index -> packed.writeBytes(megabyte));
    packed.write(deflated(xml[2], true));
    try (ZipFile in = ZipFile.builder().setPath(small).get();
        ZipArchiveOutputStream out = new ZipArchiveOutputStream(file)) {
      in.copyRawEntries(
          out, entry -> !entry.getName().equals(part) && !entry.getName().startsWith("["));
      out.putArchiveEntry(new ZipArchiveEntry("[Content_Types].xml"));
      out.write(
          "<Types><Override PartName='/xl/strings.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml'/></Types>"
              .getBytes(StandardCharsets.UTF_8));
      out.closeArchiveEntry();
      ZipArchiveEntry entry = new ZipArchiveEntry(part);
      entry.setMethod(ZipArchiveEntry.DEFLATED);
      entry.setSize(declared);
      entry.setCompressedSize(packed.size());
      entry.setCrc(0);
      out.addRawArchiveEntry(entry, new ByteArrayInputStream(packed.toByteArray()));
    }
    return file;
  }

  /** Returns blocks that refer to nothing before them, so they can be repeated and joined. */
  private static byte[] deflated(String text, boolean last) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
    try (DeflaterOutputStream out = new DeflaterOutputStream(bytes, deflater, true)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
      if (last) {
        out.finish();
      } else {
        out.flush();
      }
      return bytes.toByteArray();
    } finally {
      deflater.end();
    }
  }
}
