package dev.previewnvim.preview.format.excel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.previewnvim.preview.system.Disk;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Scanner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Some programs save a date as ISO text in a cell of the type "d", which the reader refuses. In a
 * copy of the workbook, such cells become plain text.
 */
final class IsoDates {
  /** The reader has met such a cell. */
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

  private IsoDates() {}

  static boolean isCause(RuntimeException fault) {
    return String.valueOf(fault.getMessage()).endsWith("cell type : d");
  }

  /** Gives the copy, which is in that folder. */
  static Path asText(Path file, Path folder) throws IOException {
    Path part = folder.resolve("part");
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1);
        ZipOutputStream out =
            new ZipOutputStream(
                new BufferedOutputStream(Files.newOutputStream(part)), ISO_8859_1)) {
      out.setLevel(1);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        // Each piece ends with a cell, so none is cut in two.
        try (Scanner pieces =
            new Scanner(zip.getInputStream(entry), ISO_8859_1).useDelimiter("(?<=[/:]c>)")) {
          while (entry.getName().matches(".*\\.(?:xml|rels)") && pieces.hasNext()) {
            out.write(mended(pieces.next()).getBytes(ISO_8859_1));
          }
        }
      }
    }
    Path copy = folder.resolve("copy.xlsx");
    Disk.replace(copy, part);
    return copy;
  }

  private static String mended(String piece) {
    Matcher cell = CELL.matcher(piece);
    return !cell.find()
        ? piece
        : TIME.matcher(cell.replaceAll("$1\"str\"$2"))
            .replaceAll(time -> time.group(1) == null ? " " : "");
  }
}
