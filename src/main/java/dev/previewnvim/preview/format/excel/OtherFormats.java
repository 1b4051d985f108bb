package dev.previewnvim.preview.format.excel;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/** Refuses the files that are often named .xlsx without being such a workbook, and names them. */
final class OtherFormats {
  private static final String ADVICE = ": open it in a spreadsheet program, and save it as .xlsx";

  /** The other kinds of ZIP archive, by a part that only they have. */
  private static final Map<String, String> ARCHIVES =
      Map.of(
          "xl/workbook.bin",
          "is a binary workbook (.xlsb)" + ADVICE,
          "content.xml",
          "is an OpenDocument file, such as .ods" + ADVICE,
          "word/document.xml",
          "is a Word document: rename it to .docx",
          "ppt/presentation.xml",
          "is a PowerPoint presentation: rename it to .pptx");

  /** The signature of Microsoft's compound files, which hold old and encrypted workbooks. */
  private static final String COMPOUND = "\u00D0\u00CF\u0011\u00E0";

  private static final Pattern HTML = Pattern.compile("<(?:!doctype html|html|body|table|div)\\b");
  private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08]");

  private OtherFormats() {}

  static void requireZip(Path file) {
    String head = Disk.head(file, 8);
    if (!head.startsWith("PK\u0003\u0004")) {
      throw new Refusal(FilePaths.name(file) + " " + describe(file, head));
    }
  }

  private static String describe(Path file, String head) {
    if (head.startsWith(COMPOUND)) {
      // A compound file names its streams in UTF-16.
      return Disk.raw(file).contains("EncryptedPackage".replaceAll("\\B", "\0"))
          ? "is encrypted: save a copy that has no password"
          : "is an old .xls workbook" + ADVICE;
    } else if (head.startsWith("%PDF-")) {
      return "is a PDF: rename it to .pdf";
    }
    String text = Ascii.toLowerCase(SourceText.decode(Disk.start(file, 4096))).strip();
    if (text.contains("<workbook")) {
      return "is in the XML format of Excel 2003" + ADVICE;
    } else if (HTML.matcher(text).find()) {
      return "is HTML, not a workbook: rename it to .html";
    } else if (BINARY.matcher(text).find()) {
      return "is not an .xlsx file";
    }
    return text.matches("(?s)[^<{\\[][^\n]*[,;\t|].*")
        ? "is CSV, not a workbook: rename it to .csv"
        : "is text, not a workbook: rename it to .txt";
  }

  static void requireWorkbook(WorkbookArchive archive, Path file) {
    ARCHIVES.forEach(
        (part, description) -> {
          if (archive.has(part) && !archive.has("xl/workbook.xml")) {
            throw new Refusal(FilePaths.name(file) + " " + description);
          }
        });
  }
}
