package dev.previewnvim.preview.display.page;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Describes each new PDF to one tab, with the bytes in which it differs from the one before. The
 * quick pages of one edit after another come in PDFs that differ only near their ends.
 */
final class PdfMessages {
  /** If more bytes than this are new, the tab fetches the file instead. */
  static final int MAX_SENT_BYTES = 2 << 20;

  private String lastUrl = "";
  private byte[] lastBytes = new byte[0];

  /** Returns the {@code PdfResult} of {@code web/protocol.js}. */
  Map<String, Object> describe(PageState.Pdf pdf, Map<String, byte[]> files) {
    PageState.Spliced pages = pdf.spliced();
    if (pages == null) {
      return describeFile(pdf.name(), files);
    }
    Map<String, Object> splice = describeFile(pages.name(), files);
    splice.put("first", pages.first());
    splice.put("count", pages.count());
    return Map.of("url", CompiledViews.url(pdf.name()), "splice", splice);
  }

  private Map<String, Object> describeFile(String name, Map<String, byte[]> files) {
    byte[] bytes = requireNonNull(files.get(name));
    int mismatch = Arrays.mismatch(lastBytes, bytes);
    int kept = mismatch < 0 ? bytes.length : mismatch;
    Map<String, Object> file = new HashMap<>();
    if (bytes.length - kept <= MAX_SENT_BYTES) {
      byte[] rest = Arrays.copyOfRange(bytes, kept, bytes.length);
      file.put("change", Map.of("base", lastUrl, "kept", kept, "rest", rest));
    }
    lastUrl = CompiledViews.url(name);
    lastBytes = bytes;
    file.put("url", lastUrl);
    return file;
  }
}
