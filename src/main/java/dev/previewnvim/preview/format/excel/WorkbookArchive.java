package dev.previewnvim.preview.format.excel;

import com.google.common.base.Ascii;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.result.tables.MemoryLease;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.ZipArchives;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A workbook's ZIP archive, with the limits on what is unpacked from it and kept in memory. */
final class WorkbookArchive implements Closeable {
  private static final int MAX_PARTS = 50_000;
  private static final long MAX_UNPACKED = 4L << 30;

  private final ZipFile zip;
  private final Runnable checkCancelled;
  private final Map<String, ZipArchiveEntry> parts = new HashMap<>();
  private final MemoryLease memory =
      new MemoryLease("the workbook's shared strings, formulas and styles");

  /** The most bytes that have really been unpacked from each part, whatever size it declares. */
  private final Map<ZipArchiveEntry, Long> unpacked = new HashMap<>();

  private long total;

  private WorkbookArchive(ZipFile zip, Runnable checkCancelled) {
    this.zip = zip;
    this.checkCancelled = checkCancelled;
  }

  /**
   * Opens the archive.
   *
   * @param checkCancelled is run often while a part is read, and may throw to end the reading
   */
  static WorkbookArchive open(Path file, Runnable checkCancelled) throws IOException {
    WorkbookArchive archive;
    try {
      archive = new WorkbookArchive(ZipArchives.open(file), checkCancelled);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new IOException(e.getMessage(), e);
    }
    try {
      archive.listParts();
      return archive;
    } catch (Refusal e) {
      archive.close();
      throw e;
    }
  }

  private void listParts() {
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
    if (entries.size() > MAX_PARTS) {
      throw new Refusal(
          "the workbook has more than the limit of " + ValueText.count(MAX_PARTS, "part"));
    }
    requireTotal(
        entries.stream()
            .filter(part -> part.getName().endsWith(".xml"))
            .mapToLong(ZipArchiveEntry::getSize)
            .sum());
    entries.forEach(entry -> parts.putIfAbsent(keyOf(entry.getName()), entry));
  }

  /** Names of parts ignore case, and some programs write them with backslashes. */
  private static String keyOf(String name) {
    String key = Ascii.toLowerCase(name).replace('\\', '/');
    return key.startsWith("/") ? key.substring(1) : key;
  }

  private static void requireTotal(long bytes) {
    if (bytes > MAX_UNPACKED) {
      throw SizeLimits.exceeded("the unpacked workbook", MAX_UNPACKED);
    }
  }

  boolean has(String name) {
    return parts.containsKey(keyOf(name));
  }

  XmlPart read(String name) throws IOException {
    ZipArchiveEntry entry = parts.get(keyOf(name));
    if (entry == null) {
      throw new IOException("it has no " + name);
    }
    long[] bytes = {0};
    return new XmlPart(
        zip.getInputStream(entry),
        memory,
        count -> {
          checkCancelled.run();
          bytes[0] += count;
          long further = bytes[0] - unpacked.getOrDefault(entry, 0L);
          if (further > 0) {
            unpacked.put(entry, bytes[0]);
            total += further;
            requireTotal(total);
          }
        });
  }

  /** Reserves the memory for {@code text} until the archive is closed, and returns the text. */
  @CanIgnoreReturnValue
  String keep(String text) {
    memory.reserve(SizeLimits.memoryOf(text));
    return text;
  }

  @Override
  public void close() throws IOException {
    memory.close();
    zip.close();
  }
}
