package dev.previewnvim.preview.format.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.ZipArchives;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Checks that an office file is intact and not encrypted before it is converted, since LibreOffice
 * would show a broken file as pages of garbage.
 */
final class OfficeFileCheck {
  /**
   * The signature of Microsoft's compound file format, which the older Office formats use, as does
   * an encrypted .docx or .pptx.
   */
  private static final String COMPOUND = "\u00D0\u00CF\u0011\u00E0";

  private OfficeFileCheck() {}

  static void requireConvertible(Path file, String name) throws IOException {
    String head = Disk.head(file, 8);
    boolean encrypted;
    if (head.startsWith(COMPOUND)) {
      String streams = Disk.raw(file);
      encrypted =
          Stream.of("EncryptedPackage", "EncryptedSummary")
              .anyMatch(
                  stream ->
                      streams.contains(
                          new String(stream.getBytes(StandardCharsets.UTF_16LE), ISO_8859_1)));
    } else if (head.startsWith("PK")) {
      encrypted = manifestOf(file, name).contains(":encryption-data");
    } else {
      throw new Refusal(name + " is not a ." + FilePaths.extension(file) + " file");
    }
    if (encrypted) {
      throw new Refusal(
          name
              + " is encrypted, and LibreOffice's converter takes no password: export it as a PDF");
    }
  }

  private static String manifestOf(Path file, String name) throws IOException {
    try (ZipFile zip = ZipArchives.open(file)) {
      ZipArchiveEntry entry = zip.getEntry("META-INF/manifest.xml");
      if (entry == null) {
        return "";
      }
      if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
        throw new Refusal(name + " is compressed in a way that office files are not");
      }
      try (InputStream in = zip.getInputStream(entry)) {
        return new String(in.readNBytes(1 << 20), UTF_8);
      }
    } catch (IOException e) {
      throw new Refusal(name + " is cut short, or is still being written");
    }
  }
}
