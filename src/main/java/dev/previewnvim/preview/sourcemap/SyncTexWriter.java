package dev.previewnvim.preview.sourcemap;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.sourcemap.synctex.SyncTexParser;
import dev.previewnvim.preview.system.FilePaths;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;

/**
 * Writes {@link Passage}s, which pair source spans with PDF areas, in the SyncTeX format. That is
 * the only source map that external viewers can read.
 */
final class SyncTexWriter {

  private SyncTexWriter() {}

  /**
   * Returns the gzipped SyncTeX file. Each row is written as a horizontal box with a glue record at
   * both ends.
   */
  static byte[] write(List<Passage> passages) throws IOException {
    Map<Path, Integer> tags = new LinkedHashMap<>();
    Map<Integer, StringBuilder> pages = new TreeMap<>();
    int records = 0;
    for (Passage passage : passages) {
      String origin =
          tags.computeIfAbsent(passage.span().file(), file -> tags.size() + 1)
              + ","
              + (passage.span().line() + 1)
              + ":";
      for (Area row : passage.rows()) {
        String baseline = "," + scaled(row.bottom());
        pages
            .computeIfAbsent(row.page(), page -> new StringBuilder())
            .append(
                "("
                    + origin
                    + scaled(row.left())
                    + baseline
                    + ":"
                    + scaled(row.width())
                    + ","
                    + scaled(row.height())
                    + ",0\n")
            .append("g" + origin + scaled(row.left()) + baseline + "\n")
            .append("g" + origin + scaled(row.right()) + baseline + "\n)\n");
        records += 3;
      }
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (Writer out = new OutputStreamWriter(new GZIPOutputStream(packed), UTF_8)) {
      out.write("SyncTeX Version:1\n");
      for (Map.Entry<Path, Integer> tag : tags.entrySet()) {
        out.write("Input:" + tag.getValue() + ":" + FilePaths.slashed(tag.getKey()) + "\n");
      }
      out.write("Output:pdf\nMagnification:1000\nUnit:1\nX Offset:0\nY Offset:0\nContent:\n");
      for (Map.Entry<Integer, StringBuilder> page : pages.entrySet()) {
        out.write(
            "{"
                + page.getKey()
                + "\n[1,0:0,0:0,0,0\n"
                + page.getValue()
                + "]\n}"
                + page.getKey()
                + "\n");
      }
      out.write("Postamble:\nCount:" + records + "\nPost scriptum:\n");
    }
    return packed.toByteArray();
  }

  private static long scaled(double points) {
    return Math.round(points * SyncTexParser.SCALED_POINTS_PER_PDF_POINT);
  }
}
