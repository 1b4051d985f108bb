package dev.previewnvim.preview.format.typst.copy;

import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.system.Disk;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * The page count of a PDF that typst wrote, and the size of its first page in points. Both can be
 * read from the raw file, since typst does not compress them.
 */
record PdfDimensions(int pages, double width, double height) {
  private static final Pattern COUNT = Pattern.compile("/Type ?/Pages\\s*+/Count (\\d{1,9})");
  private static final Pattern SIZE =
      Pattern.compile("/MediaBox ?\\[0 0 (\\d{1,9}(?:\\.\\d++)?) (\\d{1,9}(?:\\.\\d++)?)]");

  /** Reads the PDF. An unreadable page count is taken as 0, and an unreadable size as A4. */
  static PdfDimensions of(Path pdf) {
    String raw = Disk.raw(pdf);
    int pages = Printout.find(COUNT, raw).map(count -> Integer.parseInt(count.group(1))).orElse(0);
    return Printout.find(SIZE, raw)
        .map(
            size ->
                new PdfDimensions(
                    pages, Double.parseDouble(size.group(1)), Double.parseDouble(size.group(2))))
        .orElse(new PdfDimensions(pages, 595, 842));
  }
}
