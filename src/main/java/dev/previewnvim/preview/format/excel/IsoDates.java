package dev.previewnvim.preview.format.excel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.source.ZipArchives;
import dev.previewnvim.preview.system.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Works around the XLSX library's refusal of cells of type "d", in which some programs save a date
 * as ISO text. It writes a copy of the workbook in which those cells are plain text.
 */
final class IsoDates {
  /** Thrown when the XLSX library meets a cell of type "d", which holds a date as ISO text. */
  static final class Found extends IOException {
    private static final long serialVersionUID = 1L;

    Found() {
      super("a date is in a form that cannot be read");
    }
  }

  private static final Pattern CELL =
      Pattern.compile("(<(?:\\w+:)?c\\s[^>]*?\\bt=)[\"']d[\"']([^>]*>)");
  private static final Pattern TIME =
      Pattern.compile("(?<=\\d{4}-\\d\\d-\\d\\d)T(00:00:00(?:\\.0+)?Z?(?=<))?");

  private static final Pattern AFTER_CELL = Pattern.compile("(?<=[/:]c>)");
  private static final int CHUNK = 1 << 16;

  private IsoDates() {}

  static boolean isCause(RuntimeException fault) {
    return String.valueOf(fault.getMessage()).endsWith("cell type : d");
  }

  /**
   * Writes the converted copy of {@code file} into {@code scratch}, and returns the copy's path.
   */
  static Path asText(Path file, Scratch scratch) throws IOException {
    // An earlier copy may still be open, so each copy gets a name of its own.
    String name = "copy-" + Disk.list(scratch.folder()).size() + ".xlsx";
    try (ZipFile zip = ZipArchives.open(file);
        ZipOutputStream out = new ZipOutputStream(scratch.sink(name).openBufferedStream())) {
      out.setLevel(1);
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        if (entry.getName().matches(".*\\.(?:xml|rels)")) {
          try (InputStream in = zip.getInputStream(entry)) {
            copyPart(in, out);
          }
        }
      }
    }
    return scratch.folder().resolve(name);
  }

  /**
   * Copies XML cell by cell, turning date cells into text cells. A long stretch without the end of
   * a cell holds no date, so it is written out unchanged instead of being buffered.
   */
  private static void copyPart(InputStream in, OutputStream out) throws IOException {
    String rest = "";
    for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
      String[] pieces = AFTER_CELL.split(rest + new String(chunk, ISO_8859_1), -1);
      for (int index = 0; index < pieces.length - 1; index++) {
        out.write(withDateAsText(pieces[index]).getBytes(ISO_8859_1));
      }
      rest = pieces[pieces.length - 1];
      int excess = Math.max(rest.length() - CHUNK, 0);
      out.write(rest.substring(0, excess).getBytes(ISO_8859_1));
      rest = rest.substring(excess);
    }
    out.write(rest.getBytes(ISO_8859_1));
  }

  private static String withDateAsText(String piece) {
    Matcher cell = CELL.matcher(piece);
    return !cell.find()
        ? piece
        : TIME.matcher(cell.replaceAll("$1\"str\"$2"))
            .replaceAll(time -> time.group(1) == null ? " " : "");
  }
}
