package dev.previewnvim.preview.files;

import com.google.common.base.Strings;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;

/**
 * Reads which program made a PDF. It is a class of its own so that PDFBox loads only when needed.
 */
final class PdfOrigin {
  private PdfOrigin() {}

  /**
   * Returns the lines {@code Producer: ...} and {@code Creator: ...}. The text is empty for a file
   * that cannot be read, and for one to which a program has appended a signature or annotations.
   */
  static String of(Path file) {
    try (PDDocument pdf = BoundedPdf.open(file, "")) {
      if (pdf.getDocument().getTrailer().containsKey(COSName.PREV)) {
        return "";
      }
      PDDocumentInformation about = pdf.getDocumentInformation();
      return "Producer: %s\nCreator: %s"
          .formatted(
              Strings.nullToEmpty(about.getProducer()), Strings.nullToEmpty(about.getCreator()));
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError unreadable) {
      return "";
    }
  }
}
