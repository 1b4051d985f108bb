package dev.previewnvim.preview.format.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.duckdb.DuckInput;
import dev.previewnvim.preview.format.duckdb.ParquetInput;
import dev.previewnvim.preview.format.sqlite.imported.ImportedFile;
import dev.previewnvim.preview.result.tables.MemoryLease;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.WholeFiles;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.OpenDatabases;
import dev.previewnvim.preview.system.process.Runner;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;

/** The converter for Parquet files. Only the footer is read until a display asks for rows. */
public final class ParquetFile extends ImportedFile {
  private static final String MAGIC = "PAR1";
  private static final String ENCRYPTED = "PARE";

  /** The number of bytes after the footer, which hold the footer's length and the magic word. */
  private static final int TAIL = 8;

  /** The approximate ratio of a parsed footer's size in memory to its size in the file. */
  private static final int FOOTER_GROWTH = 12;

  @Override
  protected List<ParquetTable> tablesOf(Job job, Runner runner, List<Problem> problems)
      throws IOException {
    Path file = job.main();
    String name = FilePaths.name(file);
    checkStart(file, name);
    String version = Fingerprint.identity(file);
    try (OpenDatabases.OpenFile opened = Disk.openChannel(file)) {
      FileChannel channel = opened.channel();
      channel.position(footerStart(channel, name));
      long length = channel.size() - channel.position();
      try (MemoryLease lease = new MemoryLease("its footer")) {
        lease.reserve(length * FOOTER_GROWTH);
        FileMetaData footer =
            Util.readFileMetaData(
                new BufferedInputStream(Channels.newInputStream(channel), 1 << 16),
                Ints.saturatedCast(length));
        ParquetTable table = new ParquetTable(tableName(file), file, version, footer);
        return table.columns().isEmpty() ? List.of() : List.of(table);
      } catch (Refusal e) {
        throw new Refusal(name + " cannot be read: " + e.getMessage());
      } catch (IOException | RuntimeException | StackOverflowError e) {
        throw new Refusal(name + " has a damaged footer: " + e.getMessage());
      }
    }
  }

  @Override
  protected boolean suitsDuckDb() {
    return true;
  }

  @Override
  protected Optional<DuckInput> duckInputOf(Job job, Runner runner) throws IOException {
    Path file = job.main();
    checkStart(file, FilePaths.name(file));
    try (OpenDatabases.OpenFile opened = Disk.openChannel(file)) {
      var unused = footerStart(opened.channel(), FilePaths.name(file));
    }
    return Optional.of(new ParquetInput(tableName(file)));
  }

  private static void checkStart(Path file, String name) throws IOException {
    WholeFiles.requireContent(file, name);
    String head = Disk.head(file, MAGIC.length());
    if (!head.equals(MAGIC)) {
      throw new Refusal(
          name + (head.equals(ENCRYPTED) ? " is encrypted" : " is not a Parquet file"));
    }
  }

  private static long footerStart(FileChannel channel, String name) throws IOException {
    ByteBuffer tail = ByteBuffer.allocate(TAIL).order(ByteOrder.LITTLE_ENDIAN);
    channel.read(tail, Math.max(channel.size() - TAIL, 0));
    long start = channel.size() - TAIL - Integer.toUnsignedLong(tail.getInt(0));
    if (start < MAGIC.length() || !new String(tail.array(), ISO_8859_1).endsWith(MAGIC)) {
      throw new Refusal(name + " is cut short, or is still being written");
    }
    return start;
  }
}
